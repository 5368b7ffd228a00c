import { printParseErrorCode, visit } from 'jsonc-parser'
import { syntaxFault, type Fault } from '../core/fault'
import { MAX_DEPTH, tooDeep } from '../core/limits'
import { placeKey, type Position } from './positions'

const OPTIONS = { allowTrailingComma: true }

const CAUSES: Record<string, string> = {
  InvalidSymbol: 'unexpected text; keys and strings need double quotes',
  InvalidNumberFormat: 'invalid number',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma',
  CloseBraceExpected: 'expected a closing }',
  CloseBracketExpected: 'expected a closing ]',
  EndOfFileExpected: 'unexpected text after the end',
  UnexpectedEndOfComment: 'a comment is never closed',
  UnexpectedEndOfString: 'a string is not closed on its line',
  UnexpectedEndOfNumber: 'invalid number',
  InvalidUnicode: 'invalid \\u escape in a string',
  InvalidEscapeCharacter: 'invalid escape in a string; write a backslash as \\\\',
  InvalidCharacter: 'a string holds a tab or another control character',
}

/** Says where and why a text is not JSON. */
export function firstFault(text: string, name: string): Fault {
  let depth = 0
  const enter = (): void => {
    if (++depth > MAX_DEPTH) throw tooDeep(name)
  }
  const leave = (): void => void depth--
  try {
    const onError = (code: number, _offset: number, _length: number, line: number, column: number): void => {
      const cause = CAUSES[printParseErrorCode(code)] ?? 'unexpected text'
      throw syntaxFault({ name, line: line + 1, column: column + 1 }, `invalid JSON: ${cause}`)
    }
    visit(
      text,
      { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave, onError },
      OPTIONS,
    )
  } catch (error) {
    return error as Fault
  }
  return syntaxFault({ name, line: 1, column: 1 }, 'invalid JSON')
}

export function jsonPositions(text: string): Position {
  return positionsIn(text) ?? positionsIn(skeletonOfJson5(text)) ?? {}
}

const JSON5_TOKEN = /\/\/.*|\/\*[^]*?\*\/|(["'])((?:\\[^]|(?!\1)[^\\])*)\1|[^\s{}[\]:,/]+/g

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
    const parent = open.at(-1)
    return parent?.items === undefined ? keyed : placeKey(parent.position, `${parent.items++}`, line + 1)
  }
  const leave = (): void => void open.pop()
  visit(
    text,
    {
      onObjectProperty: (key, _offset, _length, line) => {
        keyed = placeKey(open.at(-1)?.position ?? root, key, line + 1)
      },
      onObjectBegin: (_offset, _length, line) => void open.push({ position: nextValue(line) }),
      onArrayBegin: (_offset, _length, line) => void open.push({ position: nextValue(line), items: 0 }),
      onLiteralValue: (_value, _offset, _length, line) => void nextValue(line),
      onObjectEnd: leave,
      onArrayEnd: leave,
      onError: () => void (valid = false),
    },
    OPTIONS,
  )
  return valid ? root : undefined
}
