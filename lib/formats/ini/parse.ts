import ini = require('ini')
import { fileOrigin } from '../../core/layer'
import { MAX_DEPTH, tooDeep } from '../../core/limits'
import { isObject, ownValue, type Tree } from '../../core/tree'
import { keyOf, pathOf, sectionNameIn, sectionsOf, splitLine, type IniLine } from './lines'

interface IniOptions {
  exact?: boolean
  /** Hears of a section that has the name of a key, so that one of the two is lost. */
  onClash?: (line: number | undefined) => void
}

/** A header, or a line that ini would misread. */
const SPECIAL_LINE = /\n[^\S\n]*[['=][^\n]*/g

/**
 * The ini package gets the sections under numbers, and they are nested here. Given their names it
 * throws when a key and a section share one, nests `a.b=null`, and lets `[a.b]` erase `[a.b.c]`.
 */
export function parseIni(text: string, file: string, { exact = false, onClash }: IniOptions = {}): Tree {
  const numbers = new Map<string, number>()
  const numbered = `\n${prepared(text, exact)}`.replace(SPECIAL_LINE, (special) => {
    const line = special.trim()
    const name = sectionNameIn(line)
    if (name === undefined) return `\n${withTextKey(line)}`
    if (!numbers.has(name)) numbers.set(name, numbers.size + 1)
    return `\n[${numbers.get(name)}]`
  })
  const decoded = Object.values(ini.decode(`[0]${numbered}`)) as Tree[]
  for (const data of decoded) Object.setPrototypeOf(data, Object.prototype)
  if (text.includes('[]'))
    sectionsOf(text).forEach(({ lines }, number) => dropBlankStarts(decoded[number] as Tree, lines))

  const root = decoded[0] as Tree
  let clash: number | undefined
  const sections = [...numbers].map(([name, number]) => ({ path: pathOf(name, exact), number }))
  // Parents first, so that the order of the sections in the file does not matter.
  for (const { path, number } of sections.sort((one, other) => one.path.length - other.path.length)) {
    if (path.length >= MAX_DEPTH) throw tooDeep(fileOrigin(file))
    if (!path.includes('__proto__') && !place(root, path, decoded[number] as Tree)) clash ??= number
  }
  if (clash) onClash?.(sectionsOf(text)[clash]?.line)
  return root
}

/** False if a key is in the way. As in rc, a key beats a plain section, and a dotted section beats a key. */
function place(root: Tree, path: string[], data: Tree): boolean {
  let isClear = true
  let parent = root
  for (const [depth, key] of path.entries()) {
    const existing = ownValue(parent, key)
    if (existing && !isObject(existing)) isClear = false
    if (!isClear && path.length === 1) return false
    parent = isObject(existing) ? existing : (parent[key] = depth === path.length - 1 ? data : {})
  }
  if (parent !== data) Object.assign(parent, data)
  return isClear
}

/** Most texts need no look at each line. To ini, a line separator at a line's end spoils the line. */
function prepared(text: string, exact: boolean): string {
  if (!(exact && /'-?\d/.test(text)) && !/[\u2028\u2029]/.test(text)) return text
  const lines = text.split('\n').map((line) => line.trim())
  return (exact ? lines.map(withExactNumber) : lines).join('\n')
}

/** ini reads what is in single quotes as JSON, which would round a long id, and make 1.1 of '1.10'. */
function withExactNumber(line: string): string {
  const [, start, digits] = (line.endsWith("'") && /^([^=]*=\s*)'(-?\d[\d.e+-]*)'$/i.exec(line)) || []
  return digits && `${Number(digits)}` !== digits ? `${start}"${digits}"` : line
}

/** ini throws on a key such as `'null'`, which it takes for JSON. */
function withTextKey(text: string): string {
  const { key, value } = splitLine({ text })
  if (!key.endsWith("'") || !/^'\s*(null|[[{])/.test(key)) return text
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
