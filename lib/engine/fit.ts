import type { Fault } from '../core/fault'
import { DEFAULTS, originAt, type Layer } from '../core/layer'
import { MAX_DEPTH, tooDeep } from '../core/limits'
import { idOf, isIndex, isTree, nest, ownValue, type Path, type Tree } from '../core/tree'
import type { Shape } from '../keys/shape'
import { describeTypes, isOfType, typeOf } from '../keys/types'
import type { FoundKey } from '../keys/unknown'
import { warningOf } from './guess/by-layer'
import type { SecretPath } from '../result/outcome'
import { wrongType } from './guess/by-type'
import { NOTHING, type Given, type Guess, type Reading } from './guess/given'
import type { Rules } from './rules'

/** Values to use in place of the first guess, by the id of their doubt. */
export type Choices = ReadonlyMap<string, unknown>

/** A value that a schema may want read another way. */
export interface Doubt {
  id: string
  given: Given
  firstGuess: unknown
  /** What it is read as now. */
  value: unknown
}

/** A layer in the declared keys and types, and what came to light on the way. */
export interface Fit {
  layer: Layer
  errors: Fault[]
  warnings: Fault[]
  /** Errors, unless they are overridden. */
  nans: Fault[]
  unknown: FoundKey[]
  secrets: SecretPath[]
  /** Defaults to put back, where the layer unsets a key. */
  restored: Layer[]
  /** By the id of their path. Only under a schema. */
  doubts: Map<string, Doubt>
}

interface Situation {
  /** The layer's place in the stack, and the values beneath it. */
  rank: number
  below: Tree
  rules: Rules
  choices: Choices
  mayShare: boolean
}

/** A layer in the declared keys and types, copied unless it fits as it is. What does not fit is left out. */
export function fit(layer: Layer, { rank, below, rules, choices, mayShare }: Situation): Fit {
  const found: Fit = {
    layer,
    errors: [],
    warnings: [],
    nans: [],
    unknown: [],
    secrets: [],
    restored: [],
    doubts: new Map(),
  }
  const spellings = new Map<object, Map<string, string>>()

  const faultAt = ({ path, spelled }: Given, reason: string, got?: unknown): Fault => ({
    code: 'RCASCADE_TYPE',
    reason,
    path,
    origin: originAt(layer, spelled),
    got,
  })

  const circumstances = {
    below,
    mayShare,
    hasSchema: !!rules.schema,
    isOpaque: rules.isOpaque,
    ruleOf: rules.ruleOf,
  }
  const guessAt = (given: Given): Guess => {
    const guess = rules.guess(given, circumstances)
    const { shape } = given
    if (rules.schema || shape.isOpen || 'refusal' in guess || guess.value === NOTHING) return guess
    return isOfType(guess.value, shape.types) ? guess : wrongType(guess.value, shape)
  }

  const visit = (given: Given): unknown => {
    if (isSecret(given)) found.secrets.push({ path: given.path, isSure: !layer.mayBePublic?.(given.spelled) })
    if (given.value === undefined) return void found.restored.push(...defaultFor(given))

    const guess = guessAt(given)
    if ('refusal' in guess) {
      found.errors.push(faultAt(given, guess.refusal, guess.got))
      return NOTHING
    }
    if (guess.value === NOTHING || guess.isFinal) return guess.value
    const value = rules.schema ? chosen(given, guess.value) : guess.value
    const warning = (Object.is(value, guess.value) && guess.warning) || warningOf(given, value, circumstances)
    if (warning) found.warnings.push({ ...faultAt(given, ''), ...warning })
    if (Number.isNaN(value) && !given.shape.isOpen && layer.origin !== DEFAULTS)
      found.nans.push(faultAt(given, `expected ${describeTypes(given.shape.types)}`, value))

    if (given.path.length >= MAX_DEPTH && typeof value === 'object') throw tooDeep(layer.origin)
    if (isTree(value)) return visitTree(value, given)
    if (!Array.isArray(value)) return value
    return value.map((item, index) => {
      const copy = visit(childOf(given, `${index}`, `${index}`, item))
      return copy === NOTHING ? undefined : copy
    })
  }

  const chosen = (given: Given, firstGuess: unknown): unknown => {
    const id = `${rank} ${idOf(given.spelled)}`
    const value = choices.has(id) ? choices.get(id) : firstGuess
    found.doubts.set(idOf(given.path), { id, given, firstGuess, value })
    return value
  }

  const visitTree = (tree: Tree, parent: Given): Tree => {
    const { shape } = parent
    const copy: Tree = {}
    for (const spelling of Object.keys(tree)) {
      const key = declaredSpelling(spelling, shape, tree, copy)
      const isUnset = tree[spelling] === undefined && !layer.unsets && layer.origin !== DEFAULTS
      if (key === '__proto__' || isUnset) continue
      if (key !== spelling)
        spellings.set(copy, (spellings.get(copy) ?? new Map<string, string>()).set(key, spelling))
      const child = childOf(parent, key, spelling, tree[spelling])
      if (shape.isClosed && !shape.keys.has(key) && key !== '$schema')
        found.unknown.push({
          path: child.path,
          shape,
          layer,
          origin: () => originAt(layer, child.spelled),
        })
      const value = visit(child)
      if (value !== NOTHING) copy[key] = value
    }
    return copy
  }

  const top: Given = { layer, value: layer.data, shape: rules.declared, path: [], spelled: [] }
  if (!isTree(layer.data))
    found.errors.push(
      faultAt(top, `expected keys and values at the top, got ${describeTypes([typeOf(layer.data)])}`),
    )
  const whole = rules.guess(top, circumstances) as Reading
  const data = isTree(layer.data) ? (whole.isFinal ? whole.value : visitTree(layer.data, top)) : {}

  const spell = (path: Path): Path => {
    let node: unknown = data
    return path.map((key) => {
      const spelling = spellings.get(node as object)?.get(key) ?? key
      node = ownValue(node, key)
      return spelling
    })
  }
  found.layer = Object.assign({}, layer, { data, originOf: (path: Path) => originAt(layer, spell(path)) })
  return found
}

function childOf(parent: Given, key: string, spelling: string, value: unknown): Given {
  return {
    layer: parent.layer,
    value,
    shape: parent.shape.child(key),
    path: [...parent.path, key],
    spelled: [...parent.spelled, spelling],
    parent,
  }
}

/** `log_level` is `logLevel`, unless the same object has that too. */
function declaredSpelling(spelling: string, shape: Shape, tree: Tree, copy: Tree): string {
  const [match, rival] = shape.matches(spelling)
  if (match === undefined || match === spelling || rival !== undefined || shape.isDictionary) return spelling
  return Object.hasOwn(tree, match) || Object.hasOwn(copy, match) ? spelling : match
}

function isSecret({ layer: { secret }, value, spelled }: Given): boolean {
  return typeof secret === 'function' ? secret(spelled) : secret === true && !isTree(value)
}

/** The static type counts on the default being there. */
function defaultFor({ shape, path }: Given): Layer[] {
  const [fallback = null] = shape.samples
  return fallback === null || path.some(isIndex) ? [] : [{ data: nest(path, fallback), origin: DEFAULTS }]
}
