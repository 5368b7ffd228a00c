// git stops at a line that it cannot read, and knows neither lists nor single quotes.
import type { Draft } from '../formats/editing/draft'
import { cannotEdit } from '../formats/editing/tools'

const GITS_LINE = /^\s*($|[#;]|\[[a-z\d.-]+( ".*")?\]|[a-z][a-z\d-]*\s*($|=(?!\s*'["[{])))/i
const REASON = 'git cannot read a list, such a key or such a value'

export function isGitsFile(file: string): boolean {
  return /(^|[\\/])(\.gitconfig|\.gitmodules|\.?git[\\/]config)$/.test(file)
}

/** A file that only looks like git's gets a warning. */
export function checkForGit(draft: Draft, before: string, file: string): void {
  if (!isGitsFile(file) && !/^\s*\[\S+ ".*"\]/m.test(before)) return
  const old = new Set(before.split('\n'))
  if (draft.text.split('\n').every((line) => old.has(line) || GITS_LINE.test(line))) return
  if (isGitsFile(file)) throw cannotEdit(`${REASON}; use git config`)
  draft.remarks.push({ code: 'RCASCADE_DIALECT', reason: `is written, but ${REASON}` })
}
