/** Text from a file must not move a terminal's cursor, recolour it, or reorder its letters. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

/** A value on one line, as JSON where JSON can spell it. */
export function showValue(value: unknown): string {
  if (typeof value === 'function') return '[function]'
  const spelledByJson = typeof value === 'string' || (typeof value === 'object' && !(value instanceof RegExp))
  const bigIntsAsText = (_key: string, item: unknown): unknown =>
    typeof item === 'bigint' ? `${item}` : item
  return printable(spelledByJson ? JSON.stringify(value, bigIntsAsText) : String(value))
}
