import JSON5 from 'json5'
import { syntaxFault } from '../../core/fault'
import { escaped } from '../../core/text'
import { Scanner } from '../positions'
import { COMMENT_OR_STRING } from '../json/backslashes'
import { firstFault } from '../json/first-fault'
import { GAP } from '../json/spans'

export function parseJson5(text: string, name: string): unknown {
  if (new Scanner(text).take(GAP) === text) {
    if (text.replace(COMMENT_OR_STRING, '').includes('/*')) throw firstFault(text, name)
    return undefined
  }
  try {
    // One argument only: JSON5.parse would take a second as its reviver.
    return JSON5.parse(withEscapedSeparators(text))
  } catch (error) {
    const { message, lineNumber, columnNumber } = error as Error & {
      lineNumber: number
      columnNumber: number
    }
    const cause = message.includes('end of input') ? 'unexpected end' : 'unexpected character'
    // JSON5 counts a line break as column 0 of the next line.
    const place = columnNumber === 0 ? { line: lineNumber - 1 } : { line: lineNumber, column: columnNumber }
    throw syntaxFault({ name, ...place }, `invalid JSON5: ${cause}`)
  }
}

/** JSON5 prints advice of its own when a string holds a line or paragraph separator. */
function withEscapedSeparators(text: string): string {
  if (!/[\u2028\u2029]/.test(text)) return text
  const escape = (piece: string): string => (piece.length > 1 ? piece : escaped(piece))
  return text.replace(COMMENT_OR_STRING, (token, quote?: string) =>
    quote ? token.replace(/\\[^]|[\u2028\u2029]/g, escape) : token,
  )
}
