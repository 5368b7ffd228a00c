import { isTree, valueAt, type Path } from '../../core/tree'
import type { Pair, Section } from '../span'
import { changed, isSamePath, startsWith } from '../editing/data'
import type { Draft } from '../editing/draft'
import type { EditorOf } from '../editing/tools'
import { endsInBackslash, markContinuedLines } from './continued'
import { checkComment, checkLinesOf } from './guards'
import { iniSections, isItem } from './sections'
import { spellHeader, spellKey, spellValue } from './spelling'
import {
  addToSection,
  isBareSection,
  lineLike,
  modelFor,
  pairHolding,
  removeLinesAt,
  sectionAt,
} from '../editing/sections'

export const editorOf = iniEditor(true)

/** `exact` is as for `sectionsOf`. */
export function iniEditor(exact: boolean): EditorOf {
  return (draft, parse) => {
    let isPythons = false
    const scan = (): Section[] => {
      const sections = iniSections(draft.text, exact)
      isPythons = markContinuedLines(draft.text, sections)
      return sections
    }
    const spelled = (value: unknown, model?: string): string => {
      const text = spellValue(value, model)
      if (isPythons && /^["']/.test(text))
        draft.remarks.push({
          code: 'RCASCADE_DIALECT',
          reason: "is written in quotes, which Python's configparser takes for part of the value",
        })
      return text
    }

    const replace = (pair: Pair, value: unknown): void => {
      checkComment(pair, draft)
      replaceValue(draft, pair, spelled(value, draft.text.slice(pair.value.start, pair.value.end)), isPythons)
    }

    /** For a path into a value that is JSON in single quotes. */
    const changeWithin = (pair: Pair, path: Path, value: unknown): void =>
      replace(pair, changed(valueAt(parse(draft.text), pair.path), path.slice(pair.path.length), value))

    const put = (path: Path, value: unknown): void => {
      const sections = scan()
      checkLinesOf(path, sections, draft)
      const pair = pairHolding(sections, path)
      if (pair && pair.path.length < path.length) return changeWithin(pair, path, value)
      if (pair && (isItem(pair) || !(isTree(value) || isFilledList(value)))) return replace(pair, value)
      if (pair && isFilledList(value)) {
        // The key becomes the list's first line, and so keeps its place and its comments.
        draft.splice(pair.start, pair.keyEnd, spellKey(path.at(-1), '[]'))
        return value.forEach((item, index) => put([...path, `${index}`], item))
      }
      const last = itemsOf(path.slice(0, -1), sections).pop()
      if (last)
        return draft.addLinesAfter(
          last.start,
          lineLike(draft, last, spellKey(last.keys[0], '[]'), spelled(value)),
        )
      add(removeLinesAt(draft, sections, path) ? scan() : sections, path, value)
    }

    const add = (all: Section[], path: Path, value: unknown): void => {
      // A new key stands as the first line of a value does, and after its last.
      const sections = all.map((each) => ({
        ...each,
        pairs: each.pairs.filter(({ continues }) => !continues),
      }))
      if (isTree(value)) {
        const entries = Object.entries(value)
        if (entries.length === 0) addSection(draft, sections, path, '')
        return entries.forEach(([key, child]) => add(scan(), [...path, key], child))
      }
      const section = sectionAt(sections, path.slice(0, -1))
      const line = (item: unknown, suffix?: string): string =>
        lineLike(draft, modelFor(sections, section), spellKey(path.at(-1), suffix), spelled(item))
      const lines = isFilledList(value) ? value.map((item) => line(item, '[]')).join('\n') : line(value)
      const last = section?.pairs.at(-1)
      // To git, a line right after a backslash would be part of that value.
      const gap = last && endsInBackslash(draft.text, draft.lineEnd(last.end ?? last.start)) ? '\n' : ''
      if (section) addToSection(draft, sections, section, gap + lines)
      else addSection(draft, sections, path.slice(0, -1), `\n${lines}`)
    }

    const remove = (path: Path): void => {
      const sections = scan()
      checkLinesOf(path, sections, draft)
      const pair = pairHolding(sections, path)
      if (pair && pair.path.length < path.length) changeWithin(pair, path, undefined)
      else if (itemsOf(path.slice(0, -1), sections).length === 1) put(path.slice(0, -1), [])
      else removeLinesAt(draft, sections, path)
    }
    return { put, remove, isBare: (path) => isBareSection(draft, scan(), path) }
  }
}

function replaceValue(
  draft: Draft,
  { start, keyEnd, value: old }: Pair,
  text: string,
  isPythons: boolean,
): void {
  const sign = draft.text.slice(keyEnd, old.start)
  const lead = !sign.includes('=') ? ' = ' : old.start === old.end && /^ +=$/.test(sign) ? ' ' : ''
  const comment = draft.after(old.end)
  // With a comment behind them, ini takes quotes for part of the value. And others take `#top` in `url = /#top` for that.
  const movesComment = /^["']/.test(text) || isPythons || /^\S/.test(comment)
  if (!comment.trim() || !movesComment) return draft.splice(old.start, old.end, lead + text)
  draft.splice(old.start, draft.lineEnd(old.end), lead + text)
  draft.insert(start, `${comment.trim()}\n${draft.indentAt(start)}`)
}

function addSection(draft: Draft, sections: Section[], path: Path, lines: string): void {
  // In rc 1.2.8, a later [a.b] erases [a.b.c].
  const inner = sections.find((section) => startsWith(section.path, path))?.header
  if (inner === undefined) draft.append(spellHeader(path) + lines, { apart: true })
  else draft.addLinesAbove(inner, spellHeader(path) + lines)
}

function itemsOf(list: Path, sections: Section[]): Pair[] {
  return sections.flatMap(({ pairs }) =>
    pairs.filter((pair) => isItem(pair) && isSamePath(pair.path.slice(0, -1), list)),
  )
}

function isFilledList(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.length > 0
}
