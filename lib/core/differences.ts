import { ownValue, type Path } from './tree'

/** The paths at which two values differ. Class instances are compared by what they hold, and may be circular. */
export function differences(
  one: unknown,
  other: unknown,
  path: Path = [],
  seen = new Set<unknown>(),
): Path[] {
  if (Object.is(one, other) || seen.has(one)) return []
  const [left, right] = [contentOf(one), contentOf(other)]
  if (!left || !right || kindOf(one) !== kindOf(other)) return [path]
  if (Array.isArray(left) && left.length !== (right as unknown[]).length) return [path]
  seen.add(one)
  return [...new Set([...Object.keys(left), ...Object.keys(right)])].flatMap((key) =>
    differences(ownValue(left, key), ownValue(right, key), [...path, key], seen),
  )
}

export function isSame(one: unknown, other: unknown): boolean {
  return differences(one, other).length === 0
}

function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value)
}

function contentOf(value: unknown): object | undefined {
  if (typeof value !== 'object' || value === null) return undefined
  if (value instanceof Map || value instanceof Set) return [...value]
  if (value instanceof Date) return [value.getTime()]
  return value instanceof URL || value instanceof RegExp ? [`${value}`] : value
}
