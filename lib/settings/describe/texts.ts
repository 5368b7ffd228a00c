import stringWidth from 'string-width'
import { printable, showValue } from '../../core/display'
import { dotenvValue } from '../../formats/dotenv/editor'
import type { Setting } from './setting'

const WIDTH = 80
const WIDEST_HEAD = 30

export function helpText(settings: Setting[]): string {
  const heads = settings.map((setting) => `  ${printable(headOf(setting))}`)
  const column =
    heads.reduce(
      (widest, head) => (stringWidth(head) > WIDEST_HEAD ? widest : Math.max(widest, stringWidth(head))),
      14,
    ) + 2
  const lines = settings.flatMap((setting, index) => {
    const { description = '', required, flag, variable, variables = variable ? [variable] : [] } = setting
    const others = flag ? variables : variables.slice(1)
    const notes = [
      required && 'required',
      setting.default !== undefined && `default: ${showValue(setting.default)}`,
      others.length > 0 && `env: ${others.join(' or ')}`,
      ...declaredNotes(setting),
    ]
    const [first = '', ...rest] = wrap(withNotes(description, notes), WIDTH - column)
    const head = heads[index] as string
    const indented = (line: string): string => ' '.repeat(column) + line
    const gap = column - stringWidth(head)
    if (gap >= 2) return [(head + ' '.repeat(gap) + first).trimEnd(), ...rest.map(indented)]
    const headLines = wrap(head, WIDTH - 4).map((line, at) => (at === 0 ? '  ' : '    ') + line)
    return [...headLines, ...[first, ...rest].filter(Boolean).map(indented)]
  })
  return asText(lines)
}

function declaredNotes({ unit, was, deprecated, project }: Setting): string[] {
  const notes = [
    unit && (unit === 'bytes' ? 'in bytes, or as 10MB' : `in ${unit}, or as 1m30s`),
    was && `was ${was.join(' or ')}`,
    project === false && "not from a project's files",
    deprecated && `deprecated${deprecated === true ? '' : `: ${oneLine(deprecated)}`}`,
  ]
  return notes.filter((note): note is string => !!note)
}

function headOf(setting: Setting): string {
  return [...(setting.aliases ?? []), ownHeadOf(setting)].join(', ')
}

function ownHeadOf({ path, type, flag, variable, default: fallback }: Setting): string {
  if (flag && type === 'boolean')
    return fallback === true && flag.startsWith('--') ? `${flag}, --no-${flag.slice(2)}` : flag
  return `${flag ?? variable ?? path} <${type === 'unknown' ? 'value' : type.replace(/"([\w.-]+)"/g, '$1').replaceAll(' | ', '|')}>`
}

export function markdownText(settings: Setting[]): string {
  const fallbackOf = ({ required, default: value }: Setting): string =>
    required ? 'required' : code(value === undefined ? undefined : showValue(value))
  const columns: [string, (setting: Setting) => string][] = [
    ['Setting', ({ path }) => code(path)],
    ['Type', ({ type }) => code(type)],
    ['Default', fallbackOf],
    ['Variable', ({ variable, variables = [variable] }) => variables.map(code).join(', ')],
    ['Flag', ({ flag, aliases = [] }) => [...aliases, flag].map(code).join(', ')],
    [
      'Description',
      (setting) =>
        withNotes(setting.description ?? '', declaredNotes(setting))
          .trim()
          .replace(/[\\`*_[\]<>|~&$]/g, '\\$&'),
    ],
  ]
  const used = columns.filter(([, cellOf], index) => index < 2 || settings.some(cellOf))
  const rows = [
    used.map(([title]) => title),
    used.map(() => '---'),
    ...settings.map((setting) => used.map(([, cellOf]) => cellOf(setting))),
  ]
  return asText(rows.map((cells) => `| ${cells.join(' | ')} |`))
}

function code(text: string | undefined): string {
  if (!text) return ''
  const ticks = '`'.repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1)
  const space = ticks.length > 1 ? ' ' : ''
  return ticks + space + printable(text).replaceAll('|', '\\|') + space + ticks
}

/** All is commented out, so that a copy of the file overrides nothing, and gives no required key an empty text. */
export function envText(settings: Setting[]): string {
  const blocks = settings
    .filter(({ variable }) => variable)
    .map((setting) => {
      const { variable, variables = [], default: value } = setting
      const others = variables.length > 1 && `or ${variables.slice(1).join(' or ')}`
      const comments = commentOn(setting, WIDTH - 2, others).map((line) => `# ${line}`)
      return asText([...comments, `# ${variable}=${exampleOf(value)}`])
    })
  return blocks.join('\n')
}

/** The lines that describe a setting in a file. */
export function commentOn(setting: Setting, width: number, note?: string | false): string[] {
  const { description = '', type, required, secret } = setting
  const notes = [
    type === 'unknown' ? '' : type,
    required && 'required',
    secret && 'secret',
    note,
    ...declaredNotes(setting),
  ]
  return wrap(withNotes(description, notes), width)
}

/** Nothing for a value that does not fit one line. */
function exampleOf(value: unknown): string {
  if (value === undefined || value === null || typeof value === 'function') return ''
  const shown = typeof value === 'string' ? value : showValue(value)
  const text = typeof value !== 'string' && shown.startsWith('"') ? (JSON.parse(shown) as string) : shown
  const spelled = dotenvValue(text, text.includes('\n') ? '"' : '', true) ?? ''
  return printable(spelled) === spelled ? spelled : ''
}

function withNotes(description: string, notes: (string | false | undefined)[]): string {
  const given = notes.filter(Boolean)
  return `${oneLine(description)} ${given.length > 0 ? `(${given.join(', ')})` : ''}`
}

function oneLine(text: string): string {
  return printable(text.replace(/\s+/g, ' ').trim())
}

/** A word that is wider than a line is broken. */
function wrap(text: string, width: number): string[] {
  const lines: string[] = []
  for (const word of text.match(/(?:(?:default|env): )?\S+/g)?.flatMap((each) => piecesOf(each, width)) ??
    []) {
    const last = lines.at(-1)
    if (last !== undefined && stringWidth(`${last} ${word}`) <= width)
      lines[lines.length - 1] = `${last} ${word}`
    else lines.push(word)
  }
  return lines
}

function piecesOf(word: string, width: number): string[] {
  if (stringWidth(word) <= width) return [word]
  const pieces = ['']
  for (const character of word) {
    if (stringWidth(pieces.at(-1) + character) > width) pieces.push('')
    pieces[pieces.length - 1] += character
  }
  return pieces
}

function asText(lines: string[]): string {
  return lines.map((line) => `${line}\n`).join('')
}
