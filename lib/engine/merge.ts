import type { ArrayRule } from '../core/layer'
import { idOf, isContainer, isTree, ownValue, type Path, type Tree } from '../core/tree'

/**
 * `above` over `below`. The result shares all that only one of them has. Where both have a container, it is copied
 * once and added to `own`, so that later merges can change it. `whole` is as in a layer.
 */
export function merge(
  below: unknown,
  above: unknown,
  ruleAt: (path: Path) => ArrayRule,
  own = new Set<unknown>(),
  whole?: Set<string>,
  path: Path = [],
): unknown {
  const rule = Array.isArray(below) && Array.isArray(above) && ruleAt(path)
  if (rule === 'replace' || whole?.has(idOf(path)) || !(rule || (isTree(below) && isTree(above))))
    return above
  let target = below as Tree
  if (!own.has(target)) {
    const keys = Object.keys(target)
    if (keys.length === 0) return above
    own.add((target = (rule ? [] : {}) as Tree))
    for (const key of keys) target[key] = (below as Tree)[key]
  }
  const offset = rule === 'append' ? (target.length as number) : 0
  for (const key of Object.keys(above as Tree)) {
    const slot = offset ? `${offset + +key}` : key
    const value = (above as Tree)[key]
    target[slot] = isContainer(value)
      ? merge(ownValue(target, slot), value, ruleAt, own, whole, [...path, key])
      : value
  }
  return target
}
