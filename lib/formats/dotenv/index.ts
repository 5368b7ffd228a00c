import { syntaxFault, type FaultError } from '../../core/fault'
import { fileOrigin } from '../../core/layer'
import { warningAt, type Reporter } from '../../core/reporter'
import { Scanner } from '../positions'

export interface DotenvEntry {
  /** Empty for a line that names nothing. */
  name: string
  line: number
  value: string
  /** It was in single quotes, so it is never expanded. */
  isLiteral?: boolean
  /** The offsets of its line's first word, and of its value with the quotes. */
  span?: { start: number; valueStart: number; valueEnd: number }
  /** Why it has no value. */
  fault?: FaultError
}

const ESCAPING_ON_ONE_LINE = /(["'`])(?:\\.|(?!\1)[^\\\n])*\1(?=[ \t]*(?:#|\n|$))/y
const PLAINLY_QUOTED = /(?:"[^"]*"|'[^']*'|`[^`]*`)(?=[ \t]*(?:#|\n|$))/y
const ESCAPING = /(["'`])(?:\\[^]|(?!\1)[^\\])*\1(?=[ \t]*(?:#|\n|$))/y
/** An unquoted value that plainly goes on in the next line. */
const UNFINISHED = /^-----BEGIN [^-]*-----$|[\\{[,]$/

/** By the rules of `util.parseEnv`, which gives no lines, knows no escaped quote, and is not in Node 18. */
export function parseDotenv(text: string, file: string, reporter: Reporter): DotenvEntry[] {
  const scanner = new Scanner(text)
  const entries: DotenvEntry[] = []
  while ((scanner.take(/(?:\s+|#.*)*/y), !scanner.isDone)) {
    const { line, offset: start } = scanner
    const faulty = (name: string, reason: string): DotenvEntry => ({
      name,
      line,
      value: '',
      fault: syntaxFault({ name: file, line }, reason),
    })
    const warn = (code: string, reason: string): void =>
      reporter.warn(warningAt(code, fileOrigin(file, line), reason))

    scanner.take(/export[ \t]+(?![ \t=])/y)
    const name = scanner.take(/[\w.-]+/y) ?? ''
    const last = entries.at(-1)
    if (name && scanner.take(/[ \t]*=[ \t]*/y)) {
      const valueStart = scanner.offset
      const read = readValue(scanner, warn)
      const span = { start, valueStart, valueEnd: scanner.offset }
      entries.push(typeof read === 'string' ? { ...faulty(name, read), span } : { name, line, span, ...read })
    } else if (last?.line === line - 1 && UNFINISHED.test(last.value)) {
      entries.push(faulty(last.name, 'a value goes on over several lines; put it in quotes'))
    } else {
      entries.push(faulty(name, 'expected NAME=value'))
    }
    scanner.take(/[^\n]*/y)
  }
  return entries
}

/** The value, or why there is none. */
function readValue(
  scanner: Scanner,
  warn: (code: string, reason: string) => void,
): Pick<DotenvEntry, 'value' | 'isLiteral'> | string {
  // In `"C:\dir\"` the last quote closes, since none follows that could.
  const escaping = scanner.take(ESCAPING_ON_ONE_LINE)
  const plainlyQuoted = escaping ? undefined : scanner.take(PLAINLY_QUOTED)
  const quoted = escaping ?? plainlyQuoted ?? scanner.take(ESCAPING)
  if (quoted) {
    const quote = quoted.charAt(0)
    const inner = plainlyQuoted ? quoted.slice(1, -1) : quoted.slice(1, -1).replaceAll(`\\${quote}`, quote)
    if (/^"([a-z]:|\\)\\/i.test(quoted) && inner.includes('\\n'))
      warn('RCASCADE_BACKSLASH', 'in double quotes, \\n is a line break; put the path in single quotes')
    return { value: quote === '"' ? inner.replaceAll('\\n', '\n') : inner, isLiteral: quote === "'" }
  }

  const plain = scanner.take(/[^\n]*/y) ?? ''
  if (/^(["'`]).*\1/.test(plain))
    return 'text after the closing quote; put the value in another kind of quotes'
  if (/^["'`]/.test(plain)) return 'a quote is never closed'
  if (/^(?:[^#]*[^\s#]#|#\S)/.test(plain))
    warn('RCASCADE_CUT_VALUE', 'a value is cut at #, which starts a comment; quote it')
  let end = plain.includes('#') ? plain.indexOf('#') : plain.length
  while (plain[end - 1] === ' ' || plain[end - 1] === '\t') end--
  scanner.offset -= plain.length - end
  return { value: plain.slice(0, end) }
}
