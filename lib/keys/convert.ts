import { jsonOr } from '../core/json'
import { typeOf } from './shape'

const NUMBER = /^([-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?|0x[\da-f]+)$/i

/** Each gives undefined for text that is not of its type. */
const FROM_TEXT: Record<string, (text: string) => unknown> = {
  number(text) {
    const number = NUMBER.test(text) ? Number(text) : NaN
    // A long id would lose its last digits.
    const exact = /^[-+]?\d+$|x/i.test(text) ? Number.isSafeInteger(number) : Number.isFinite(number)
    return exact ? number : undefined
  },
  boolean: (text) =>
    /^(true|yes|on|1)$/i.test(text) ? true : /^(false|no|off|0)$/i.test(text) ? false : undefined,
  array: (text) => (text[0] === '[' ? jsonOr(text) : text ? text.split(',').map((item) => item.trim()) : []),
  object: (text) => jsonOr(text),
}

/** The text as the first of `types` that it can be, or undefined. */
export function convert(text: string, types: readonly string[]): unknown {
  if (types.includes('string')) return text
  for (const type of types) {
    const value = FROM_TEXT[type]?.(text.trim())
    if (typeOf(value) === type) return value
  }
  return types.includes('word') ? text : undefined
}

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  word: 'text',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  instance: 'a class instance',
}

export function describeTypes(types: readonly string[]): string {
  return types.map((type) => TYPE_NAMES[type] ?? `a ${type}`).join(' or ')
}
