// One walk over freshly parsed data, which spares a load several.
import { MAX_DEPTH } from '../core/limits'
import type { Tree } from '../core/tree'

const containersByRoot = new WeakMap<object, Set<object>>()

/** Gives the number of keys; NaN for data that is too deep, which is refused later. */
export function takeCensus(data: unknown): number {
  const containers = new Set<object>()
  let isOrdinary = true
  const count = (container: Tree, depth: number): number => {
    if (depth >= MAX_DEPTH) return NaN
    containers.add(container)
    if (Object.hasOwn(container, '__proto__')) isOrdinary = false
    const keys = Object.keys(container)
    let total = Array.isArray(container) ? 0 : keys.length
    for (const key of keys) {
      const value = container[key]
      if (typeof value === 'object' && value !== null) total += count(value as Tree, depth + 1)
      else if (typeof value === 'number' && !isExact(value)) isOrdinary = false
    }
    return total
  }
  if (typeof data !== 'object' || data === null) return 0
  const keys = count(data as Tree, 0)
  if (isOrdinary && !Number.isNaN(keys)) containersByRoot.set(data, containers)
  return keys
}

/** The objects and lists in a parser's data, if that has nothing to warn of or leave out. They belong to nobody else. */
export function ordinaryContainersOf(data: unknown): Set<object> | undefined {
  return containersByRoot.get(data as object)
}

/** False for NaN, and for a number that may have been rounded. */
export function isExact(number: number): boolean {
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER
}
