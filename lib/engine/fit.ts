import { DEFAULTS, originAt, type Layer } from '../core/layer'
import { MAX_DEPTH, tooDeep } from '../core/limits'
import { isTree, ownValue, type Path, type Tree } from '../core/tree'
import { convert, describeTypes } from '../keys/convert'
import { typeOf, type Shape } from '../keys/shape'
import type { Ledger } from './ledger'

/** In place of a value that is left out. */
const DROPPED = Symbol()

/** The key being visited. */
export interface Cursor {
  layer: Layer
  /** As declared, and as the layer spells it. */
  path: Path
  spelled: Path
  refuse(reason: string): typeof DROPPED
}

/** Gets each value first, for what only files, variables and flags need. */
export type Interpret = (value: unknown, shape: Shape, cursor: Cursor, ledger: Ledger) => unknown

/** Copies a layer into the declared keys and types. What does not fit is noted in the ledger and left out. */
export function conform(layer: Layer, declared: Shape, ledger: Ledger, interpret: Interpret): Layer {
  const spellings = new WeakMap<object, Map<string, string>>()
  const path: string[] = []
  const spelled: string[] = []

  const refuse = (reason: string, got?: unknown): typeof DROPPED => {
    ledger.faults.push({
      code: 'RCASCADE_TYPE',
      reason,
      path: [...path],
      origin: originAt(layer, spelled),
      got,
    })
    return DROPPED
  }
  const cursor = { layer, path, spelled, refuse }

  const visit = (given: unknown, shape: Shape): unknown => {
    const { types } = shape
    if (layer.secret === true && !isTree(given)) ledger.secrets.push([...path])
    let value = interpret(given, shape, cursor, ledger)
    if (value === DROPPED || value === undefined) return value

    if (types.length > 0) {
      const text = typeof value === 'string' && value
      const converted = text === false ? value : convert(text, types)
      if (converted === undefined || (ledger.checksTypes && !types.includes(typeOf(converted)))) {
        const expected = `expected ${describeTypes(types)}`
        // Text that was meant as JSON may hold secrets under keys that were never seen.
        return /^\s*[[{]/.test(text || '')
          ? refuse(`${expected}, got other or invalid JSON`)
          : refuse(expected, value)
      }
      value = converted
    }

    if (path.length >= MAX_DEPTH && typeof value === 'object') throw tooDeep(layer.origin)
    if (isTree(value)) return visitTree(value, shape)
    if (!Array.isArray(value)) return value
    return value.map((item, index) => {
      const copy = enter(`${index}`, `${index}`, item, shape.rest)
      return copy === DROPPED ? undefined : copy
    })
  }

  const enter = (key: string, spelling: string, value: unknown, shape: Shape): unknown => {
    path.push(key)
    spelled.push(spelling)
    const copy = visit(value, shape)
    path.pop()
    spelled.pop()
    return copy
  }

  const visitTree = (tree: Tree, shape: Shape): Tree => {
    const copy: Tree = {}
    Object.keys(tree).forEach((spelling) => {
      const [match, rival] = shape.matches(spelling)
      const key =
        match && !rival && !Object.hasOwn(tree, match) && !Object.hasOwn(copy, match) ? match : spelling
      const isUnset = tree[spelling] === undefined && !layer.unsets && layer.origin !== DEFAULTS
      if (key === '__proto__' || isUnset) return
      if (key !== spelling)
        spellings.set(copy, (spellings.get(copy) ?? new Map<string, string>()).set(key, spelling))
      if (!shape.keys.has(key) && shape.closed) {
        const keys = [...spelled, spelling]
        ledger.unknown.push({ path: [...path, key], shape, origin: () => originAt(layer, keys) })
      }
      const value = enter(key, spelling, tree[spelling], shape.child(key))
      if (value !== DROPPED) copy[key] = value
    })
    return copy
  }

  if (!isTree(layer.data))
    refuse(`expected keys and values at the top, got ${describeTypes([typeOf(layer.data)])}`)
  const data = isTree(layer.data) ? visitTree(layer.data, declared) : {}
  const spell = (keys: Path): Path => {
    let node: unknown = data
    return keys.map((key) => {
      const spelling = spellings.get(node as object)?.get(key) ?? key
      node = ownValue(node, key)
      return spelling
    })
  }
  return { ...layer, data, originOf: (keys) => originAt(layer, spell(keys)) }
}
