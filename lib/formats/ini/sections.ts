import { idOf } from '../../core/tree'
import { keyOf, pathOf, sectionNameIn } from './lines'
import type { Pair, Section, Span } from '../span'

/** Unlike `sectionsOf`, it gives offsets, and keeps a repeated section apart. */
export function iniSections(text: string, exact: boolean): Section[] {
  let section: Section = { path: [], pairs: [] }
  const sections = [section]
  const lists = new Set<string>()
  for (const { 1: line = '', 0: indented, index } of text.matchAll(/(?<![^\n])[^\S\n]*([^\s;#][^\n]*)/g)) {
    const start = index + indented.length - line.length
    const name = sectionNameIn(line.trim())
    if (name !== undefined) {
      sections.push((section = { path: pathOf(name, exact), header: start, pairs: [] }))
      continue
    }
    const { key, appends } = keyOf({ text: line.trim() })
    const { keyEnd, value } = offsetsIn(line, start)
    section.pairs.push({ keys: [key], path: [...section.path, key], start, keyEnd, value })
    if (appends) lists.add(idOf([...section.path, key]))
  }
  if (lists.size > 0) numberItems(sections, lists)
  return sections
}

export function isItem({ keys }: Pair): boolean {
  return keys.length > 1
}

/** Beside `key[]` lines, a plain `key` line is an item too. */
function numberItems(sections: Section[], lists: Set<string>): void {
  const lengths = new Map<string, number>()
  for (const pair of sections.flatMap(({ pairs }) => pairs)) {
    const id = idOf(pair.path)
    if (!lists.has(id)) continue
    const index = lengths.get(id) ?? 0
    lengths.set(id, index + 1)
    pair.keys = [...pair.keys, `${index}`]
    pair.path = [...pair.path, `${index}`]
  }
}

/** A value runs to the end of its line if it is in quotes, and else up to a comment. */
function offsetsIn(line: string, start: number): { keyEnd: number; value: Span } {
  const [, key = '', sign = '', rest = ''] = /^([^=]*)(=[ \t]*)?([^]*)/.exec(line) ?? []
  const uncommented = (text: string): string => /^(?:\\[^]?|[^\\;#])*/.exec(text)?.[0].trimEnd() ?? ''
  const keyEnd = start + (sign ? key.trimEnd() : uncommented(key)).length
  const from = sign ? start + key.length + sign.length : keyEnd
  const text = /^(["'])[^]*\1\s*$/.test(rest) ? rest.trimEnd() : uncommented(rest)
  return { keyEnd, value: { start: from, end: from + text.length } }
}
