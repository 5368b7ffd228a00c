import { cycleFaultOf } from '../core/cycles'
import type { Fault } from '../core/fault'
import { DEFAULTS, describeOrigin, originAt, type Layer } from '../core/layer'
import { MAX_DEPTH, tooDeep } from '../core/limits'
import { hasKeys, idOf, isIndex, isTree, nest, ownValue, type Path, type Tree } from '../core/tree'
import type { Shape } from '../keys/shape'
import { describeTypes, typeOf } from '../keys/types'
import type { FoundKey } from '../keys/unknown'
import type { SecretPath } from '../result/outcome'
import { wrongType } from './guess/declared'
import { NOTHING, type Fitting, type GivenAtKey, type Remark } from './guess/given'
import { guess, warningOf } from './guess/index'
import { deprecationOf, guardedInside, isFromProject, projectWarningOf } from './heed'

/** Readings to use in place of the first guess, by the id of their choice. */
export type Choices = ReadonlyMap<string, unknown>

/** How a given value is read. A schema may want it read another way. */
export interface Choice {
  id: string
  given: GivenAtKey
  /** In its layer. An attempt has it among the merged values, where an appended item has another index. */
  path: Path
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
  choices: Map<string, Choice>
}

/** A layer in the declared keys and types, copied unless it fits as it is. `place` tells it from others of its origin. */
export function fit(layer: Layer, fitting: Fitting & { place: string; choices: Choices }): Fit {
  const { rules, place, choices } = fitting
  const found: Fit = {
    layer,
    errors: [],
    warnings: [],
    nans: [],
    unknown: [],
    secrets: [],
    restored: [],
    choices: new Map(),
  }
  const replacing = new Set<string>()
  let dropped = 0
  const spellings = new Map<object, Map<string, string>>()

  const faultAt = ({ path, spelled }: GivenAtKey, remark: Remark): Fault => ({
    ...remark,
    path,
    origin: originAt(layer, spelled),
  })

  const visit = (given: GivenAtKey): unknown => {
    if (isSecret(given)) found.secrets.push({ path: given.path, isSure: !layer.mayBePublic?.(given.spelled) })
    if (given.value === undefined)
      return isDropped(given, undefined) ? NOTHING : void found.restored.push(...defaultFor(given))

    const first = guess(given, fitting)
    if (isDropped(given, first.value)) return NOTHING
    if (first.error) found.errors.push(faultAt(given, first.error))
    if (first.value === NOTHING || first.isFinal) return first.value
    const value = rules.schema ? chosen(given, first.value) : first.value
    const warning = (Object.is(value, first.value) && first.warning) || warningOf(given, value, rules)
    if (warning) found.warnings.push(faultAt(given, warning))
    if (Number.isNaN(value) && !given.shape.isOpen && layer.origin !== DEFAULTS)
      found.nans.push(faultAt(given, wrongType(value, given.shape)))

    if (given.path.length >= MAX_DEPTH && typeof value === 'object')
      throw cycleFaultOf(layer) ?? tooDeep(layer.origin)
    const droppedBefore = dropped
    if (isTree(value)) {
      const tree = visitTree(value, given)
      // What is left of it must not switch an optional section on.
      if (dropped > droppedBefore && !hasKeys(tree)) return NOTHING
      if (dropped === droppedBefore && isTakenWhole(given)) replacing.add(idOf(given.path))
      return tree
    }
    if (!Array.isArray(value)) return value
    const items = value.map((item, index) => visit(childOf(given, `${index}`, `${index}`, item)))
    // A list with a hole in it is no list that anybody wrote.
    if (dropped > droppedBefore && items.includes(NOTHING)) return NOTHING
    return items.map((item) => (item === NOTHING ? undefined : item))
  }

  const isDropped = (given: GivenAtKey, reading: unknown): boolean => {
    if (!rules.declarations) return false
    const refusal = projectWarningOf(given, reading, rules)
    const warning = refusal ?? deprecationOf(given)
    if (warning) found.warnings.push(faultAt(given, warning))
    if (refusal) dropped++
    return !!refusal
  }

  /** A project's object must not take away a key that it may not set. */
  const isTakenWhole = (given: GivenAtKey): boolean =>
    given.shape.fields.merge === 'replace' && !(isFromProject(given) && guardedInside(given, rules))

  const chosen = (given: GivenAtKey, firstGuess: unknown): unknown => {
    const id = `${place} ${describeOrigin(layer.origin)} ${idOf(given.spelled)}`
    const value = choices.has(id) ? choices.get(id) : firstGuess
    found.choices.set(idOf(given.path), { id, given, path: given.path, firstGuess, value })
    return value
  }

  const visitTree = (tree: Tree, parent: GivenAtKey): Tree => {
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

  const top: GivenAtKey = { layer, value: layer.data, shape: rules.declared, path: [], spelled: [] }
  const whole = isTree(layer.data) ? guess(top, fitting) : undefined
  if (!whole) {
    const reason = `expected keys and values at the top, got ${describeTypes([typeOf(layer.data)])}`
    found.errors.push(faultAt(top, { code: 'RCASCADE_TYPE', reason }))
  }
  const data = !whole ? {} : whole.isFinal ? whole.value : visitTree(layer.data as Tree, top)

  const spell = (path: Path): Path => {
    let node: unknown = data
    return path.map((key) => {
      const spelling = spellings.get(node as object)?.get(key) ?? key
      node = ownValue(node, key)
      return spelling
    })
  }
  found.layer = Object.assign({}, layer, {
    data,
    whole: replacing.size > 0 ? replacing : undefined,
    originOf: (path: Path) => originAt(layer, spell(path)),
  })
  return found
}

function childOf(parent: GivenAtKey, key: string, spelling: string, value: unknown): GivenAtKey {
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
  const key = shape.keyFor(spelling)
  return key === spelling || Object.hasOwn(tree, key) || Object.hasOwn(copy, key) ? spelling : key
}

function isSecret({ layer: { secret }, value, spelled }: GivenAtKey): boolean {
  return typeof secret === 'function' ? secret(spelled) : secret === true && !isTree(value)
}

/** The static type counts on the default being there. */
function defaultFor({ shape, path }: GivenAtKey): Layer[] {
  const [fallback = null] = shape.samples
  return fallback === null || path.some(isIndex) ? [] : [{ data: nest(path, fallback), origin: DEFAULTS }]
}
