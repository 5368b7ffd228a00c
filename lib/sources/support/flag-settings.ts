import type { Context } from '../../context/context'
import { fault } from '../../core/fault'
import { groupBy } from '../../core/lists'
import { maskKey } from '../../core/secrets/text'
import { idOf } from '../../core/tree'
import { attempt } from '../../files/load-file'
import { convert, TEXT_TYPES } from '../../keys/convert'
import { matchPath, type Match } from '../../keys/match'
import { likelyTypes } from '../../keys/names'
import type { Shape } from '../../keys/shape'
import { type Setting } from './setting-layers'

export interface ArgsOptions {
  /** Other names for keys: `{ p: 'port' }`, or as minimist has it, `{ port: ['p'] }`. */
  alias?: Record<string, string | readonly string[]> | undefined
  /** With `false`, lower files guide neither keys nor types. */
  guided?: boolean | undefined
}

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

/**
 * Not by minimist: whether a flag takes a value depends on the key that it loosely matches, and minimist
 * keeps neither a flag's spelling nor its text (`1.10`), and gives no flag a negative number.
 */
export function flagSettings(
  { alias = {}, guided }: ArgsOptions,
  context: Context,
): { settings: Setting[]; operands: string[] } {
  const known = guided ? context.known() : context.declared
  const aliases = aliasesOf(alias, known)
  const queue = context.args
    .map((arg, index) => (context.claims.isClaimed(index, 'chooses a file') ? undefined : arg))
    .reverse()
  const operands: string[] = []
  const settings: FlagSetting[] = []

  const match = (name: string, spelling: string): Match =>
    matchPath({ kind: 'args', name: spelling }, (aliases.get(name) ?? name).split('.'), known)
  const takesValue = (letter: string): boolean =>
    likelyTypes(match(letter, `-${letter}`).shape).some((type) => type !== 'boolean')

  const settingOf = ({ spelling, name, attached, last }: Flag): FlagSetting => {
    const origin = { kind: 'args', name: maskKey(spelling) }
    const whole = match(name, spelling)
    if (!whole.known && attached === undefined && /^no-./.test(name))
      return { ...match(name.slice(3), spelling), value: false, origin }
    if (attached !== undefined) return { ...whole, value: attached, origin }

    const next = last ? queue.at(-1) : undefined
    const isSwitch = likelyTypes(whole.shape).join() === 'boolean'
    const takesNext = next !== undefined && (isSwitch ? /^(true|false)$/.test(next) : !FLAG.test(next))
    if (takesNext) return { ...whole, value: queue.pop(), origin }
    if (!mayStandAlone(context.declared.at(whole.path), context.hasSchema))
      throw fault('RCASCADE_USAGE', origin, 'needs a value')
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
    else
      for (const flag of flagsIn(arg, takesValue)) settings.push(...attempt(context, () => [settingOf(flag)]))
  }
  return { settings: withRepeatsAsLists(settings), operands }
}

/** A schema may make a boolean of text, as zod's `stringbool` does. Validation finds that out. */
function mayStandAlone({ isOpen, types }: Shape, hasSchema: boolean): boolean {
  return isOpen || types.includes('boolean') || (hasSchema && types.some((type) => TEXT_TYPES.includes(type)))
}

function flagsIn(arg: string, takesValue: (name: string) => boolean): Flag[] {
  if (arg.startsWith('--')) {
    const [spelling = arg] = /^--.[^=]*/s.exec(arg) ?? []
    const attached = spelling === arg ? undefined : arg.slice(spelling.length + 1)
    return [{ spelling, name: spelling.slice(2), attached, last: true }]
  }
  // Short flags cluster until one takes the rest as its value: -vx, -vp8080, -ofile.
  const flags: Flag[] = []
  for (let index = 1; index < arg.length; index++) {
    const [name, rest] = [arg.charAt(index), arg.slice(index + 1)]
    const takesRest = rest !== '' && (takesValue(name) || !/^[a-z]/i.test(rest))
    flags.push({
      spelling: `-${name}`,
      name,
      attached: takesRest ? rest.replace(/^=/, '') : undefined,
      last: rest === '',
    })
    if (takesRest) break
  }
  return flags
}

function aliasesOf(alias: NonNullable<ArgsOptions['alias']>, known: Shape): Map<string, string> {
  const isKey = (name: string): boolean => matchPath({ kind: 'args', name }, name.split('.'), known).known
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
  const groups = groupBy(settings, (setting) => {
    const types = likelyTypes(setting.shape)
    const repeats = typeof setting.value === 'string' && (types.length === 0 || types.includes('array'))
    return repeats ? idOf(types.length === 0 ? [setting.origin.name] : setting.path) : setting
  })
  return [...groups.values()].map((group) => {
    const [first] = group
    const itemsOf = ({ value }: Setting): unknown =>
      likelyTypes(first.shape).length === 0 ? value : (convert(value as string, ['array']) ?? value)
    return group.length === 1 ? first : { ...first, value: group.flatMap(itemsOf) }
  })
}
