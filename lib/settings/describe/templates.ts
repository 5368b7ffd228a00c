// A config file with every setting commented out, so that it sets nothing until a line is uncommented.
import { printable, spellForJson } from '../../core/display'
import { groupBy } from '../../core/lists'
import { isTree, type Path } from '../../core/tree'
import { quoted } from '../../formats/editing/tools'
import { spellHeader, spellKey, spellValue } from '../../formats/ini/spelling'
import type { Setting } from './setting'
import { commentOn } from './texts'

export type Keyed = [keys: Path, setting: Setting]

const WIDTH = 80

/** A description has two marks, so that it is still a comment when its whole block is uncommented. */
export function yamlTemplate(settings: Keyed[]): string {
  const keyOf = (key: string): string =>
    /^(?!(y|n|yes|no|on|off|true|false|null)$)[a-z_][\w-]*$/i.test(key) ? key : quoted(key)
  const linesOf = (level: Keyed[], indent: string): string[][] =>
    branchesOf(level).map(([key, own, inner]) =>
      own
        ? [...comments(own, '# ', indent), `${indent}${keyOf(key)}: ${JSON.stringify(exampleOf(own))}`]
        : [`${indent}${keyOf(key)}:`, ...linesOf(inner, `${indent}  `).flat()],
    )
  return commentedOut(linesOf(shownOf(settings), ''), '# ')
}

export function jsoncTemplate(settings: Keyed[]): string {
  const linesOf = (level: Keyed[], indent: string): string[][] =>
    branchesOf(level).map(([key, own, inner]) =>
      own
        ? [...comments(own, '// ', indent), `${indent}${quoted(key)}: ${JSON.stringify(exampleOf(own))},`]
        : [`${indent}${quoted(key)}: {`, ...linesOf(inner, `${indent}  `).flat(), `${indent}},`],
    )
  const inside = commentedOut(linesOf(shownOf(settings), ''), '  // ')
  return inside ? `{\n${inside}}\n` : '{}\n'
}

/** With dotted keys, since a key that is uncommented without its header would set another one. */
export function tomlTemplate(settings: Keyed[]): string {
  const keyOf = (key: string): string => (/^[\w-]+$/.test(key) ? key : quoted(key))
  const valueOf = (value: unknown): string => {
    if (Array.isArray(value)) return `[${value.map(valueOf).join(', ')}]`
    if (!isTree(value)) return JSON.stringify(value ?? '')
    return `{${Object.entries(value)
      .map(([key, child]) => ` ${keyOf(key)} = ${valueOf(child)}`)
      .join(',')} }`
  }
  const blocks = shownOf(settings).map(([keys, own]) => [
    ...comments(own, '# '),
    `${keys.map(keyOf).join('.')} = ${valueOf(exampleOf(own))}`,
  ])
  return commentedOut(blocks, '# ')
}

export function iniTemplate(settings: Keyed[]): string {
  const sorted = shownOf(settings).sort(([one], [other]) => Number(one.length > 1) - Number(other.length > 1))
  const blocks = [
    ...groupBy(sorted, ([keys]) => (keys.length > 1 ? spellHeader(keys.slice(0, -1)) : '')),
  ].map(([header, own]) => [
    ...(header ? [header] : []),
    ...own.flatMap(([keys, setting]) => [
      ...comments(setting, '; '),
      `${spellKey(keys.at(-1))} = ${spellValue(exampleOf(setting))}`,
    ]),
  ])
  return commentedOut(blocks, '; ') || '; key = value\n'
}

/** Of an object that has a row of its own, the keys are shown. */
function shownOf(settings: Keyed[]): Keyed[] {
  const shown = settings.filter(([keys, { deprecated }]) => !keys.includes('*') && !deprecated)
  return shown.filter(([keys], index) => !keys.every((key, depth) => key === shown[index + 1]?.[0][depth]))
}

function branchesOf(level: Keyed[]): [key: string, own: Setting | undefined, inner: Keyed[]][] {
  return [...groupBy(level, ([keys]) => keys[0] as string)].map(([key, all]) => [
    key,
    all.find(([keys]) => keys.length === 1)?.[1],
    all.map(([keys, setting]) => [keys.slice(1), setting]),
  ])
}

function comments(setting: Setting, mark: string, indent = ''): string[] {
  return commentOn(setting, Math.max(20, WIDTH - 5 - mark.length - indent.length)).map(
    (line) => indent + mark + line,
  )
}

function commentedOut(blocks: string[][], mark: string): string {
  return blocks.map((lines) => lines.map((line) => `${mark}${printable(line)}\n`).join('')).join('\n')
}

/** The default as plain data, or else an empty value of the type. */
function exampleOf({ default: value, type }: Setting): unknown {
  const json = JSON.stringify(value, spellForJson) as string | undefined
  if (json !== undefined) return JSON.parse(json)
  if (type.endsWith('[]')) return []
  if (/^(object|Record|\{)/.test(type)) return {}
  return type === 'number' ? 0 : type === 'boolean' ? false : (/^"([^"\\]*)"/.exec(type)?.[1] ?? '')
}
