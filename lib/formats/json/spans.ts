import { Scanner } from '../positions'
import type { Member, Span } from '../span'

/** Blanks and comments. rc lets a last comment stay open. */
export const GAP = /(?:\s+|\/\/.*|\/\*[^]*?(?:\*\/|$))*/y
const TOKEN = /"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'|[^\s{}[\]:,/]+|[^]/y

/** For JSON with comments and for JSON5, once a parser has accepted it. jsonc-parser knows only the first. */
export function jsonSpans(text: string): Span {
  const scanner = new Scanner(text)
  const peek = (): string | undefined => (scanner.skip(GAP), text[scanner.offset])

  function readValue(): Span {
    const opener = peek()
    const start = scanner.offset
    scanner.skip(TOKEN)
    if (opener !== '{' && opener !== '[') return { start, end: scanner.offset }
    const members: Member[] = []
    for (let next; (next = peek()) && next !== '}' && next !== ']';) {
      if (next === ',') scanner.offset++
      else members.push(opener === '[' ? readItem(members.length) : readPair())
    }
    return { start, end: ++scanner.offset, members, isList: opener === '[' }
  }

  function readItem(index: number): Member {
    return { keys: [`${index}`], start: scanner.offset, keyEnd: scanner.offset, value: readValue() }
  }

  function readPair(): Member {
    const start = scanner.offset
    scanner.skip(TOKEN)
    const keyEnd = scanner.offset
    if (peek() === ':') scanner.offset++
    return { keys: [unquoted(text.slice(start, keyEnd))], start, keyEnd, value: readValue() }
  }

  return readValue()
}

function unquoted(key: string): string {
  const inner = key[0] === '"' || key[0] === "'" ? key.slice(1, -1) : key
  return inner.includes('\\') ? inner.replace(/\\(?:u(.{4})|x(..)|([^]))/g, unescaped) : inner
}

const ESCAPES: Record<string, string> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  0: '\0',
  '\n': '',
}

function unescaped(_escape: string, long?: string, short?: string, character = ''): string {
  const code = long ?? short
  return code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[character] ?? character)
}
