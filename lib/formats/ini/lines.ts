import ini = require('ini')

export interface IniLine {
  number: number
  text: string
}

export interface IniSection {
  path: string[]
  line?: number
  lines: IniLine[]
}

const HEADER = /^\[([^\]]*)\]\s*(?:$|[;#]|\/\/)/

/**
 * Groups the lines that carry data. The first section is the top of the file; a repeated one is joined.
 * `exact` is for load(), which need not repeat rc's misreadings.
 */
export function sectionsOf(text: string, exact = false): IniSection[] {
  let section: IniSection = { path: [], lines: [] }
  const sections = new Map<string | undefined, IniSection>([[undefined, section]])
  let number = 0
  for (const rawLine of text.split('\n')) {
    number++
    const line = rawLine.trim()
    if (line === '' || line[0] === ';' || line[0] === '#') continue
    const name = sectionNameIn(line)
    if (name !== undefined) {
      section = sections.get(name) ?? { path: pathOf(name, exact), line: number, lines: [] }
      sections.set(name, section)
    } else {
      section.lines.push({ number, text: line })
    }
  }
  return [...sections.values()]
}

/** Of a line without blanks around it. */
export function sectionNameIn(line: string): string | undefined {
  const name = line[0] === '[' ? HEADER.exec(line)?.[1] : undefined
  return name === undefined || /^[\w.-]*$/.test(name) ? name : unquoteName(name)
}

export function pathOf(name: string, exact: boolean): string[] {
  if (!name.includes('\\') && !name.includes('"')) return name.split('.')
  // As in git, a dot between quotes is part of the name: [remote "lib-1.0"].
  const escaped = exact ? name.replace(/"[^"]*"/g, (quoted) => quoted.replace(/\\?\./g, '\\.')) : name
  return escaped.split(/(?<!\\)\./).map((part) => part.replaceAll('\\.', '.'))
}

/** ini reads what is in single quotes as JSON, so a name may come back as any type. */
function unquoteName(text: string): string {
  const name: unknown = ini.unsafe(text)
  return typeof name === 'string' ? name : JSON.stringify(name)
}

export function splitLine({ text }: Pick<IniLine, 'text'>): { key: string; value: string | undefined } {
  const equals = text.indexOf('=')
  if (equals < 0) return { key: text, value: undefined }
  return { key: text.slice(0, equals).trimEnd(), value: text.slice(equals + 1) }
}

/** The key that a line sets, and whether it is written `key[]`. */
export function keyOf(line: Pick<IniLine, 'text'>): { key: string; appends: boolean } {
  const key = unquoteName(splitLine(line).key)
  const appends = key.length > 2 && key.endsWith('[]')
  return { key: appends ? key.slice(0, -2) : key, appends }
}
