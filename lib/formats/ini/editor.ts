import { isTree, valueAt, type Path } from '../../core/tree'
import type { Pair, Section } from '../span'
import { changed, isSamePath, startsWith } from '../editing/data'
import type { Draft } from '../editing/draft'
import type { EditorOf } from '../editing/tools'
import { iniSections, isItem } from './sections'
import { spellHeader, spellKey, spellValue } from './spelling'
import { addToSection, lineLike, modelFor, pairHolding, removeLinesAt, sectionAt } from '../editing/sections'

export const editorOf = iniEditor(true)

/** `exact` is as for `sectionsOf`. */
export function iniEditor(exact: boolean): EditorOf {
  return (draft, parse) => {
    const scan = (): Section[] => iniSections(draft.text, exact)

    /** For a path into a value that is JSON in single quotes. */
    const changeWithin = (pair: Pair, path: Path, value: unknown): void =>
      replace(
        draft,
        pair,
        changed(valueAt(parse(draft.text), pair.path), path.slice(pair.path.length), value),
      )

    const put = (path: Path, value: unknown): void => {
      const sections = scan()
      const pair = pairHolding(sections, path)
      if (pair && pair.path.length < path.length) return changeWithin(pair, path, value)
      if (pair && (isItem(pair) || !(isTree(value) || isFilledList(value))))
        return replace(draft, pair, value)
      if (pair && isFilledList(value)) {
        // The key becomes the list's first line, and so keeps its place and its comments.
        draft.splice(pair.start, pair.keyEnd, spellKey(path.at(-1), '[]'))
        return value.forEach((item, index) => put([...path, `${index}`], item))
      }
      const last = itemsOf(path.slice(0, -1), sections).pop()
      if (last)
        return draft.addLinesAfter(
          last.start,
          lineLike(draft, last, spellKey(last.keys[0], '[]'), spellValue(value)),
        )
      add(removeLinesAt(draft, sections, path) ? scan() : sections, path, value)
    }

    const add = (sections: Section[], path: Path, value: unknown): void => {
      if (isTree(value)) {
        const entries = Object.entries(value)
        if (entries.length === 0) addSection(draft, sections, path, '')
        return entries.forEach(([key, child]) => add(scan(), [...path, key], child))
      }
      const section = sectionAt(sections, path.slice(0, -1))
      const line = (item: unknown, suffix?: string): string =>
        lineLike(draft, modelFor(sections, section), spellKey(path.at(-1), suffix), spellValue(item))
      const lines = isFilledList(value) ? value.map((item) => line(item, '[]')).join('\n') : line(value)
      if (section) addToSection(draft, sections, section, lines)
      else addSection(draft, sections, path.slice(0, -1), `\n${lines}`)
    }

    const remove = (path: Path): void => {
      const sections = scan()
      const pair = pairHolding(sections, path)
      if (pair && pair.path.length < path.length) changeWithin(pair, path, undefined)
      else if (itemsOf(path.slice(0, -1), sections).length === 1) put(path.slice(0, -1), [])
      else removeLinesAt(draft, sections, path)
    }
    return { put, remove }
  }
}

function replace(draft: Draft, { start, keyEnd, value: old }: Pair, value: unknown): void {
  const sign = draft.text.slice(keyEnd, old.start)
  const lead = !sign.includes('=') ? ' = ' : old.start === old.end && /^ +=$/.test(sign) ? ' ' : ''
  const text = spellValue(value, draft.text.slice(old.start, old.end))
  const comment = draft.after(old.end)
  if (!comment.trim() || !/^["']/.test(text))
    return draft.splice(old.start, old.end, lead + text + (/^\S/.test(comment) ? ' ' : ''))
  // With a comment behind them, ini takes the quotes for part of the value.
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
