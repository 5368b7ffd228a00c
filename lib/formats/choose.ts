import type { BuiltInFormat, Format } from './format'
import { opensAsJson } from './json/index'

/** By extension. */
export type Formats = Pick<ReadonlyMap<string, Format>, 'get'>

/** By extension too, since a program may bring its own loader for `.ts`. */
export function runsCode(extension: string, formats: Formats): boolean {
  return (
    /^[cm]?[jt]s$/.test(extension) || (formats.get(extension) as BuiltInFormat | undefined)?.kind === 'code'
  )
}

/** With a space after it, since ini may have a key such as `/*.js`. */
const UNCLOSED_COMMENT = /^\s*\/\*+\s(?![^]*\*\/)/

/** The extension that a file without one would have. */
export function extensionByContent(text: string): 'json' | 'yaml' | 'ini' {
  if (opensAsJson(text) || UNCLOSED_COMMENT.test(text)) return 'json'
  const firstLine = /^[ \t]*([^\s#;].*)/m.exec(text)?.[1] ?? ''
  return /^(---|%YAML|- |\{|(?!\/[/*])[^=[]*:(\s|$))/.test(firstLine) ? 'yaml' : 'ini'
}
