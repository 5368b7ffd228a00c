// Guesses that also go by the traits of files, variables and flags.
import { isOfNames } from '../../core/layer'
import { losesDigits } from '../../core/numbers'
import { isContainer, isIndex, isTree, ownValue, valueAt, type Tree } from '../../core/tree'
import { convert } from '../../keys/convert'
import { typeOf } from '../../keys/types'
import { asItIs } from './as-it-is'
import { asDeclared, guessByType, staysAsWritten } from './by-type'
import { NOTHING, type Circumstances, type Given, type Guess, type Guesser, type Reading } from './given'

export const guessByLayer: Guesser = (given, circumstances) => {
  const { value, shape } = given
  const whole = circumstances.hasSchema ? undefined : asItIs(given, circumstances.mayShare)
  if (whole) return { value: whole, isFinal: true }
  if (isForEditors(given, circumstances)) return { value: NOTHING }
  if (isTree(value)) return ofTree(value, given, circumstances)
  if (typeof value === 'string' && shape.isOpen)
    return { value: ofUndeclaredText(value, given, circumstances) }
  if (isBlank(given)) return ofBlank(given, circumstances)
  const digits = lostDigits(given)
  if (digits !== undefined) return { value: ofLongNumber(digits, given, circumstances) }

  // YAML's `.nan` may be meant as text.
  if (Number.isNaN(value) && shape.types.includes('string') && textOf(given)) return { value: textOf(given) }
  if (isSwitch(given)) return { value: standsForText(given) ? `${value}` : value }

  const guess = guessByType(given, circumstances)
  if ('refusal' in guess || typeof value === 'string' || shape.types.includes(typeOf(guess.value)))
    return guess
  // YAML and ini guess that `1.10` is a number and `true` a boolean. The declared type knows better.
  if (!staysAsWritten(given, circumstances.isOpaque)) {
    const text = textOf(given)
    return { value: text === undefined ? value : (asDeclared(text, shape) ?? value) }
  }
  const text = typeof value === 'number' && shape.getsTextFirst && !shape.isOpen ? textOf(given) : undefined
  return text === undefined || text === `${value}` ? guess : { value: text }
}

/** `--on` alone, where the schema is known to take only text. */
export function standsForText({ value, shape }: Given): boolean {
  return value === true && shape.bySchema && !shape.isOpen && !shape.types.includes('boolean')
}

/** A scalar as it was typed, in a format that guesses types. */
export function textOf(given: Given): string | undefined {
  const { value, layer, spelled } = given
  if (typeof value === 'string') return value
  if (isSwitch(given)) return `${value}`
  return (value === null && !layer.allText) || Array.isArray(value)
    ? undefined
    : layer.textOf?.(spelled) || undefined
}

/** A flag without a value: `--on`, or `--no-on`. */
export function isSwitch({ value, layer, spelled }: Given): boolean {
  return (
    typeof value === 'boolean' &&
    isOfNames(layer) &&
    valueAt(layer.data, spelled) === value &&
    layer.origin.kind === 'args'
  )
}

/** The digits of a file's number, or of one in JSON text, if a number cannot hold them. */
export function lostDigits(given: Given): string | undefined {
  const { value } = given
  const isLarge = typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER
  const text = isLarge || (typeof value === 'string' && isInsideJson(given)) ? textOf(given) : undefined
  return text !== undefined && losesDigits(text) ? text : undefined
}

