import ini = require('ini')
import { fileOrigin } from '../../core/layer'
import { MAX_DEPTH, tooDeep } from '../../core/limits'
import { isObject, ownValue, type Tree } from '../../core/tree'
import { keyOf, sectionsOf, splitLine, type IniLine, type IniSection } from './lines'

interface IniOptions {
  exact?: boolean
  /** Hears of a section that has the name of a key, so that one of the two is lost. */
  onClash?: (line: number | undefined) => void
}

/**
 * The ini package decodes one section at a time, and they are nested here. Given a whole file it
 * throws when a key and a section share a name, nests `a.b=null`, and lets `[a.b]` erase `[a.b.c]`.
 */
export function parseIni(text: string, file: string, { exact = false, onClash }: IniOptions = {}): Tree {
  const sections = sectionsOf(text, exact)
  const root: Tree = {}
  // Parents first, so that the order of the sections in the file does not matter.
  for (const section of sections.length > 2 ? sections.sort(byDepth) : sections) {
    if (section.path.length >= MAX_DEPTH) throw tooDeep(fileOrigin(file))
    if (section.path.includes('__proto__')) continue
    const target = openSection(root, section, onClash)
    if (target) Object.assign(target, decodeLines(exact ? section.lines.map(withExactNumber) : section.lines))
  }
  return root
}

function byDepth(one: IniSection, other: IniSection): number {
  return one.path.length - other.path.length
}

function openSection(
  root: Tree,
  { path, line }: IniSection,
  onClash?: (line?: number) => void,
): Tree | undefined {
  let parent = root
  for (const key of path) {
    const existing = ownValue(parent, key)
    if (existing && !isObject(existing)) {
      onClash?.(line)
      // As in rc: a key beats a plain section, and a dotted section beats a key.
      if (path.length === 1) return undefined
    }
    parent = isObject(existing) ? existing : (parent[key] = {})
  }
  return parent
}

function decodeLines(lines: IniLine[]): Tree {
  let text = '[section]'
  for (const line of lines) text += `\n${line.text[0] === "'" ? withTextKey(line) : line.text}`
  const data = ini.decode(text).section as Tree
  if (text.includes('[]')) dropBlankStarts(data, lines)
  return data
}

/** ini reads what is in single quotes as JSON, which would round a long id, and make 1.1 of '1.10'. */
function withExactNumber(line: IniLine): IniLine {
  const [, start, digits] =
    (line.text.endsWith("'") && /^([^=]*=\s*)'(-?\d[\d.e+-]*)'$/i.exec(line.text)) || []
  return digits && `${Number(digits)}` !== digits ? { ...line, text: `${start}"${digits}"` } : line
}

/** ini throws on a key such as `'null'`, which it takes for JSON. */
function withTextKey(line: IniLine): string {
  const { key, value } = splitLine(line)
  if (!key.endsWith("'") || !/^'\s*(null|[[{])/.test(key)) return line.text
  return JSON.stringify(key.slice(1, -1)) + (value === undefined ? '' : `=${value}`)
}

/** In rc, `ca=` followed by `ca[]=x` is `['x']`. Later versions of ini keep the blank. */
function dropBlankStarts(data: Tree, lines: IniLine[]): void {
  const seen = new Set<string>()
  for (const line of lines) {
    const { key, appends } = keyOf(line)
    const list = data[key]
    const startedPlain = !appends && !seen.has(key) && splitLine(line).value?.trim()[0] !== "'"
    if (startedPlain && Array.isArray(list) && !list[0]) list.shift()
    seen.add(key)
  }
}
