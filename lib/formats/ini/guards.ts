// The edits that would be right for this package's reading of ini, and would damage the file for its other readers.
import type { Path } from '../../core/tree'
import { isSamePath, startsWith } from '../editing/data'
import type { Draft } from '../editing/draft'
import { cannotEdit } from '../editing/tools'
import type { Pair, Section } from '../span'
import { isItem } from './sections'

export function checkLinesOf(path: Path, sections: Section[], draft: Draft): void {
  const own = sections.flatMap(({ pairs }) => pairs.filter((pair) => startsWith(path, pair.path)))
  if (own.some((pair) => pair.continues || pair.end !== undefined))
    throw cannotEdit('the key is part of a value that goes on over several lines; edit it by hand')
  if (own.filter((pair) => !isItem(pair) && isSamePath(pair.path, path)).length > 1)
    throw cannotEdit('the key stands in the file more than once; edit it by hand')
  if (hasHeaderInValue(sections, draft))
    throw cannotEdit(
      'a line in brackets may be part of a value that goes on over several lines; edit it by hand',
    )
}

function hasHeaderInValue(sections: Section[], draft: Draft): boolean {
  return sections.some(({ header }, index) => {
    const last = sections[index - 1]?.pairs.filter(({ continues }) => !continues).pop()
    const isOpen = last && (last.end !== undefined || last.value.start === last.value.end)
    return (
      !!isOpen && header !== undefined && draft.indentAt(header).length > draft.indentAt(last.start).length
    )
  })
}

/** To git, the `;` in `!"git fetch; git rebase"` starts no comment. */
export function checkComment({ value }: Pair, draft: Draft): void {
  const [text, comment] = [draft.text.slice(value.start, value.end), draft.after(value.end)]
  const isOpen = (quote: string): boolean =>
    text.replace(/\\./g, '').split(quote).length % 2 === 0 && comment.includes(quote)
  if (isOpen('"') || isOpen("'"))
    throw cannotEdit('its value has a ; or # within quotes, where readers of ini disagree; edit it by hand')
}