function isInsideJson({ parent }: Given): boolean {
  if (!parent) return false
  return typeof parent.value === 'string' ? /^\s*[[{]/.test(parent.value) : isInsideJson(parent)
}

export function rounded(digits: string, { value }: Given): number {
  return typeof value === 'number' ? value : Number(digits)
}

/** What its writer should know of the way that a value is read. */
export function warningOf(
  given: Given,
  value: unknown,
  { isOpaque, hasSchema }: Circumstances,
): Reading['warning'] {
  if (typeof value === 'number' && lostDigits(given) !== undefined)
    return {
      code: 'RCASCADE_INEXACT_NUMBER',
      reason: `too long to be exact as a number, so it is rounded${given.shape.isOpen && !hasSchema ? '; quote it' : ''}`,
    }
  const isDeclaredDate =
    value === given.value && typeOf(value) === 'date' && (isOpaque || !given.shape.isOpen)
  if (!isDeclaredDate || !/^\d{4}-\d\d-\d\d[T ][\d:.]+$/i.test(textOf(given) ?? '')) return undefined
  const reason =
    'has no time zone, so it is read as UTC here, but as local time in a variable; add Z or an offset'
  return { code: 'RCASCADE_NO_TIME_ZONE', reason }
}

/** `$schema` at the top of a file, which a schema sees only if it is known to take it. */
function isForEditors({ path, layer, parent, shape }: Given, { hasSchema }: Circumstances): boolean {
  if (!hasSchema || path.length !== 1 || path[0] !== '$schema' || layer.origin.kind !== 'file') return false
  return !parent?.shape.keys.has('$schema') && !(shape.bySchema && shape.isOpen)
}

function ofUndeclaredText(text: string, given: Given, { below }: Circumstances): unknown {
  const { layer, spelled, shape } = given
  if (shape.getsTextFirst || shape.hasWord(text)) return text
  const guide = typeBelow(given, below)
  if (guide) return convert(text, [guide]) ?? text
  // Text inside JSON was quoted on purpose.
  return layer.infer && valueAt(layer.data, spelled) === text ? layer.infer(text) : text
}

/** A YAML key with nothing after it, as when all of its children are commented out. */
export function isBlank({ value, layer, spelled, parent }: Given): boolean {
  return value === null && isTree(parent?.value) && layer.textOf?.(spelled) === ''
}

function ofBlank({ shape, path }: Given, { below }: Circumstances): Guess {
  if (shape.types.includes('object') && !shape.isNullable) return { value: NOTHING }
  if (!isContainer(valueAt(below, path))) return { value: null }
  const reason =
    'has nothing under it, so it is null and removes what lower sources set; write null if that is meant'
  return { value: null, warning: { code: 'RCASCADE_EMPTY_KEY', reason } }
}

function ofLongNumber(digits: string, given: Given, { isOpaque }: Circumstances): unknown {
  const { shape } = given
  if (shape.isOpen) return shape.bySchema || isOpaque ? digits : given.value
  return asDeclared(digits, shape) ?? (shape.types.includes('number') ? rounded(digits, given) : digits)
}

/** `__0`, `__1` and so on make a list. Holes are for the by-index rule to fill. */
function ofTree(tree: Tree, given: Given, { below, ruleOf }: Circumstances): Guess {
  const { shape, layer, path } = given
  const types = shape.isOpen ? [typeBelow(given, below)] : shape.types
  const indexes = types.includes('array') && !types.includes('object') ? Object.keys(tree) : []
  if (indexes.length === 0 || !indexes.every(isIndex)) return { value: tree }

  const lower = valueAt(below, path)
  let next = Array.isArray(lower) && ruleOf(layer, path) === 'by-index' ? lower.length : 0
  for (const index of indexes) {
    if (+index > next) return { refusal: `item ${next} is missing, before item ${index}` }
    if (+index === next) next++
  }
  return { value: Object.assign([], tree) }
}

/** For a guided layer, the type of the value that it overrides. In a list, the first item speaks for those past its end. */
function typeBelow({ layer, path }: Given, below: Tree): string | undefined {
  if (!layer.guided) return undefined
  const value = path.reduce<unknown>(
    (parent, key) => ownValue(parent, key) ?? (Array.isArray(parent) ? parent[0] : undefined),
    below,
  )
  return value === undefined || value === null ? undefined : typeOf(value)
}
