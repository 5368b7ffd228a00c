import type { Context } from '../../context/context'
import type { Entry } from '../../core/entries'
import { fault } from '../../core/fault'
import { maskKey } from '../../core/secrets/text'
import { idOf, type Path } from '../../core/tree'
import { orFail } from '../../files/load-file'
import { TEXT_TYPES } from '../../keys/convert'
import type { Match } from '../../keys/match'
import { likelyTypes } from '../../keys/names'
import type { Shape } from '../../keys/shape'
import { keyOfFlag } from '../../names/key'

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

const FLAG = /^-(?!\.?\d)./s

/**
 * Not by minimist: whether a flag takes a value depends on the key that it loosely matches, and minimist
 * keeps neither a flag's spelling nor its text (`1.10`), and gives no flag a negative number.
 */
export function walkArgs(
  { alias = {}, guided }: ArgsOptions,
  context: Context,
): { entries: Entry[]; operands: string[] } {
  const { declared, hasSchema } = context.engine
  const known = guided ? context.engine.known() : declared
  const aliases = aliasesOf(alias, known)
  const queue = context.args
    .map((arg, index) => (context.claims.isClaimed(index, 'chooses a file') ? undefined : arg))
    .reverse()
  const operands: string[] = []
  const entries: Entry[] = []

  const match = (name: string, spelling: string): Match =>
    keyOfFlag(aliases.get(name) ?? name, { kind: 'args', name: spelling }, known)
  const takesValue = (letter: string): boolean =>
    likelyTypes(match(letter, `-${letter}`).shape).some((type) => type !== 'boolean')

  const entryOf = ({ spelling, name, attached, last }: Flag): Entry => {
    const origin = { kind: 'args', name: (context.engine.declarations?.maskKey ?? maskKey)(spelling) }
    const named = (own: string): Entry => ({ name: aliases.get(own) ?? own, text: attached, origin })
    const whole = match(name, spelling)
    if (attached !== undefined) return named(name)
    if (!whole.known && /^no-./.test(name)) return { ...named(name.slice(3)), value: false }

    const next = last ? queue.at(-1) : undefined
    const isSwitch = likelyTypes(whole.shape).join() === 'boolean'
    const takesNext = next !== undefined && (isSwitch ? /^(true|false)$/.test(next) : !FLAG.test(next))
    if (takesNext) return { ...named(name), text: queue.pop() }
    if (!mayStandAlone(declared.at(whole.path), hasSchema))
      throw fault('RCASCADE_USAGE', origin, 'needs a value')
    return { ...named(name), value: true }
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
    else for (const flag of flagsIn(arg, takesValue)) entries.push(...orFail(context, () => [entryOf(flag)]))
  }
  return { entries, operands }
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
  const isKey = (name: string): boolean => keyOfFlag(name, { kind: 'args', name }, known).known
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

export function aliasFlagsFor(path: Path, alias: ArgsOptions['alias'] = {}, context: Context): string[] {
  const known = context.engine.known()
  return [...aliasesOf(alias, known)]
    .filter(([, name]) => idOf(keyOfFlag(name, { kind: 'args', name }, known).path) === idOf(path))
    .map(([other]) => (other.length === 1 ? `-${other}` : `--${other}`))
}
