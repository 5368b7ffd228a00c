import { Scanner } from '../formats/positions'
import type { Member, Span } from '../formats/span'
import { putInBrackets, removeInBrackets, type Notation } from './brackets'
import { quoted, type EditorOf } from './editor'

const GAP = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y
const TOKEN = /"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'|[^\s{}[\]:,/]+|[^]/y

/** Only a file that is JSON5 already has a model in single quotes, or a key without any. */
const NOTATION: Notation = {
  gap: GAP,
  sign: ': ',
  keys: ([key = ''], model) =>
    /^[^"']/.test(model) && /^[A-Za-z_$][\w$]*$/.test(key) ? key : quotedLike(model, key),
  scalar: (value, model) => (typeof value === 'string' ? quotedLike(model, value) : JSON.stringify(value)),
  unfolds: true,
}

/** For JSON with comments, and for JSON5. */
export const jsonEditor: EditorOf = (draft, parse) => ({
  put(path, value) {
    if (new Scanner(draft.text).take(GAP) === draft.text) draft.append('{}')
    putInBrackets(draft, spansOf(draft.text, parse), path, value, NOTATION)
  },
  remove: (path) => removeInBrackets(draft, () => spansOf(draft.text, parse), path, NOTATION),
})

function quotedLike(model: string, text: string): string {
  if (!model.startsWith("'")) return quoted(text)
  const inner = quoted(text).slice(1, -1)
  return `'${inner.replace(/\\.|'/g, (piece) => (piece === '\\"' ? '"' : piece === "'" ? "\\'" : piece))}'`
}

function spansOf(text: string, parse: (text: string) => unknown): Span {
  const scanner = new Scanner(text)

  function readValue(): Span {
    scanner.take(GAP)
    const start = scanner.offset
    const token = scanner.take(TOKEN)
    if (token !== '{' && token !== '[') return { start, end: scanner.offset }
    const members: Member[] = []
    while ((scanner.take(GAP), !scanner.isDone && !scanner.take(/[\]}]/y))) {
      if (!scanner.take(/,/y)) members.push(token === '[' ? readItem(members.length) : readPair())
    }
    return { start, end: scanner.offset, members, isList: token === '[' }
  }

  function readItem(index: number): Member {
    return { keys: [`${index}`], start: scanner.offset, keyEnd: scanner.offset, value: readValue() }
  }

  function readPair(): Member {
    const start = scanner.offset
    const token = scanner.take(TOKEN) ?? ''
    const keyEnd = scanner.offset
    scanner.take(GAP)
    scanner.take(/:/y)
    const keys = token.includes('\\')
      ? Object.keys(parse(`{${token}:0}`) as object)
      : [/^["']/.test(token) ? token.slice(1, -1) : token]
    return { keys, start, keyEnd, value: readValue() }
  }

  return readValue()
}
