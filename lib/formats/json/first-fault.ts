// Not by jsonc-parser: this has to be in rc()'s own file, where that package would add a fifth to every start.
import { syntaxFault, type FaultError } from '../../core/fault'
import { fileOrigin } from '../../core/layer'
import { MAX_DEPTH, tooDeep } from '../../core/limits'

/** A comment, punctuation, the quote that opens a string, or a word. */
const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|[{}[\]:,"]|[^ \t\n\r][^\s{}[\]:,"/]*/g
const LITERAL = /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?)$/

type Expected = 'value' | 'item' | 'key' | 'colon' | 'comma' | 'end'

const CAUSES: Record<Expected, string> = {
  value: 'expected a value',
  item: 'expected a value',
  key: 'expected a key in double quotes',
  colon: 'expected a colon',
  comma: 'expected a comma',
  end: 'unexpected text after the end',
}

/** Says where and why a text is not JSON with comments. V8's own message may quote the text, and give no place. */
export function firstFault(text: string, name: string): FaultError {
  const faultAt = (offset: number, cause: string): FaultError => {
    const lines = text.slice(0, offset).split('\n')
    const column = (lines[lines.length - 1] as string).length + 1
    return syntaxFault({ name, line: lines.length, column }, `invalid JSON: ${cause}`)
  }
  const closers: string[] = []
  let expected: Expected | undefined = 'value'
  const tokens = new RegExp(TOKEN)
  for (let match; (match = tokens.exec(text));) {
    const { 0: token, index } = match
    if (token.startsWith('/*') && !/.{2}\*\/$/s.test(token))
      return faultAt(index, 'a comment is never closed')
    if (/^\/[/*]/.test(token)) continue
    const scanned =
      token === '"' ? scanString(text, index) : { end: tokens.lastIndex, fault: faultOfWord(token) }
    if (scanned.fault) return faultAt(index, scanned.fault)
    tokens.lastIndex = scanned.end

    const next: Expected | undefined = advance(expected, token, closers)
    if (!next) return faultAt(index, CAUSES[expected])
    if (closers.length > MAX_DEPTH) return tooDeep(fileOrigin(name))
    expected = next
  }
  const isOpen = expected === 'comma' || expected === 'key' || expected === 'item'
  return faultAt(text.length, isOpen ? `expected a closing ${closers.pop()}` : CAUSES[expected])
}

/** What may follow the token, or undefined if it is out of place. Keeps the list of open brackets. */
function advance(expected: Expected, token: string, closers: string[]): Expected | undefined {
  const closer = closers[closers.length - 1]
  if (token === closer && ['comma', 'key', 'item'].includes(expected)) closers.pop()
  else if (expected === 'comma') return token !== ',' ? undefined : closer === '}' ? 'key' : 'item'
  else if (expected === 'key') return token === '"' ? 'colon' : undefined
  else if (expected === 'colon') return token === ':' ? 'value' : undefined
  else if (expected === 'end' || '}]:,'.includes(token)) return undefined
  else if (token === '{' || token === '[') {
    closers.push(token === '{' ? '}' : ']')
    return token === '{' ? 'key' : 'item'
  }
  return closers.length > 0 ? 'comma' : 'end'
}

function faultOfWord(token: string): string | undefined {
  if ('{}[]:,'.includes(token) || LITERAL.test(token)) return undefined
  return /^-?\d/.test(token) ? 'invalid number' : 'unexpected text; keys and strings need double quotes'
}

function scanString(text: string, start: number): { end: number; fault?: string } {
  const special = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})|["\\]|[^ -\uffff]|$/g
  special.lastIndex = start + 1
  let found
  do found = (special.exec(text) as RegExpExecArray)[0]
  while (found.length > 1)
  const end = special.lastIndex
  if (found === '"') return { end }
  if (found === '' || found === '\n') return { end, fault: 'a string is not closed on its line' }
  if (found !== '\\') return { end, fault: 'a string holds a tab or another control character' }
  if (text[end] === 'u') return { end, fault: 'invalid \\u escape in a string' }
  return { end, fault: 'invalid escape in a string; write a backslash as \\\\' }
}
