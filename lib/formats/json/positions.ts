import { visit } from 'jsonc-parser'
import { losesDigits, MAY_LOSE_DIGITS } from '../../core/numbers'
import { placeKey, replaceKey, type Position } from '../positions'

export function jsonPositions(text: string): Position {
  return positionsIn(text) ?? positionsIn(skeletonOfJson5(text)) ?? {}
}

export const JSON5_TOKEN = /\/\/.*|\/\*[^]*?\*\/|(["'])((?:\\[^]|(?!\1)[^\\])*)\1?|[^\s{}[\]:,/]+/g

/** JSON with the same keys on the same lines. */
function skeletonOfJson5(text: string): string {
  return text.replace(JSON5_TOKEN, (token, _quote, quoted?: string) => {
    const newlines = token.replace(/[^\n]/g, '')
    return token[0] === '/'
      ? newlines
      : JSON.stringify(quoted?.replace(/\\(["'\\])/g, '$1') ?? token) + newlines
  })
}

/** Undefined for a text that is not JSON: no line is better than a wrong one. */
function positionsIn(text: string): Position | undefined {
  const root: Position = {}
  const open: { position: Position; items?: number }[] = []
  let keyed = root
  let valid = true

  const nextValue = (line: number): Position => {
    const parent = open[open.length - 1]
    return parent?.items === undefined ? keyed : placeKey(parent.position, `${parent.items++}`, line + 1)
  }
  const leave = (): void => void open.pop()
  visit(
    text,
    {
      onObjectProperty: (key, _offset, _length, line) => {
        keyed = replaceKey(open[open.length - 1]?.position ?? root, key, line + 1)
      },
      onObjectBegin: (_offset, _length, line) => void open.push({ position: nextValue(line) }),
      onArrayBegin: (_offset, _length, line) => void open.push({ position: nextValue(line), items: 0 }),
      onLiteralValue(value, offset, length, line) {
        // JSON does not guess types, so only a number that its parser rounds needs its text. A skeleton has it in quotes.
        const literal = typeof value === 'string' ? value : text.slice(offset, offset + length)
        nextValue(line).text = MAY_LOSE_DIGITS.test(literal) && losesDigits(literal) ? literal : undefined
      },
      onObjectEnd: leave,
      onArrayEnd: leave,
      onError: () => void (valid = false),
    },
    { allowTrailingComma: true },
  )
  return valid ? root : undefined
}
