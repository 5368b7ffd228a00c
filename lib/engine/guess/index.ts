// The first reading of a value, by its declared type and the kind of its layer.
import { exactJson } from '../../core/json'
import { DEFAULTS, isAllText, isOfNames } from '../../core/layer'
import { Raw } from '../../core/raw'
import { isContainer, isIndex, isTree, ownValue, valueAt, type Tree } from '../../core/tree'
import { convert, isLongInteger } from '../../keys/convert'
import { isOfType, typeOf } from '../../keys/types'
import { guessInUnit } from '../heed'
import type { Rules } from '../rules'
import { asItIs } from './as-it-is'
import { asDeclared, wrongType } from './declared'
import { NOTHING, type Fitting, type GivenAtKey, type Guess, type Remark } from './given'
import { isBlank, isSwitch, lostDigits, rounded, standsForText, textOf } from './typed'

export function guess(given: GivenAtKey, fitting: Fitting): Guess {
  const { shape } = given
  if (given.value instanceof Raw) return { value: given.value, isFinal: true }
  const { declarations } = fitting.rules
  const inUnit = declarations && guessInUnit(given, fitting.rules)
  if (inUnit) return inUnit
  if (fitting.rules.schema) return isForEditors(given) ? { value: NOTHING } : guessOf(given, fitting)
  const whole = !declarations && asItIs(given, fitting.mayShare)
  if (whole) return { value: whole, isFinal: true }
  const first = guessOf(given, fitting)
  const fits = shape.isOpen || first.value === NOTHING || isOfType(first.value, shape.types)
  return fits ? first : { value: NOTHING, error: wrongType(first.value, shape) }
}

function guessOf(given: GivenAtKey, fitting: Fitting): Guess {
  const { value } = given
  const { rules } = fitting
  if (isTree(value)) return ofTree(value, given, fitting)
  if (isBlank(given)) return ofBlank(given, fitting)
  if (typeof value === 'string' && given.shape.isOpen)
    return { value: ofUndeclaredText(value, given, fitting) }
  const digits = lostDigits(given)
  if (digits !== undefined) return { value: ofLongNumber(digits, given, rules) }
  if (isSwitch(given)) return { value: standsForText(given) ? `${value}` : value }
  return typeof value === 'string' ? ofText(value, given, rules) : { value: ofScalar(given, rules) }
}

/** What its writer should know of the reading that a value gets in the end. */
export function warningOf(
  given: GivenAtKey,
  reading: unknown,
  { schema, isOpaque }: Rules,
): Remark | undefined {
  const { shape, layer } = given
  const isUndeclared = shape.isOpen && !schema
  if (typeof reading === 'number' && lostDigits(given) !== undefined) {
    const reason = `too long to be exact as a number, so it is rounded${isUndeclared ? '; quote it' : ''}`
    return { code: 'RCASCADE_INEXACT_NUMBER', reason }
  }
  if (Number.isNaN(reading) && isUndeclared && layer.origin !== DEFAULTS)
    return { code: 'RCASCADE_INEXACT_NUMBER', reason: 'is NaN' }
  const isDeclaredDate = reading === given.value && typeOf(reading) === 'date' && (isOpaque || !shape.isOpen)
  if (!isDeclaredDate || !/^\d{4}-\d\d-\d\d[T ][\d:.]+$/i.test(textOf(given) ?? '')) return undefined
  const reason =
    'has no time zone, so it is read as UTC here, but as local time in a variable; add Z or an offset'
  return { code: 'RCASCADE_NO_TIME_ZONE', reason }
}

/** Whether the declared types may not be all that is taken. */
function staysAsWritten({ shape, layer }: GivenAtKey, { isOpaque }: Rules): boolean {
  // A default shows only one of the types that a schema takes, and a typed format could have spelled that one.
  return shape.isOpen || shape.getsTextFirst || (isOpaque && !isAllText(layer))
}

function ofText(text: string, given: GivenAtKey, rules: Rules): Guess {
  const { shape, layer } = given
  const converted = asDeclared(text, shape)
  // A schema that coerces would round it.
  const isNumber = shape.types.includes('number') && (shape.bySchema || !rules.schema)
  if (converted === undefined && isNumber && isLongInteger(text)) {
    // `set` writes a large number into ini and .env as JavaScript prints it, which reads back as it was.
    const isPrinted = layer.origin.kind === 'file' && `${Number(text)}` === text
    return isPrinted ? { value: Number(text) } : { value: NOTHING, error: wrongType(text, shape) }
  }
  return { value: converted === undefined || staysAsWritten(given, rules) ? text : converted }
}

