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

/** A warning if ini's rules change a value that its writer meant whole. */
export function cutValue(text: string, name: string): Problem | undefined {
  const [line, ...others] = linesOf(text)
    .filter(isCut)
    .map(({ number }) => number)
  if (line === undefined) return undefined
  const more = others.length > 5 ? ', …' : ''
  const also = others.length > 0 ? ` (also line ${others.slice(0, 5).join(', ')}${more})` : ''
  const reason = `a value is cut at # or ;, which starts a comment; quote it, with nothing after the quotes${also}`
  return warningAt('RCASCADE_CUT_VALUE', fileOrigin(name, line), reason)
}

function isCut(line: IniLine): boolean {
  const value = splitLine(line).value?.trim() ?? ''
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
