import { parseEnv } from 'node:util'
import { syntaxFault } from '../core/fault'
import { warningAt, type Reporter } from '../core/reporter'

export interface Dotenv {
  variables: Record<string, string>
  lines: Map<string, number>
}

// A quoted value may run over several lines, which may look like assignments.
const ENTRY =
  /^[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*(?:("[^"]*"|'[^']*'|`[^`]*`)(.*)|(.*))|^[ \t]*[^\s#].*/gm

/**
 * Node's parser gives no lines, and glues a stray line onto the next name. So the entries are told apart
 * here, and it reads them one by one.
 */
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
          { name, line },
          'a value is cut at #, which starts a comment; quote it',
        ),
      )
    }
    variables[key] = (parseEnv(`VALUE=${quoted ?? plain}\n`) as { VALUE?: string }).VALUE ?? ''
    lines.set(key, line)
  }
  return { variables, lines }
}
