import { isTree } from '../core/tree'

/** The classes that text can spell. */
export const SPELLED_CLASSES = ['date', 'url', 'regexp']

/** `object` is plain data only. Of a class that text cannot spell, it is `instance`. */
export function typeOf(value: unknown): string {
  if (value === null || value === undefined) return 'null'
  if (Array.isArray(value)) return 'array'
  if (typeof value !== 'object' || isTree(value)) return typeof value
  // By its tag, since under Jest it may come from another realm.
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1).toLowerCase()
  return SPELLED_CLASSES.includes(tag) ? tag : 'instance'
}

/** One instance serves for another, since a class may have its subclasses and look-alikes. */
export function isOfType(value: unknown, types: readonly string[]): boolean {
  const isClass = (type: string): boolean => type === 'instance' || SPELLED_CLASSES.includes(type)
  const type = typeOf(value)
  return types.includes(type) || (isClass(type) && types.some(isClass))
}

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  word: 'text',
  boolean: 'true or false',
  bigint: 'a whole number',
  array: 'a list',
  object: 'an object',
  date: 'a date such as 2026-01-31',
  url: 'a URL',
  regexp: 'a regular expression',
  instance: 'a class instance',
}

export function describeTypes(types: readonly string[]): string {
  return types.map((type) => TYPE_NAMES[type] ?? `a ${type}`).join(' or ')
}
