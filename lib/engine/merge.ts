import type { ArrayRule } from '../core/layer'
import { isContainer, isTree, ownValue, type Path, type Tree } from '../core/tree'

/** Merges `above` into `below`, which it may change. `above` is copied, except for its class instances. */
export function merge(
  below: unknown,
  above: unknown,
  ruleAt: (path: Path) => ArrayRule,
  path: Path = [],
): unknown {
  if (!isContainer(above)) return above
  let target: Tree
  let offset = 0
  if (Array.isArray(above)) {
    const rule = Array.isArray(below) ? ruleAt(path) : 'replace'
    target = (rule === 'replace' ? [] : below) as Tree
    if (rule === 'append') offset = target.length as number
  } else {
    target = isTree(below) ? below : {}
  }
  Object.keys(above).forEach((key) => {
    const slot = offset ? `${offset + +key}` : key
    const value = above[key]
    target[slot] = isContainer(value) ? merge(ownValue(target, slot), value, ruleAt, [...path, key]) : value
  })
  return target
}
