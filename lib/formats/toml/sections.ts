import { parse } from 'smol-toml'
import { idOf, type Path } from '../../core/tree'
import { Scanner } from '../positions'
import type { Member, Section, Span } from '../span'

const GAP = /(?:[\s,]|#.*)*/y
const KEY = /[\w-]+|"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'/y
const STRING = /"""(?:[^"\\]+|\\[^]|"(?!""))*"{3,5}|'''[^]*?'{3,5}|"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'/y
const SCALAR = /[^,\]}#\n]+/y

export interface TomlSection extends Section {
  /** The header's keys: its path, without the indexes of `[[lists]]`. */
  names: Path
}

/** smol-toml keeps neither offsets nor a scalar's text. This runs only on what it has accepted. */
export function tomlSections(text: string): TomlSection[] {
  const scanner = new Scanner(text)

  function readKeys(): string[] {
    const keys = []
    do {
      scanner.take(/\s*/y)
      const key = scanner.take(KEY) ?? ''
      keys.push(/^["']/.test(key) ? (parse(`key = ${key}`).key as string) : key)
    } while (scanner.take(/\s*\./y))
    return keys
  }

  function readMember(index?: number): Member {
    const start = scanner.offset
    const keys = index === undefined ? readKeys() : [`${index}`]
    const keyEnd = scanner.offset
    if (index === undefined) scanner.take(/\s*=[ \t]*/y)
    return { keys, start, keyEnd, value: readValue() }
  }

  function readValue(): Span {
    const start = scanner.offset
    const opener = scanner.take(/[[{]/y)
    if (!opener) {
      const token = scanner.take(STRING) ?? scanner.take(SCALAR)?.trimEnd() ?? scanner.take(/[^]/y) ?? ''
      return { start, end: start + token.length }
    }
    const members: Member[] = []
    while ((scanner.take(GAP), !scanner.isDone && !scanner.take(/[\]}]/y)))
      members.push(readMember(opener === '[' ? members.length : undefined))
    return { start, end: scanner.offset, members, isList: opener === '[' }
  }

  /** The length of each `[[list]]` so far. On the way to another table, a list stands for its last item. */
  const lengths = new Map<string, number>()
  function pathOf(names: Path, addsItem: boolean): Path {
    const path: string[] = []
    for (const [depth, name] of names.entries()) {
      path.push(name)
      const id = idOf(path)
      if (addsItem && depth === names.length - 1) lengths.set(id, (lengths.get(id) ?? 0) + 1)
      const length = lengths.get(id)
      if (length) path.push(`${length - 1}`)
    }
    return path
  }

  let section: TomlSection = { path: [], names: [], pairs: [] }
  const sections = [section]
  while ((scanner.take(GAP), !scanner.isDone)) {
    const header = scanner.offset
    const opener = scanner.take(/\[\[?/y)
    if (opener) {
      const names = readKeys()
      scanner.take(/\s*\]\]?/y)
      sections.push((section = { path: pathOf(names, opener === '[['), names, header, pairs: [] }))
    } else {
      const member = readMember()
      section.pairs.push({ ...member, path: [...section.path, ...member.keys] })
    }
  }
  return sections
}
