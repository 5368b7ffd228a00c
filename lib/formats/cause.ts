import { messageOf, syntaxFault, type Fault } from '../core/fault'
import { isSecretName, maskInText } from '../core/secrets'
import { valueAt } from '../core/tree'

/** A parser's message, without the pieces of the text that parsers like to quote. */
export function withoutExcerpts(message: string, text: string): string {
  const secretLines = text
    .split('\n')
    .filter((line) => isSecretName(line) || maskInText(line) !== line)
    .map((line) => line.slice(line.search(/[=:\s]/) + 1))
    .join('\n')
  return (message.split('\n', 1)[0] ?? '')
    .replace(/(\.\.\.)?"[^]*|>>>.*|!<.*/, '…')
    .replace(/'[^']{2,}'/g, (quoted) => (text.includes(quoted.slice(1, -1)) ? "'…'" : quoted))
    .replace(/[\p{L}\p{N}]{4,}/gu, (word) => (secretLines.includes(word) ? '…' : word))
    .replace(/[\s,:]*…$/, '')
}

/** Turns what a parser threw into an error with the file, and the line if the parser gave one. */
export function faultFrom(error: unknown, name: string, text: string): Fault {
  if (valueAt(error, ['place'])) return withHint(error as Fault, text)
  const message = messageOf(error)
  const { line, lineNumber } = Object(error) as Record<string, unknown>
  const stated = Number(line ?? lineNumber ?? /\bline (\d+)/.exec(message)?.[1] ?? NaN)
  const offset = /\bposition (\d+)/.exec(message)?.[1]
  const counted = offset === undefined ? undefined : text.slice(0, Number(offset)).split('\n').length
  return syntaxFault({ name, line: stated || counted }, withoutExcerpts(message, text))
}

/** Text that was pasted from a web page fails in ways that cannot be seen, or that parsers cannot name. */
function withHint(error: Fault, text: string): Fault {
  const { line } = error.place
  if (line === undefined || error.code !== 'RCASCADE_SYNTAX' || error.reason.includes('Markdown'))
    return error
  const near = text.split('\n', line).slice(-2).join('\n')
  const hint = /^```/m.test(near)
    ? 'remove the Markdown fence'
    : /[:=]\u00a0|^\u00a0/m.test(near)
      ? 'replace the no-break space'
      : ''
  return hint ? syntaxFault(error.place, `${error.reason}; ${hint}`) : error
}
