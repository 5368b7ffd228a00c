import stripJsonComments from 'strip-json-comments'
import { jsonOr } from '../../core/json'
import { firstFault } from './first-fault'

/** Whether the first thing after blanks and comments is `{`. */
export function opensAsJson(text: string): boolean {
  let rest = text.trimStart()
  while (rest.startsWith('//') || rest.startsWith('/*')) {
    const closer = rest[1] === '/' ? '\n' : '*/'
    const end = rest.indexOf(closer, 2)
    if (end < 0) return false
    rest = rest.slice(end + closer.length).trimStart()
  }
  return rest.startsWith('{')
}

/** JSON with comments and trailing commas; undefined if the text is not that. */
export function tryJson(text: string): unknown {
  // Stripping costs several times the parse, and a throw more than a look at the first lines.
  const commented = /(^|\s)\/[/*]/.test(text.slice(0, 1000))
  const plain = commented ? undefined : jsonOr(text)
  if (plain !== undefined) return plain
  // rc lets a last comment stay open; the added one closes it.
  return jsonOr(stripJsonComments(`${text}\n/**/`, { trailingCommas: true, whitespace: true }))
}

export function parseJson(text: string, file: string): unknown {
  const data = tryJson(text)
  if (data === undefined) throw firstFault(text, file)
  return data
}
