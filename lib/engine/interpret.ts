import { DEFAULTS } from '../core/layer'
import { isIndex, isTree, nest, ownValue, valueAt, type Path, type Tree } from '../core/tree'
import { convert } from '../keys/convert'
import { typeOf } from '../keys/shape'
import type { Cursor, Interpret } from './fit'
import type { Ledger } from './ledger'

/** Reads a value as its writer meant it, by the traits of its layer. */
export const interpret: Interpret = (value, { types, samples }, cursor, ledger) => {
  const { layer, path, spelled } = cursor
  if (typeof layer.secret === 'function' && layer.secret(spelled)) ledger.secrets.push([...path])
  const below = layer.guided && types.length === 0 ? valueBelow(ledger.values, path) : undefined
  const expected = below === undefined || below === null ? types : [typeOf(below)]

  if (typeof value === 'string') {
    if (types.length > 0) return value
    if (expected.length > 0) return convert(value, expected) ?? value
    // Text inside JSON was quoted on purpose.
    return layer.infer && valueAt(layer.data, spelled) === value ? layer.infer(value) : value
  }
  if (isTree(value))
    return expected.includes('array') && !expected.includes('object') ? asList(value, cursor, ledger) : value
  if (value === undefined) {
    // The static type counts on the default being there.
    const [fallback = null] = samples
    if (fallback !== null && !path.some(isIndex))
      ledger.pending.push({ data: nest(path, fallback), origin: DEFAULTS })
    return value
  }
  if (types.length === 0 || types.includes(typeOf(value)) || (value === null && !layer.guided)) return value
  // YAML and ini guess that `1.10` is a number and `true` a boolean. The declared type knows better.
  const text = layer.textOf?.(spelled)
  return (text ? convert(text, types) : undefined) ?? value
}

/** In a list, the first item speaks for those past its end. */
function valueBelow(values: Tree, path: Path): unknown {
  return path.reduce<unknown>(
    (parent, key) => ownValue(parent, key) ?? (Array.isArray(parent) ? parent[0] : undefined),
    values,
  )
}

/** `__0`, `__1` and so on. Holes are for the by-index rule to fill. */
function asList(items: Tree, { layer, path, refuse }: Cursor, ledger: Ledger): unknown {
  const indexes = Object.keys(items)
  if (indexes.length === 0 || !indexes.every(isIndex)) return items
  const below = valueAt(ledger.values, path)
  let next = Array.isArray(below) && ledger.ruleOf(layer, path) === 'by-index' ? below.length : 0
  for (const index of indexes) {
    if (+index > next) return refuse(`item ${next} is missing, before item ${index}`)
    if (+index === next) next++
  }
  return Object.assign([], items)
}
