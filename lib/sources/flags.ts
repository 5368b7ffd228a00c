import minimist from 'minimist'
import { fault } from '../core/fault'
import type { Layer } from '../core/layer'
import { attempt } from '../files/load-file'
import { convert } from '../keys/convert'
import { numberIfExact } from '../keys/infer'
import { matchPath, type Match } from '../keys/match'
import type { Shape } from '../keys/shape'
import type { ArgsOptions } from './args'
import type { Reading } from './reading'
import { idOf, layersOf, type Setting } from './settings'

/** A flag as typed. */
interface Flag {
  spelling: string
  name: string
  /** What follows `=`, or a short flag's letter. */
  attached?: string
  /** False within a cluster: in `-ab x`, only `-b` can take `x`. */
  last: boolean
}

type FlagSetting = Setting & { shape: Shape }

const FLAG = /^-(?!\.?\d)./s

/** Whether a flag takes the next argument depends on the key that it matches, so the walk is done here. */
export function flagLayers({ alias = {}, guided = true }: ArgsOptions, reading: Reading): Layer[] {
  const known = guided ? reading.known() : reading.declared
  const aliases = aliasesOf(alias, known)
  const queue = reading.args.map((arg, index) => (reading.taken.has(index) ? undefined : arg)).reverse()
  const operands: string[] = []
  const settings: FlagSetting[] = []

  const settingOf = ({ spelling, name, attached, last }: Flag): FlagSetting => {
    const origin = { kind: 'args', name: spelling }
    const match = (key: string): Match => matchPath(spelling, (aliases.get(key) ?? key).split('.'), known)
    const whole = match(name)
    if (!whole.known && attached === undefined && /^no-./.test(name))
      return { ...match(name.slice(3)), value: false, origin }
    if (attached !== undefined) return { ...whole, value: attached, origin }

    const next = last ? queue.at(-1) : undefined
    const isSwitch = whole.shape.types.join() === 'boolean'
    const takesNext = next !== undefined && (isSwitch ? /^(true|false)$/.test(next) : !FLAG.test(next))
    if (takesNext) return { ...whole, value: queue.pop(), origin }
    const { types } = whole.path.reduce((shape, key) => shape.child(key), reading.declared)
    if (types.length > 0 && !types.includes('boolean')) throw fault('RCASCADE_USAGE', origin, 'needs a value')
    return { ...whole, value: true, origin }
  }

  while (queue.length > 0) {
    const arg = queue.pop()
    if (arg === undefined) continue
    if (arg === '--')
      operands.push(
        ...queue
          .splice(0)
          .reverse()
          .filter((rest) => rest !== undefined),
      )
    else if (!FLAG.test(arg)) operands.push(arg)
    else for (const flag of flagsIn(arg)) settings.push(...attempt(reading, () => [settingOf(flag)]))
  }
  reading.operands.splice(0, Infinity, ...operands)
  return layersOf(withRepeatsAsLists(settings), { guided, infer: numberIfExact }, reading)
}

function flagsIn(arg: string): Flag[] {
  const equals = arg.indexOf('=', 2)
  const spelling = equals < 0 ? arg : arg.slice(0, equals)
  if (arg.startsWith('--') || spelling.length === 2) {
    const attached = equals < 0 ? undefined : arg.slice(equals + 1)
    return [{ spelling, name: spelling.replace(/^--?/, ''), attached, last: true }]
  }
  // A cluster, such as -vx or -p8080.
  const letters = [...new Set(/^-([A-Za-z]*)/.exec(arg)?.[1])]
  if (letters.length === 0)
    return [{ spelling, name: spelling.slice(1), attached: arg.slice(spelling.length + 1), last: true }]
  const parsed = minimist([arg], { string: letters })
  return letters
    .filter((name) => name in parsed)
    .map((name) => ({
      spelling: `-${name}`,
      name,
      attached: [parsed[name] as string].flat().at(-1) || undefined,
      last: arg.endsWith(name),
    }))
}

function aliasesOf(alias: NonNullable<ArgsOptions['alias']>, known: Shape): Map<string, string> {
  const isKey = (name: string): boolean => matchPath(name, name.split('.'), known).known
  const aliases = new Map<string, string>()
  for (const [name, others] of Object.entries(alias)) {
    for (const other of [others].flat()) {
      const nameIsKey =
        isKey(name) === isKey(other) ? other.length < name.length || Array.isArray(others) : isKey(name)
      if (nameIsKey) aliases.set(other, name)
      else aliases.set(name, other)
    }
  }
  return aliases
}

/** A repeated flag makes a list, unless its key holds a single value: then the last one wins. */
function withRepeatsAsLists(settings: FlagSetting[]): Setting[] {
  const groups = new Map<string | Setting, FlagSetting[]>()
  for (const setting of settings) {
    const { types } = setting.shape
    const repeats = typeof setting.value === 'string' && (types.length === 0 || types.includes('array'))
    const key = repeats ? idOf(types.length === 0 ? [setting.origin.name] : setting.path) : setting
    if (groups.has(key)) groups.get(key)?.push(setting)
    else groups.set(key, [setting])
  }
  return [...groups.values()].map((group) => {
    const [first] = group as [FlagSetting]
    const itemsOf = ({ value }: Setting): unknown =>
      first.shape.types.length === 0 ? value : (convert(value as string, ['array']) ?? value)
    return group.length === 1 ? first : { ...first, value: group.flatMap(itemsOf) }
  })
}
