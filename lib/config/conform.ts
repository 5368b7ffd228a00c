import { DEFAULTS, type Layer, type Origin } from '../core/layer'
import { MAX_DEPTH, tooDeep } from '../core/limits'
import { isIndex, isTree, nest, ownValue, type Path, type Tree } from '../core/tree'
import { convert, describeTypes } from '../keys/convert'
import { typeOf, type Shape } from '../keys/shape'
import type { Finding } from './finding'
import type { Ledger } from './ledger'

const DROPPED = Symbol()

/**
 * Copies a layer into the declared keys and types. What does not fit is noted in the ledger and left out.
 * More layers follow it where it unsets a key that has a default, since the static type counts on that.
 */
export function conform(layer: Layer, declared: Shape, ledger: Ledger): Layer[] {
  const spellings = new WeakMap<object, Map<string, string>>()
  const restored: Layer[] = []
  // The key being visited, as declared and as the layer spells it.
  const path: string[] = []
  const spelled: string[] = []

  const originAt = (keys: Path): Origin => layer.originOf?.(keys) ?? layer.origin
  const refuse = (reason: string, got?: unknown): typeof DROPPED => {
    const finding: Finding = {
      code: 'RCASCADE_TYPE',
      reason,
      path: [...path],
      origin: originAt(spelled),
      got,
    }
    ledger.findings.push(finding)
    return DROPPED
  }

  function visit(value: unknown, shape: Shape, below: unknown, infer: Layer['infer']): unknown {
    const { types } = shape
    const guide = layer.guided && types.length === 0 && below != null ? [typeOf(below)] : types
    const secret = typeof layer.secret === 'function' ? layer.secret(spelled) : layer.secret && !isTree(value)
    if (secret) ledger.secrets.push([...path])

    if (typeof value === 'string') {
      const converted = guide.length > 0 ? convert(value, guide) : infer ? infer(value) : value
      if (converted === undefined && types.length > 0) {
        // Text that was meant as JSON may hold secrets under keys that were never seen.
        const isJson = /^\s*[[{]/.test(value)
        return refuse(
          `expected ${describeTypes(types)}${isJson ? ', got other or invalid JSON' : ''}`,
          isJson ? undefined : value,
        )
      }
      if (converted !== undefined) value = converted
      infer = undefined
    } else if (isTree(value)) {
      const keys = guide.includes('array') ? Object.keys(value) : []
      if (keys.length > 0 && keys.every(isIndex) && !guide.includes('object'))
        value = listFrom(value, keys, below)
    } else if (
      types.length > 0 &&
      value !== undefined &&
      !types.includes(typeOf(value)) &&
      !Array.isArray(value)
    ) {
      // YAML and ini guess that `1.10` is a number and `true` a boolean. The declared type knows better.
      const text = value === null && !layer.guided ? undefined : layer.textOf?.(spelled)
      if (text) value = convert(text, types) ?? value
    }

    if (value === DROPPED) return value
    if (value === undefined) return unset(shape)
    const type = typeOf(value)
    if (ledger.checksTypes && types.length > 0 && !types.includes(type))
      return refuse(`expected ${describeTypes(types)}`, value)
    if (type !== 'object' && type !== 'array') return value
    if (path.length >= MAX_DEPTH) throw tooDeep(layer.origin.name)
    if (!Array.isArray(value)) return visitTree(value as Tree, shape, below, infer)
    return value.map((item, index) => {
      const copy = enter(
        `${index}`,
        `${index}`,
        item,
        shape.rest,
        ownValue(below, `${index}`) ?? ownValue(below, '0'),
        infer,
      )
      return copy === DROPPED ? undefined : copy
    })
  }

  function enter(key: string, spelling: string, ...rest: Parameters<typeof visit>): unknown {
    path.push(key)
    spelled.push(spelling)
    const copy = visit(...rest)
    path.pop()
    spelled.pop()
    return copy
  }

  function visitTree(tree: Tree, shape: Shape, below: unknown, infer: Layer['infer']): Tree {
    const copy: Tree = {}
    Object.keys(tree).forEach((spelling) => {
      if (spelling === '__proto__') return
      const matches = shape.matches(spelling)
      let key = matches.length === 1 ? (matches[0] as string) : spelling
      if (key !== spelling && (Object.hasOwn(tree, key) || Object.hasOwn(copy, key) || key === '__proto__'))
        key = spelling
      if (key !== spelling)
        spellings.set(copy, (spellings.get(copy) ?? new Map<string, string>()).set(key, spelling))
      if (!shape.keys.has(key) && shape.closed && layer.origin !== DEFAULTS) {
        const keys = [...spelled, spelling]
        ledger.unknown.push({ path: [...path, key], shape, origin: () => originAt(keys) })
      }
      const value = enter(key, spelling, tree[spelling], shape.child(key), ownValue(below, key), infer)
      if (value !== DROPPED) copy[key] = value
    })
    return copy
  }

  /** `__0`, `__1` and so on. Holes are for the by-index rule to fill. */
  function listFrom(items: Tree, indexes: string[], below: unknown): unknown {
    const reach = Array.isArray(below) && ledger.ruleOf(layer, path) === 'by-index' ? below.length : 0
    let next = reach
    for (const index of indexes) {
      if (+index > next) return refuse(`item ${next} is missing, before item ${index}`)
      if (+index === next) next++
    }
    return Object.assign([], items)
  }

  function unset(shape: Shape): undefined | typeof DROPPED {
    if (!layer.unsets) return layer.origin === DEFAULTS ? undefined : DROPPED
    const [fallback] = shape.samples
    if (fallback != null && !path.some(isIndex))
      restored.push({ data: nest(path, fallback), origin: DEFAULTS })
    return undefined
  }

  if (!isTree(layer.data)) {
    refuse(`expected keys and values at the top, got ${describeTypes([typeOf(layer.data)])}`)
    return []
  }
  const data = visitTree(layer.data, declared, ledger.values, layer.infer)
  const spell = (keys: Path): Path => {
    let node: unknown = data
    return keys.map((key) => {
      const spelling = spellings.get(node as object)?.get(key) ?? key
      node = ownValue(node, key)
      return spelling
    })
  }
  return [{ ...layer, data, originOf: (keys) => originAt(spell(keys)) }, ...restored]
}
