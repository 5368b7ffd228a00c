import { fault, isFault, messageOf, type FaultError } from '../core/fault'
import type { Origin } from '../core/layer'
import { isSecretName } from '../core/secrets/names'
import { maskInText } from '../core/secrets/text'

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
    .replace(/[\s,:]*\u2026$/, '')
}

/** Turns what a parser threw into an error at the text's origin, with the line if the parser gave one. */
export function faultFrom(error: unknown, origin: Origin, text: string): FaultError {
  const ours = isFault(error)
  const code = ours ? error.code : 'RCASCADE_SYNTAX'
  const line = ours ? error.origin.line : lineOf(error, text)
  const reason = ours ? withHint(error, text) : withoutExcerpts(messageOf(error), text)
  return fault(code, line ? { ...origin, line } : origin, reason)
}

function lineOf(error: unknown, text: string): number | undefined {
  const message = messageOf(error)
  const { line, lineNumber } = Object(error) as Record<string, unknown>
  const stated = Number(line ?? lineNumber ?? /\bline (\d+)/.exec(message)?.[1] ?? NaN)
  const offset = /\bposition (\d+)/.exec(message)?.[1]
  return stated || (offset === undefined ? undefined : text.slice(0, Number(offset)).split('\n').length)
}

/** Text that was pasted from a web page fails in ways that cannot be seen, or that parsers cannot name. */
function withHint({ code, reason, origin: { line } }: FaultError, text: string): string {
  if (line === undefined || code !== 'RCASCADE_SYNTAX' || reason.includes('Markdown')) return reason
  const near = text.split('\n', line).slice(-2).join('\n')
  if (/^```/m.test(near)) return `${reason}; remove the Markdown fence`
  return /[:=]\u00a0|^\u00a0/m.test(near) ? `${reason}; replace the no-break space` : reason
}
