// YAML wants the later lines of `[…]`, `{…}` and quoted text indented. js-yaml 4 and most other parsers do not, so
// real files close a bracket at the key's column. Indenting those lines changes nothing else about them.
import { Scanner } from '../positions'

const QUOTED = /"[^"\\]*(?:\\[^][^"\\]*)*"|'[^']*(?:''[^']*)*'/y
/** Indentation, with the dashes of lists and their like. */
const LEAD = /(?:---(?=\s))?[ \t]*(?:[-?:][ \t]+)*/y
const KEY =
  /(?:[&!]\S*[ \t]+)*(?:"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^\n]*?'|[^\s"'[{#|>](?:(?! #).)*?)[ \t]*:(?=\s|$)[ \t]*/y
const PROPERTIES = /(?:[&!]\S*[ \t]*)*/y
const IN_FLOW = /\s+|#.*|[,:?]|[&!][^\s,[\]{}]*|(?:[^\s,[\]{}:]|:(?![\s,[\]{}])|\s+(?![\s#]))+/y

export function withFlowsIndented(text: string): string {
  const scanner = new Scanner(text)
  const take = (pattern: RegExp): string => scanner.take(pattern) ?? ''
  const pieces: string[] = []
  // Of the key or dash whose value is being read, and whether that value is text that deeper lines go on with.
  let column = -1
  let isInText = false

  while (!scanner.isDone) {
    const blanks = take(/[ \t]*/y)
    if (!(isInText && blanks.length > column)) {
      const lead = take(LEAD)
      const key = take(KEY)
      const properties = take(PROPERTIES)
      if (key) column = blanks.length + lead.length
      else if (lead) column = blanks.length + lead.trimEnd().length - 1
      const flow = takeFlow(scanner)
      const rest = take(/[^\n]*\n?/y)
      if (key || lead || flow || rest.trim()) isInText = !flow && /^[^\s#]/.test(rest)
      pieces.push(blanks, lead, key, properties, indented(flow, column + 1), rest)
    } else {
      pieces.push(blanks, take(/[^\n]*\n?/y))
    }
  }
  return pieces.join('')
}

/** A bracket or a quote, up to its partner. */
function takeFlow(scanner: Scanner): string {
  let flow = ''
  let depth = 0
  do {
    const bracket = scanner.take(depth > 0 ? /[[\]{}]/y : /[[{]/y)
    if (bracket) depth += '[{'.includes(bracket) ? 1 : -1
    flow += bracket ?? scanner.take(QUOTED) ?? (depth > 0 ? scanner.take(IN_FLOW) : '')
  } while (depth > 0 && !scanner.isDone)
  return flow
}

/** A line that starts or ends a document stays, so that a bracket that is never closed is still an error. */
function indented(flow: string, width: number): string {
  return flow.replace(/\n(?!(---|\.\.\.)(\s|$))/g, `\n${' '.repeat(width)}`)
}
