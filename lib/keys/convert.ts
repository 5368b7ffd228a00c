import { exactJson } from '../core/json'
import { isRealDay, regExpOf } from '../core/literals'
import { typeOf } from './types'

/** `word` is one of a few fixed texts: unlike `string`, it lets other text become a number. */
export const TEXT_TYPES = ['string', 'word']

const NUMBER = /^([-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?|0x[\da-f]+)$/i
const INTEGER = /^([-+]?\d+|0x[\da-f]+)$/i
// Not all that `new Date` takes, which makes a day of `1` and guesses at `01/02/2026`.
const ISO_DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[-+]\d\d:?\d\d)?)?$/i

/** Each gives undefined for text that is not of its type. */
export const FROM_TEXT: Record<string, (text: string) => unknown> = {
  number(text) {
    const number = NUMBER.test(text) ? Number(text) : NaN
    return Number.isFinite(number) && !isLongInteger(text) ? number : undefined
  },
  boolean: (text) =>
    /^(true|yes|on|1)$/i.test(text) ? true : /^(false|no|off|0)$/i.test(text) ? false : undefined,
  null: (text) => (/^null$/i.test(text) ? null : undefined),
  object: (text) => (text[0] === '{' ? exactJson(text) : undefined),
  array: (text) => (looksLikeJsonList(text) ? exactJson(text) : text ? itemsOf(text) : []),
  bigint: (text) => (INTEGER.test(text) ? BigInt(text) : undefined),
  date(text) {
    const date = new Date(ISO_DATE.test(text) && isRealDay(text) ? text : NaN)
    return Number.isNaN(date.getTime()) ? undefined : date
  },
  // `localhost:80` would parse, with `localhost` as its scheme.
  url: (text) => (!/^[\w.-]+:\d+(\/|$)/.test(text) && URL.canParse(text) ? new URL(text) : undefined),
  regexp: regExpOf,
}

/** A long id would lose its last digits as a number. */
export function isLongInteger(text: string): boolean {
  return INTEGER.test(text.trim()) && !Number.isSafeInteger(Number(text))
}

/** The text as one of `types`, or undefined. What JSON would make of it comes first, and then their order. */
export function convert(text: string, types: readonly string[]): unknown {
  if (types.includes('string')) return text
  const trimmed = text.trim()
  const plainly = NUMBER.test(trimmed) ? 'number' : /^(true|false)$/i.test(trimmed) ? 'boolean' : 'null'
  for (const type of types.includes(plainly) ? [plainly, ...types] : types) {
    const value = FROM_TEXT[type]?.(trimmed)
    if (value !== undefined && typeOf(value) === type) return value
  }
  return undefined
}

/** Broken JSON counts, so that it is refused. `[::1]:80` and `[ab]*.js` do not. */
function looksLikeJsonList(text: string): boolean {
  return text[0] === '[' && !/^\[[^[\]{"',]+\][^\s,\]]/.test(text)
}

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' }

/**
 * Splits at commas, except at those between a pair of brackets: `src/*.{js,ts}` is one item.
 * So is a URL whose password has a comma, unless that could be a port and then a mail address.
 */
function itemsOf(text: string): string[] {
  const commas: number[] = []
  const open: { closer: string; commasBefore: number }[] = []
  for (const { 0: mark, index } of text.matchAll(
    /[,()[\]{}]|:\/\/[^\s/:,[]*:(?:(?!\d+[,?#])[^\s/@]*@|[^\s/@]*@(?=[\w.-]+(?::\d|\/)))/g,
  )) {
    const closer = CLOSERS[mark]
    if (mark === ',') commas.push(index)
    else if (closer) open.push({ closer, commasBefore: commas.length })
    else if (mark === open.at(-1)?.closer) commas.length = open.pop()?.commasBefore ?? 0
  }
  return [-1, ...commas].map((comma, index) => text.slice(comma + 1, commas[index]).trim())
}
