import { fault } from '../core/fault'
import type { Layer, Origin } from '../core/layer'
import { variablesWith } from '../core/variables'
import { parseLayer } from '../files/file-layer'
import { attempt, expand, loadFile, readText } from '../files/load-file'
import { prefixesOf } from './support/prefixes'
import { absolute, type Reading } from './support/absolute'
import type { SyncSource } from '../context/source'

export interface ConfigFlagOptions {
  /** The flag's name, without dashes. Default: `config`. */
  flag?: string
  alias?: string | readonly string[]
}

interface Choice {
  value: string | undefined
  origin: Origin
}

/** `--config`, which may repeat, else the variable `NAME_CONFIG`: a path, `-` for stdin, or inline `{…}`. */
export function fromConfigFlag({ flag = 'config', alias = [] }: ConfigFlagOptions = {}): SyncSource {
  const choices = (reading: Reading): Choice[] => {
    const inVariables = takeVariables(flag, reading)
    const inFlags = reading.args.length > 0 ? takeFlags([flag, alias].flat(), reading) : []
    return inFlags.length > 0 ? inFlags : inVariables
  }
  return {
    name: `--${flag}`,
    prepare: choices,
    read: (reading: Reading) =>
      choices(reading)
        .map((choice) => attempt(reading, () => loadChoice(choice, reading)))
        .reverse()
        .flat(),
  }
}

function takeVariables(flag: string, { name: app, variables, taken }: Reading): Choice[] {
  return variablesWith(prefixesOf(app), variables).flatMap(({ name, rest, value }) => {
    if (rest.toLowerCase() !== flag.toLowerCase().replaceAll('-', '_')) return []
    taken.add(name)
    return value ? [{ value, origin: { kind: 'env', name } }] : []
  })
}

function takeFlags(names: string[], { args, taken }: Reading): Choice[] {
  const spellings = names.flatMap((name) => (name.length === 1 ? [`-${name}`, `--${name}`] : `--${name}`))
  const choices: Choice[] = []
  for (let index = 0; index < args.length && args[index] !== '--'; index++) {
    const arg = args[index] as string
    const name = arg.split('=', 1)[0] as string
    if (!spellings.includes(name)) continue
    taken.add(index)
    let value: string | undefined = arg.slice(name.length + 1)
    if (arg === name && !/^-./.test(args[index + 1] ?? '--')) {
      value = args[++index]
      taken.add(index)
    }
    choices.push({ value, origin: { kind: 'args', name } })
  }
  return choices
}

// A stream can be read once, but a program may load twice, and watch() does.
const streams = new Map<string, string>()

function loadChoice({ value, origin }: Choice, reading: Reading): Layer[] {
  if (!value) throw fault('RCASCADE_USAGE', origin, 'needs a path, - for stdin, or inline {…}')
  const fromText = (text: string, name: string): Layer[] =>
    expand(parseLayer(text, { ...origin, name }, reading), absolute('.', reading), reading)
  if (value.trimStart().startsWith('{')) return fromText(value, origin.name)

  const path = value === '-' ? '/dev/stdin' : value
  if (!/^\/(dev\/stdin$|dev\/fd\/|proc\/self\/fd\/)/.test(path))
    return loadFile(absolute(path, reading), reading, {})
  const text = streams.get(path) ?? readText(path, { warn: reading.warn }, {}) ?? ''
  streams.set(path, text)
  return fromText(text, path === '/dev/stdin' ? 'stdin' : path)
}
