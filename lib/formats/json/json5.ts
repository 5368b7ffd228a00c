import JSON5 from 'json5'
import stripJsonComments from 'strip-json-comments'
import { syntaxFault, type FaultError } from '../../core/fault'
import { checkHeap, COSTS } from '../heap'
import { firstFault } from './first-fault'
import { JSON5_TOKEN } from './positions'

export function parseJson5(text: string, name: string): unknown {
  checkHeap(text, name, COSTS.json5)
  if (stripJsonComments(text).trim() === '') return undefined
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
  const escape = (piece: string): string =>
    piece.length > 1 ? piece : `\\u${piece.charCodeAt(0).toString(16)}`
  return text.replace(JSON5_TOKEN, (token, quote?: string) =>
    quote ? token.replace(/\\[^]|[\u2028\u2029]/g, escape) : token,
  )
}

/** For a `.json` file that is not JSON with comments. */
export function parseLooseJson(text: string, name: string): unknown {
  try {
    return parseJson5(text, name)
  } catch (error) {
    // The JSON error has the better wording, unless it only objects to JSON5 that stands earlier.
    const strict = firstFault(text, name)
    const { line } = strict.origin
    throw line === undefined || line >= ((error as FaultError).origin.line ?? 0) ? strict : error
  }
}
