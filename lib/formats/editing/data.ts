// What an edit should do to a file's data.
import { isContainer, isTree, ownValue, type Path, type Tree } from '../../core/tree'

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.length <= path.length && prefix.every((key, depth) => key === path[depth])
}

export function isSamePath(one: Path, other: Path): boolean {
  return one.length === other.length && startsWith(one, other)
}

/** A copy with `value` at the path, or without the key if that is undefined. */
export function changed(data: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value
  const child = changed(ownValue(data, key), rest, value)
  if (Array.isArray(data)) {
    const items = [...(data as unknown[])]
    items.splice(Number(key), 1, ...(child === undefined ? [] : [child]))
    return items
  }
  const tree: Tree = { ...(isTree(data) && data), [key]: child }
  if (child === undefined) delete tree[key]
  return tree
}

/** Parsers differ in the prototypes of their objects, which says nothing about the data. */
export function isSameData(one: unknown, other: unknown): boolean {
  if (!isContainer(one) || !isContainer(other)) return isSameValue(one, other)
  const keys = Object.keys(one)
  return (
    Array.isArray(one) === Array.isArray(other) &&
    keys.length === Object.keys(other).length &&
    keys.every((key) => Object.hasOwn(other, key) && isSameData(one[key], other[key]))
  )
}

function isSameValue(one: unknown, other: unknown): boolean {
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return Object.is(one, other)
  return one.constructor === other.constructor && String(one.valueOf()) === String(other.valueOf())
}
