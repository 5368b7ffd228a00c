import { dirname, isAbsolute, join, relative, sep } from 'node:path'
import { printable, spellForJson } from '../core/display'
import { describeOrigin, type Origin } from '../core/layer'
import { processSurroundings } from '../core/process'
import { holds } from '../files/compare'
import type { Problem } from '../load'

const STYLES = { plain: 0, bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 }
export type Style = keyof typeof STYLES

export function paint(text: string, style: Style, stream: NodeJS.WriteStream = process.stdout): string {
  const colours = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb'
  return colours && text && style !== 'plain' ? `\u001b[${STYLES[style]}m${text}\u001b[0m` : text
}

export function print(lines: string[]): void {
  if (lines.length > 0) process.stdout.write(`${lines.join('\n')}\n`)
}

/** Undefined, which JSON would drop with its key, is given as null. */
export function printJson(value: unknown): void {
  const spell = (key: string, item: unknown): unknown => spellForJson(key, item) ?? null
  print(JSON.stringify(value, spell, 2).split('\n').map(printable))
}

export function complain(label: 'error' | 'warning', problems: readonly Pick<Problem, 'message'>[]): void {
  const tag = paint(`${label}:`, label === 'error' ? 'red' : 'yellow', process.stderr)
  for (const { message } of problems) {
    const shortened = message.replace(/^.*?(?=:\d|: )/, shortPath)
    process.stderr.write(`${tag} ${wrapped(printable(shortened), label.length + 2, process.stderr)}\n`)
  }
}

export function showOrigin(origin: Origin): string {
  return describeOrigin(origin.kind === 'file' ? { ...origin, name: shortPath(origin.name) } : origin)
}

/** `~/x` at home. Near the working folder `./x` or `../x`, if that is shorter. */
export function shortPath(path: string): string {
  if (!isAbsolute(path)) return path
  const { cwd, home } = processSurroundings()
  const full = home && home !== sep && holds(home, path) ? join('~', relative(home, path)) : path
  if (cwd === undefined) return full

  const folder = holds(cwd, path) ? cwd : dirname(path)
  const isInProject = holds(folder, cwd) && dirname(folder) !== folder && !(home && holds(folder, home))
  const near = relative(cwd, path).replace(/^(?!\.\.[\\/])/, `.${sep}`)
  return isInProject && near.length <= full.length ? near : full
}

/** On a terminal, breaks between words instead of within them. */
export function wrapped(text: string, indent: number, { isTTY, columns }: NodeJS.WriteStream): string {
  const width = columns - indent
  if (!isTTY || !(width > 20)) return text
  const lines = text.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S+`, 'g')) ?? []
  return lines.join(`\n${' '.repeat(indent)}`)
}
