// What ini and TOML share: lines of keys, under headers.
import type { Path } from '../../core/tree'
import type { Pair, Section } from '../span'
import { isSamePath, startsWith } from './data'
import type { Draft } from './draft'

/** The last section of that name. */
export function sectionAt(sections: Section[], path: Path): Section | undefined {
  return sections.filter((section) => isSamePath(section.path, path)).pop()
}

/** Gives a line for a new key, with the indentation and the sign of its nearest neighbour. */
export function lineLike(draft: Draft, model: Pair | undefined, key: string, value: string): string {
  const sign = model ? draft.text.slice(model.keyEnd, model.value.start) : ''
  const usual = sign === '=' ? sign : ' = '
  return `${model ? draft.indentAt(model.start) : ''}${key}${usual}${value}`
}

/** The last key of a section, else of another of its kind. */
export function modelFor(sections: Section[], section?: Section): Pair | undefined {
  const isTop = section?.path.length === 0
  const alike = sections.filter(({ header }) => (header === undefined) === isTop)
  const others = (alike.some(({ pairs }) => pairs.length > 0) || isTop ? alike : sections).flatMap(
    ({ pairs }) => pairs,
  )
  // A key of ini may stand alone.
  return [...others, ...(section?.pairs ?? [])].filter(({ keyEnd, value }) => keyEnd < value.start).pop()
}

export function addToSection(draft: Draft, sections: Section[], section: Section, lines: string): void {
  const last = section.pairs.at(-1)
  const after = last?.end ?? last?.value.end ?? section.header
  const firstHeader = sections[1]?.header
  if (after !== undefined) draft.addLinesAfter(after, lines)
  else if (firstHeader !== undefined) draft.addLinesAbove(firstHeader, lines)
  else draft.append(lines)
}

/** Removes the keys and headers at and below a path, and tells whether there were any. Comment lines stay. */
export function removeLinesAt(draft: Draft, sections: Section[], path: Path): boolean {
  const { length } = draft.text
  const remove = (start: number, end: number): void => {
    const from = draft.lineStart(start)
    const endsOpen = draft.lineEnd(end) === draft.text.length
    draft.removeLines(start, end)
    if (!endsOpen) draft.closeGap(from)
    else if (draft.text.endsWith('\n')) draft.splice(draft.text.length - 1, draft.text.length)
  }
  for (const { path: own, header, pairs } of [...sections].reverse()) {
    for (const pair of pairs.filter((each) => startsWith(each.path, path)).reverse())
      remove(pair.start, pair.end ?? pair.value.end)
    if (header !== undefined && startsWith(own, path)) remove(header, header)
  }
  return draft.text.length < length
}

/** The line that holds the key, or whose value does. Of two, the later counts. */
export function pairHolding(sections: Section[], path: Path): Pair | undefined {
  return sections.flatMap(({ pairs }) => pairs.filter((pair) => startsWith(path, pair.path))).pop()
}

/** Whether a section has no header, or one with no comment on it or under it. */
export function isBareSection(draft: Draft, sections: Section[], path: Path): boolean {
  const isBare = ({ header = 0 }: Section): boolean =>
    /^\[[^#;\n]*\][ \t]*(\n\s*\[|\n\n|\s*$)/.test(draft.text.slice(header))
  return (
    !pairHolding(sections, path) && sections.filter((section) => isSamePath(section.path, path)).every(isBare)
  )
}
