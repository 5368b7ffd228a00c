// What a shape tells of the names of variables and flags.
import { groupBy } from '../core/lists'
import { hasKeys, isIndex } from '../core/tree'
import { fitsPattern } from '../schema/json-schema'
import { fold, typesOfValues, type Shape } from './shape'

/** The declared types, or else those that were seen. */
export function likelyTypes(shape: Shape): string[] {
  if (shape.bySchema || !shape.isOpen) return shape.types
  const hasNamedKeys = shape.shown.some((keys) => hasKeys(keys) && !Object.keys(keys).every(isIndex))
  return shape.found.length === 0 && hasNamedKeys ? ['object'] : typesOfValues(shape.found)
}

/** Declared as an object that takes keys of the user's choice. */
export function isRecord(shape: Shape): boolean {
  return shape.types.includes('object') && !shape.isClosed
}

/** Whether a new key fits a record's pattern for its keys, if there is one. */
export function allowsKey(key: string, shape: Shape): boolean {
  const patterns = shape.alternatives.flatMap((node) => [
    ...shape.namesIn(node).flatMap(({ pattern }) => pattern ?? []),
    ...Object.keys(node.patternProperties ?? {}),
  ])
  return patterns.length === 0 || patterns.some((pattern) => fitsPattern(key, pattern))
}

const dotted = new WeakMap<Shape, Map<string, string[]>>()

/** The known keys with dots in them, by how they fold without the dots. */
export function dottedKeys(shape: Shape): Map<string, string[]> {
  let byName = dotted.get(shape)
  if (!byName) {
    const keys = [...shape.keys].filter((key) => key.includes('.'))
    dotted.set(shape, (byName = groupBy(keys, (key) => fold(key).replaceAll('.', ''))))
  }
  return byName
}