/** YAML and ini guess that `1.10` is a number, `true` a boolean and `.nan` NaN. The declared type knows better. */
function ofScalar(given: GivenAtKey, rules: Rules): unknown {
  const { value, shape } = given
  if (Number.isNaN(value) && shape.types.includes('string')) return textOf(given) ?? value
  if (shape.isOpen || shape.types.includes(typeOf(value))) return value
  const text = textOf(given)
  if (staysAsWritten(given, rules))
    return shape.getsTextFirst && typeof value === 'number' && text !== `${value}` ? (text ?? value) : value
  if (shape.types.includes('bigint') && Number.isSafeInteger(value)) return BigInt(value as number)
  return text === undefined ? value : (asDeclared(text, shape) ?? value)
}

/** `$schema` at the top of a file, which a schema sees only if it is known to take it. */
function isForEditors({ path, layer, parent, shape }: GivenAtKey): boolean {
  if (path.length !== 1 || path[0] !== '$schema' || layer.origin.kind !== 'file') return false
  return !parent?.shape.keys.has('$schema') && !(shape.bySchema && shape.isOpen)
}

function ofUndeclaredText(text: string, given: GivenAtKey, { below }: Fitting): unknown {
  const { layer, spelled, shape } = given
  if (shape.getsTextFirst || shape.hasWord(text)) return text
  const guide = typeBelow(given, below)
  if (guide) return convert(text, [guide]) ?? text
  // Text inside JSON was quoted on purpose.
  if (!layer.infer || valueAt(layer.data, spelled) !== text) return text
  return layer.infer === true ? exactJson(text, text) : layer.infer(text)
}

function ofBlank({ shape, path }: GivenAtKey, { below }: Fitting): Guess {
  if (shape.types.includes('object') && !shape.isNullable) return { value: NOTHING }
  if (!isContainer(valueAt(below, path))) return { value: null }
  const reason =
    'has nothing under it, so it is null and removes what lower sources set; write null if that is meant'
  return { value: null, warning: { code: 'RCASCADE_EMPTY_KEY', reason } }
}

function ofLongNumber(digits: string, given: GivenAtKey, { isOpaque }: Rules): unknown {
  const { shape } = given
  if (shape.isOpen) return shape.bySchema || isOpaque ? digits : given.value
  return asDeclared(digits, shape) ?? (shape.types.includes('number') ? rounded(digits, given) : digits)
}

/** `__0`, `__1` and so on make a list. Holes are for the by-index rule to fill. */
function ofTree(tree: Tree, given: GivenAtKey, { below, rules }: Fitting): Guess {
  const { shape, layer, path } = given
  const types = shape.isOpen ? [typeBelow(given, below)] : shape.types
  const indexes = types.includes('array') && !types.includes('object') ? Object.keys(tree) : []
  if (indexes.length === 0 || !indexes.every(isIndex)) return { value: tree }

  const lower = valueAt(below, path)
  let next = Array.isArray(lower) && rules.ruleOf(layer, path) === 'by-index' ? lower.length : 0
  for (const index of indexes) {
    const reason = `item ${next} is missing, before item ${index}`
    if (+index > next) return { value: NOTHING, error: { code: 'RCASCADE_TYPE', reason } }
    if (+index === next) next++
  }
  const isWiped =
    rules.ruleOf(layer, path) === 'replace' &&
    !shape.fields.merge &&
    Array.isArray(lower) &&
    lower.some(isTree)
  const reason = `an index makes a new list, without the items below it; to change one item, declare merge: 'by-index', and else merge: 'replace'`
  return {
    value: Object.assign([], tree),
    warning: isWiped && isOfNames(layer) ? { code: 'RCASCADE_REPLACED', reason } : undefined,
  }
}

/** For a guided layer, the type of the value that it overrides. In a list, the first item speaks for those past its end. */
function typeBelow({ layer, path }: GivenAtKey, below: Tree): string | undefined {
  if (!layer.guided) return undefined
  const value = path.reduce<unknown>(
    (parent, key) => ownValue(parent, key) ?? (Array.isArray(parent) ? parent[0] : undefined),
    below,
  )
  return value === undefined || value === null ? undefined : typeOf(value)
}
