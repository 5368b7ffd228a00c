import { printable } from '../core/display'
import { fileOrigin } from '../core/layer'
import { warningAt, type Reporter } from '../core/reporter'
import { maskKey } from '../core/secrets/text'
import { takeCensus } from './census'
import type { BuiltInFormat, Format } from './format'
import type { Position } from './positions'

/** Keys that stand in for comments, and are repeated on purpose. */
const COMMENT_KEY = /^(\/\/|#|[_$]*comment)/i

/** A parser that lets the last of two equal keys win in silence, with a warning for that. */
export function warningOfRepeats(
  parse: Format,
  positions: (text: string) => Position,
): NonNullable<BuiltInFormat['withWarnings']> {
  return (text, file, reporter) => {
    const data = parse(text, file)
    const keys = takeCensus(data)
    // Finding the lines costs more than parsing, and a colon for each key shows that none is lost.
    if (keys < countColons(text)) warnBelow(positions(text), [], file, reporter)
    return data
  }
}

function countColons(text: string): number {
  let count = 0
  for (let at = text.indexOf(':'); at >= 0; at = text.indexOf(':', at + 1))
    if (text[at + 1] !== '/' || text[at - 1] === '"') count++
  return count
}

function warnBelow({ children }: Position, path: string[], file: string, reporter: Reporter): void {
  for (const [key, child] of children ?? []) {
    const keys = [...path, maskKey(key)]
    if (child.lostLine !== undefined && !COMMENT_KEY.test(key)) {
      const reason = printable(
        `"${keys.join('.')}" is also on line ${child.lostLine}, which is ignored; keep one`,
      )
      reporter.warn(warningAt('RCASCADE_REPEATED_KEY', fileOrigin(file, child.line), reason))
    }
    warnBelow(child, keys, file, reporter)
  }
}
