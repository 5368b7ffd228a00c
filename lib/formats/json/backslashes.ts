import { fileOrigin } from '../../core/layer'
import { warningAt, type Reporter } from '../../core/reporter'
import { lineCounter } from '../positions'

export const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\[^]|(?!\1)[^\\])*\1?/g

/** A backslash that JSON5 drops, or that follows a drive's letter or a dot, as in `"C:\temp"`. Not `"Q:\n"` or `"A:\n"`. */
const LOST_BACKSLASH = /\\[^"'/bfnrtuvx0\n\u2028\u2029]|^.(?:[c-pr-zC-PR-Z]:|\.\.?)\\[a-z0]/
const MAY_LOSE = /\\[^"\\/nu]|["'](?:[a-zA-Z]:|\.\.?)\\[nu]/

export function warnOfLostBackslashes(text: string, file: string, reporter: Reporter): void {
  if (!text.includes('\\') || !MAY_LOSE.test(text)) return
  const lineAt = lineCounter(text)
  for (const { 0: token, 1: quote, index } of text.matchAll(COMMENT_OR_STRING)) {
    if (!quote || !LOST_BACKSLASH.test(token.replaceAll('\\\\', '_'))) continue
    const reason = 'a backslash is taken for an escape; write each as \\\\, as in "C:\\\\temp"'
    reporter.warn(warningAt('RCASCADE_BACKSLASH', fileOrigin(file, lineAt(index)), reason))
  }
}
