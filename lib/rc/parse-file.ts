import { fileOrigin } from '../core/layer'
import { checkDepth, MAX_DEPTH } from '../core/limits'
import type { Reporter } from '../core/reporter'
import { parseIni } from '../formats/ini/parse'
import { opensAsJson, parseJson, tryJson } from '../formats/json/index'
import { parseIniWithWarnings } from '../formats/ini/index'
import { isHostsFile, type RcFile } from './rc-file'
import type { Parser } from './types'

export function parseFile({ path, text, named }: RcFile, reporter: Reporter, parser?: Parser): unknown {
  let data: unknown
  if (parser) data = parseWith(parser, text, path)
  else if (named && isHostsFile(path)) data = (opensAsJson(text) && tryJson(text)) || parseIni(text, path)
  else if (opensAsJson(text)) data = parseJson(text, path)
  else data = parseIniWithWarnings(text, path, { reporter, named })
  // Each level takes a character at the least. Apart from its sections, ini nests only by JSON in single quotes.
  if (parser || (text.length > MAX_DEPTH && /[{']/.test(text))) checkDepth(data, fileOrigin(path))
  return data
}

function parseWith(parser: Parser, text: string, path: string): unknown {
  try {
    // One argument only: JSON5.parse would take a second as its reviver.
    return parser(text)
  } catch (error) {
    nameFileIn(error, path)
    throw error
  }
}

/** Callers tell errors apart by class and identity, so the parser's own error is changed, not wrapped. */
function nameFileIn(error: unknown, path: string): void {
  const { message, stack } = Object(error) as Partial<Error>
  if (typeof message !== 'string' || message.startsWith(path)) return
  const set = (key: string, value: string): boolean =>
    Reflect.defineProperty(error as Error, key, { value, writable: true, configurable: true })
  set('message', `${path}: ${message}`)
  if (typeof stack === 'string' && message)
    set(
      'stack',
      stack.replace(message, () => `${path}: ${message}`),
    )
}
