import { hasKeys, isTree, type Path, type Tree } from '../../core/tree'
import type { Pair } from '../span'
import { parseToml, tomlSections } from './parser'
import type { TomlSection } from './sections'
import { inline, putInBrackets, removeInBrackets, type Notation } from '../editing/brackets'
import { isSamePath, startsWith } from '../editing/data'
import { hasUnseen, quoted, cannotEdit, type EditorOf } from '../editing/tools'
import {
  addToSection,
  isBareSection,
  lineLike,
  modelFor,
  pairHolding,
  removeLinesAt,
} from '../editing/sections'

const NOTATION: Notation = {
  gap: /(?:\s|#.*)*/y,
  sign: ' = ',
  keys: spellKeys,
  scalar(value, model) {
    if (value === null) throw cannotEdit('TOML has no null; unset the key instead')
    // Digits alone would be read as a bigint.
    if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) return value.toExponential()
    if (value instanceof Date) return value.toISOString().replace('.000', '')
    if (typeof value !== 'string') return String(value)
    return model.startsWith("'") && !hasUnseen(value) && !value.includes("'") ? `'${value}'` : quoted(value)
  },
}

export const editorOf: EditorOf = (draft) => {
  const scan = (): TomlSection[] => tomlSections(draft.text)
  const spellLike = (model: Pair | undefined, value: unknown): string =>
    inline(value, NOTATION, model && draft.text.slice(model.value.start, model.value.end))

  const put = (path: Path, value: unknown): void => {
    const sections = scan()
    const pair = pairHolding(sections, path)
    if (pair && pair.path.length < path.length)
      return putInBrackets(draft, pair.value, path.slice(pair.path.length), value, NOTATION)
    if (pair) {
      const { start, end } = pair.value
      const text = spellLike(pair, value)
      // To TOML, 2 and 2.0 are of two types.
      const staysFloat = /^-?\d+$/.test(text) && /^[-+]?[\d_]+[.eE]/.test(draft.text.slice(start, end))
      return draft.splice(start, end, staysFloat ? `${text}.0` : text)
    }

    const listMate = sections.filter((section) => isItemOf(path.slice(0, -1), section)).pop()
    if (listMate) return putItem(sections, listMate.names, path, value as Tree)
    add(removeLinesAt(draft, sections, path) ? scan() : sections, path, value)
  }

  const add = (sections: TomlSection[], path: Path, value: unknown): void => {
    const outer = sections.filter((section) => startsWith(path, section.path))
    const home = outer.reduce((one, other) => (other.path.length > one.path.length ? other : one))
    const keys = path.slice(home.path.length)
    // A table that dotted keys have opened can have no header, and one in a list's item would belong to the last item.
    const sibling = home.pairs.filter((pair) => pair.keys[0] === keys[0]).pop()
    const last = home.pairs.at(-1)?.value
    const followsInline = keys.length === 1 && !!last?.members && !last.isList
    const mayOpenTable = !sibling && !followsInline && home.names.length === home.path.length
    if (mayOpenTable && hasKeys(value)) return addTable(path, value)
    if (mayOpenTable && keys.length > 1)
      return addTable(path.slice(0, -1), { [path.at(-1) as string]: value })

    const model = sibling ?? modelFor(sections, home)
    const line = lineLike(draft, model, spellKeys(keys), spellLike(model, value))
    if (sibling) draft.addLinesAfter(sibling.value.end, line)
    else addToSection(draft, sections, home, line)
  }

  const addTable = (path: Path, tree: Tree): void => {
    const hasOwnKeys = Object.values(tree).some((child) => !isTree(child) || Object.keys(child).length === 0)
    const kin = scan()
      .filter((section) => section.path[0] === path[0])
      .pop()
    if (hasOwnKeys && kin) draft.addLinesAfter(endOf(kin), `\n[${spellKeys(path)}]`)
    else if (hasOwnKeys) draft.append(`[${spellKeys(path)}]`, { apart: true })
    fill(path, tree)
  }

  const fill = (path: Path, tree: Tree): void =>
    Object.entries(tree).forEach(([key, child]) => add(scan(), [...path, key], child))

  /** Empties the item of a `[[list]]`, or adds one after the last, and then fills it. */
  const putItem = (sections: TomlSection[], names: Path, path: Path, tree: Tree): void => {
    const own = sections.find((section) => isSamePath(section.path, path))
    const last = sections.filter((section) => startsWith(section.path, own ? path : path.slice(0, -1))).pop()
    draft.addLinesAfter(endOf(last as TomlSection), `${own ? '' : '\n'}[[${spellKeys(names)}]]`)
    if (own) removeLinesAt(draft, sections, path)
    fill(path, tree)
  }

  const remove = (path: Path): void => {
    const sections = scan()
    const pair = pairHolding(sections, path)
    const list = path.slice(0, -1)
    if (!pair && sections.filter((section) => isItemOf(list, section)).length === 1) return put(list, [])
    if (!pair || pair.path.length === path.length) return void removeLinesAt(draft, sections, path)
    removeInBrackets(
      draft,
      () => (pairHolding(scan(), path) as Pair).value,
      path.slice(pair.path.length),
      NOTATION,
    )
  }
  const isBare = (path: Path): boolean => {
    const sections = scan()
    const pair = pairHolding(sections, path)
    if (!pair) return isBareSection(draft, sections, path)
    // A new table is inline only after another.
    const pairs = sections.find((section) => section.pairs.includes(pair))?.pairs ?? []
    const above = pairs[pairs.indexOf(pair) - 1]?.value
    return (
      pair.path.length < path.length ||
      (!!above?.members && !above.isList && !draft.after(pair.value.end).trim())
    )
  }
  return { put, remove, isBare }
}

function endOf({ pairs, header = 0 }: TomlSection): number {
  return pairs.at(-1)?.value.end ?? header
}

function isItemOf(list: Path, { path, names }: TomlSection): boolean {
  return path.length > names.length && path.at(-1) !== names.at(-1) && isSamePath(path.slice(0, -1), list)
}

function spellKeys(keys: Path): string {
  return keys.map((key) => (/^[\w-]+$/.test(key) ? key : quoted(key))).join('.')
}

/** A date, and an integer that only a bigint holds, have literals of their own. */
export function keepType(value: unknown, old: unknown, isDeclared: boolean): unknown {
  if (typeof value !== 'string' || !/^-?\d[\dTZ:.+ -]*$/.test(value)) return undefined
  // A declared date reads text without a zone as local time, which TOML's own literal would not give.
  if (isDeclared && /[T ][\d:.]+$/.test(value)) return undefined
  try {
    const { key } = parseToml(`key = ${value}`, '') as { key: unknown }
    const areDates = old instanceof Date && key instanceof Date
    return areDates || (typeof old === 'bigint' && /^-?\d+$/.test(value)) ? key : undefined
  } catch {
    return undefined
  }
}
