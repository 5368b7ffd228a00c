import { encode } from 'ini'
import { printable, spellForJson } from '../core/display'
import { MASK } from '../core/secrets/mask'
import { leavesOf, type Path, type Tree } from '../core/tree'
import { complain, print, printJson } from './terminal'
import type { Request } from './usage'

type PrintFormat = 'json' | 'yaml' | 'ini' | 'env'

export function printValues({ app, flags }: Request, values: Tree): void {
  const json = JSON.stringify(values, spellForJson)
  const data = JSON.parse(json) as Tree
  const asLines = (text: string): string[] => text.trimEnd().split(/\r?\n/).map(printable)

  const printers: Record<PrintFormat, () => void> = {
    json: () => printJson(data),
    ini: () => print(asLines(encode(data, { whitespace: true }))),
    env: () => print(leavesOf(data).flatMap(([path, value]) => assignment(app, path, value, flags.rc))),
    yaml() {
      const { printYaml } = require('../formats/yaml/parser') as typeof import('../formats/yaml/parser')
      // Only in double quotes does an escape mean its character.
      const hasEscapes = /\\[^"\\]/.test(json) || printable(json) !== json
      print(asLines(printYaml(data, { lineWidth: -1, forceQuotes: hasEscapes, quoteStyle: 'double' })))
    },
  }
  printers[(flags.format ?? 'json') as PrintFormat]()
  // Sourced or saved, the mask would pass for the value.
  if (!flags['show-secrets'] && flags.format === 'env' && json.includes(MASK)) {
    complain('warning', [{ message: 'secrets are masked; --show-secrets prints them' }])
  }
}

/** Spelled so that the app reads it back: rc() keeps the case of a key, and load() matches loosely. */
function assignment(app: string, path: Path, value: unknown, forRc?: boolean): string[] {
  const name = forRc
    ? `${app}_${path.join('__')}`
    : upperSnakeCase(`${app.replace(/^@/, '').replace(/\W/g, '_')}_${path.join('__')}`)
  const text = typeof value === 'string' ? value : JSON.stringify(value)
  if (value !== null && /^[A-Za-z_]\w*$/.test(name) && !text.includes('\0'))
    return [`${name}=${shellQuoted(text)}`]
  complain('warning', [{ message: `${path.join('.')} is left out, since no shell variable can hold it` }])
  return []
}

function upperSnakeCase(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|-/g, '_').toUpperCase()
}

/** For any POSIX shell. A line break stays as it is, since `$(…)` would drop it. */
function shellQuoted(text: string): string {
  const quoted = text.replace(/'|[^ -~\n]/gu, (character) => {
    if (character === "'") return "'\\''"
    if (printable(character) === character) return character
    const octal = [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`)
    return `'"$(printf '${octal.join('')}')"'`
  })
  return `'${quoted}'`
}
