import { jsonOr } from '../../core/json'
import { fileOrigin } from '../../core/layer'
import type { Problem } from '../../core/problem'
import { warningAt } from '../../core/reporter'
import { sectionsOf, splitLine, type IniLine } from './lines'

// Each is tried on what ini would take for a key.
const FOREIGN_KEYS: [RegExp, string][] = [
  [/\0/, 'binary data'],
  [/^(```|~~~)/, 'a Markdown fence'],
  [/^(---$|- )|^[^"'\s/][^:]*:(\s|$)/, 'YAML'],
  [/^[{}]|^\[(?!\]$)|^"[^"]*"\s*:/, 'JSON that does not open with {, or a broken [section]'],
  [/^</, 'XML or HTML'],
  [/^(module\.exports|export\s)/, 'a script'],
]

/** The first line that is plainly something else than ini. */
export function foreignLine(text: string): { line: number; reason: string } | undefined {
  for (const line of linesOf(text)) {
    const { key, value } = splitLine(line)
    const lookalike =
      FOREIGN_KEYS.find(([pattern]) => pattern.test(key))?.[1] ??
      (value === undefined && /^[\w.-]+:/.test(key) ? 'YAML' : undefined)
    if (lookalike) {
      return {
        line: line.number,
        reason: `read as ini, but this line looks like ${lookalike}; write key = value`,
      }
    }
  }
  return undefined
}

const CHANGES: [code: string, isChanged: (value: string) => boolean, reason: string][] = [
  [
    'RCASCADE_CUT_VALUE',
    isCut,
    'a value is cut at # or ;, which starts a comment; quote it, with nothing after the quotes',
  ],
  [
    'RCASCADE_BACKSLASH',
    losesBackslash,
    "a backslash is taken for an escape; put the value in single quotes, as in 'C:\\temp'",
  ],
]

/** A warning for each way in which ini's rules change a value that its writer meant as it stands. */
export function changedValues(text: string, name: string): Problem[] {
  const lines = linesOf(text)
  return CHANGES.flatMap(([code, isChanged, reason]) => {
    const [line, ...others] = lines
      .filter((each) => isChanged(splitLine(each).value?.trim() ?? ''))
      .map(({ number }) => number)
    const more = others.length > 5 ? ', …' : ''
    const also = others.length > 0 ? ` (also line ${others.slice(0, 5).join(', ')}${more})` : ''
    return line === undefined ? [] : [warningAt(code, fileOrigin(name, line), reason + also)]
  })
}

/** Whoever doubles every backslash means them as escapes, and so does "one\ntwo". */
function losesBackslash(value: string): boolean {
  if (!value.includes('\\') || (value.startsWith("'") && value.endsWith("'"))) return false
  const isShare = /^"?\\\\[^\\]/.test(value) && /^"?\\\\[^\\]*(\\[^\\]|$)/.test(value)
  const single = value.replaceAll('\\\\', '')
  if (!value.startsWith('"') || !value.endsWith('"'))
    return isShare || (/\\[^;#]/.test(single) && /\\[\\;#]/.test(value))
  const isPath = /^"(?:[a-z]:|\.\.?|~|%\w+%)\\[^\\]/i.test(value) || /^"\S*\w\\[bft]\w{2}\S*"$/.test(single)
  return isShare || isPath || jsonOr(value) === undefined
}

function isCut(value: string): boolean {
  const quote = /^["']/.exec(value)?.[0]
  if (quote && value.endsWith(quote)) return false
  const marker = value.replace(/\\[\\;#]/g, '__').search(/[;#]/)
  if (marker < 0) return false
  // With a comment behind them, ini takes the quotes for part of the value.
  if (quote) return true
  return marker === 0 ? /^.\S/.test(value) : /\S/.test(value.charAt(marker - 1))
}

function linesOf(text: string): IniLine[] {
  return sectionsOf(text)
    .flatMap(({ lines }) => lines)
    .sort((one, other) => one.number - other.number)
}
