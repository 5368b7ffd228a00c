import { syntaxFault } from '../core/fault'
import { fileOrigin } from '../core/layer'
import { warningAt, type Reporter } from '../core/reporter'

export interface Dotenv {
  variables: Record<string, string>
  lines: Map<string, number>
}

// A quoted value may run over several lines, which may look like assignments.
const ENTRY =
  /^[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*(?:("[^"]*"|'[^']*'|`[^`]*`)(.*)|(.*))|^[ \t]*[^\s#].*/gm

/** By the rules of `util.parseEnv`, which gives no lines, glues a stray line onto the next name, and is not in Node 18. */
export function parseDotenv(text: string, name: string, reporter: Reporter): Dotenv {
  const variables: Record<string, string> = Object.create(null)
  const lines = new Map<string, number>()
  let line = 1
  let counted = 0
  for (const { 1: key, 2: quoted, 3: afterQuotes = '', 4: plain = '', index } of text.matchAll(ENTRY)) {
    for (; counted < index; counted++) if (text[counted] === '\n') line++
    if (key === undefined) throw syntaxFault({ name, line }, 'expected NAME=value')
    if (/^["'`]/.test(plain)) throw syntaxFault({ name, line }, 'a quote is never closed')
    if (/^\s*[^\s#]/.test(afterQuotes))
      throw syntaxFault(
        { name, line },
        'text after the closing quote; put the value in another kind of quotes',
      )
    if (/^(?:[^#]*[^\s#]#|#\S)/.test(plain)) {
      reporter.warn(
        warningAt(
          'RCASCADE_CUT_VALUE',
          fileOrigin(name, line),
          'a value is cut at #, which starts a comment; quote it',
        ),
      )
    }
    variables[key] = quoted === undefined ? withoutComment(plain) : unquoted(quoted)
    lines.set(key, line)
  }
  return { variables, lines }
}

function withoutComment(plain: string): string {
  let end = plain.includes('#') ? plain.indexOf('#') : plain.length
  while (plain[end - 1] === ' ' || plain[end - 1] === '\t') end--
  return plain.slice(0, end)
}

function unquoted(quoted: string): string {
  const text = quoted.slice(1, -1)
  return quoted[0] === '"' ? text.replaceAll('\\n', '\n') : text
}
