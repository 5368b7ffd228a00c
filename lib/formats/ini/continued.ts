// This package reads each line of ini by itself. git, Python and the AWS tools let a value go on over several.
import type { Pair, Section } from '../span'

const LIKE_A_KEY = /^[\w.-]+\s*=(?!=)/

/** Marks the lines that go on with an earlier value. Tells whether any does so by its indentation, as in Python's files. */
export function markContinuedLines(text: string, sections: Section[]): boolean {
  const indentOf = ({ start }: Pair): number => start - (text.lastIndexOf('\n', start) + 1)
  const ended = `${text}\n`
  const endOf = ({ start }: Pair): number => ended.indexOf('\n', start)
  // git indents its keys, and not always alike.
  const indentsKeys = sections.some(({ pairs: [first] }) => first && indentOf(first) > 0)
  let hasIndented = false

  for (const { pairs } of sections) {
    let head: Pair | undefined
    let lastEnd = 0
    for (const pair of pairs) {
      const line = text.slice(pair.start, endOf(pair))
      const followsBackslash =
        !!head && pair.start - indentOf(pair) === lastEnd + 1 && endsInBackslash(text, lastEnd)
      const isIndented = !!head && indentOf(pair) > indentOf(head) && !(indentsKeys && LIKE_A_KEY.test(line))
      lastEnd = endOf(pair)
      hasIndented ||= isIndented && !followsBackslash
      if (head && (followsBackslash || isIndented)) [pair.continues, head.end] = [true, lastEnd]
      else head = pair
    }
  }
  return hasIndented
}

/** In one that is not itself escaped. */
export function endsInBackslash(text: string, lineEnd: number): boolean {
  let count = 0
  while (text[lineEnd - count - 1] === '\\') count++
  return count % 2 === 1
}
