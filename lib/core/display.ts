import { escaped } from './text'
/** Text from a file must not move a terminal's cursor, recolour it, or reorder its letters. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, escaped)
}

/** A replacer for `JSON.stringify`, which throws on a bigint and makes a RegExp `{}`. */
export function spellForJson(_key: string, value: unknown): unknown {
  return typeof value === 'bigint' || value instanceof RegExp ? `${value}` : value
}

/** A value on one line, as JSON where JSON can spell it. */
export function showValue(value: unknown): string {
  if (typeof value === 'function') return '[function]'
  const spelledByJson = typeof value === 'string' || typeof value === 'object'
  return printable(spelledByJson ? JSON.stringify(value, spellForJson) : String(value))
}
