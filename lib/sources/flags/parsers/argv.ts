// yargs, minimist and citty give one object, which mixes what was typed with defaults, aliases and camelCase twins.
import { isDeepStrictEqual } from 'node:util'
import type { Context } from '../../../context/context'
import { groupBy } from '../../../core/lists'
import { warningAt } from '../../../core/reporter'
import { leavesOf, ownValue, valueAt, type Tree } from '../../../core/tree'
import { fold } from '../../../keys/shape'
import { keyOfFlag } from '../../../names/key'
import { aliasByOrder, aliasByValue, type Evidence } from './alias-guesses'
import { mentionsIn, type Mention, type TypedArgs, type TypedFlag } from './typed-flag'

/** Each name of an option, with its other names. */
export type Aliases = Readonly<Record<string, string | readonly string[]>>

const MISSING = "not read: it is missing from the parser's result, as under yargs' strip-aliased"

/** The arguments tell which flags were typed. Without `aliases`, the key that each one stands for has to be guessed. */
export function typedInArgv(argv: Tree, aliases: Aliases | undefined, context: Context): TypedArgs {
  const valueOf = (key: string): unknown => ownValue(argv, key) ?? valueAt(argv, key.split('.'))
  const keys = leavesOf(argv)
    .map(([path]) => path.join('.'))
    .filter((key) => !['_', '$0', '--'].includes(key))
  const isKnown = (name: string): boolean => isKnownName(name, context)
  const namesOf = (name: string): string[] => groupOf(name, aliases ?? {})
  const keyOf = (name: string): string | undefined =>
    namesOf(name).find((each) => valueOf(each) !== undefined) ??
    keys.find((key) => name.length > 1 && fold(key) === fold(name))
  const keyMeantBy = ({ name }: Mention): string | undefined => {
    const negated = name.startsWith('no-') ? keyOf(name.slice(3)) : undefined
    // An option that is declared as `no-color` keeps its default when the parser negates `color`.
    return negated !== undefined && valueOf(keyOf(name) ?? '') !== true ? negated : keyOf(name)
  }

  const operands = operandsIn(argv, context.args)
  const isSign = (sign: string, arg: string): boolean =>
    keyOf(sign) !== undefined && (!/\d/.test(sign) || arg.length === 2) && !operands.includes(arg)
  const mentions: (Mention & { key: string })[] = []
  // To these parsers, `-abc` is three flags.
  for (const mention of mentionsIn(withoutTail(context.args, operands), () => true, isSign)) {
    const { spelling } = mention
    const key = keyMeantBy(mention)
    // As the `-4` in `--offset -4`.
    const isValue = [valueOf(mentions.at(-1)?.key ?? '')].flat().some((each) => `${each}` === spelling)
    if (isValue) continue
    if (key !== undefined) mentions.push({ ...mention, key })
    else if (!operands.some((operand) => operand.startsWith(spelling)))
      context.warn(warningAt('RCASCADE_IGNORED', { kind: 'args', name: spelling }, MISSING))
  }

  const evidence: Evidence = { keys, valueOf, isKnown, typed: mentions.map(({ key }) => key), context }
  const guess = '$0' in argv ? aliasByOrder : aliasByValue
  const meant = mentions.flatMap((mention) => {
    const name = aliases
      ? bestOf(namesOf(mention.key), isKnown)
      : guess(mention.key, mention.spelling, evidence)
    return name === undefined ? [] : [{ ...mention, name }]
  })
  const flags = [...groupBy(meant, ({ name }) => fold(name)).values()].map((same): TypedFlag => {
    const { name, key, spelling, text } = same.at(-1) as (typeof same)[number]
    // A middleware edits only the spelling that the program uses.
    const own = aliases && keyOfFlag(name, { kind: 'args', name }, context.engine.known()).path.join('.')
    const value = (own && namesOf(name).includes(own) ? valueOf(own) : undefined) ?? valueOf(key)
    const isRepeated =
      mentions.filter((other) => isDeepStrictEqual(valueOf(other.key), valueOf(key))).length > 1
    return { key: name, spellings: [spelling], value, text, isRepeated }
  })
  return { flags, operands }
}

function isKnownName(name: string, { engine, claims }: Context): boolean {
  const origin = { kind: 'args', name }
  return keyOfFlag(name, origin, engine.known()).known || claims.isClaimed(`--${name}`, 'chooses a file')
}

/** All names of one option, as they were declared. */
function groupOf(name: string, aliases: Aliases): string[] {
  const groups = Object.entries(aliases).map(([own, others]) => [own, others].flat())
  const joined = new Set(groups.filter((group) => group.includes(name)).flat())
  return joined.size > 0 ? [...joined] : [name]
}

function bestOf(names: string[], isKnown: (name: string) => boolean): string {
  const long = names.filter((name) => name.length > 1)
  return (long.find(isKnown) ?? names.find(isKnown) ?? long[0] ?? names[0]) as string
}

/** As they were typed: the parser makes 1.1 of `1.10`. */
function operandsIn(argv: Tree, args: readonly string[]): string[] {
  const operands = [argv._, argv['--'] ?? []].flat()
  // From the end, since a flag's value comes before the operands more often than after them.
  let end = args.length
  return operands
    .reverse()
    .map((operand) => {
      const isSame = (arg: string): boolean =>
        typeof operand === 'number' ? arg.trim() !== '' && Number(arg) === operand : arg === operand
      const places = args.slice(0, end).flatMap((arg, index) => (isSame(arg) ? index : []))
      const place =
        places.filter((index) => !/^-[^=]*[^-=]$/.test(args[index - 1] ?? '')).pop() ?? places.pop()
      if (place === undefined) return `${operand}`
      end = place
      return args[place] as string
    })
    .reverse()
}

/** Without the arguments at the end that are operands. Under yargs' `halt-at-non-option` they may look like flags. */
function withoutTail(args: readonly string[], operands: string[]): readonly string[] {
  let count = 0
  while (count < args.length && args.at(-1 - count) === operands.at(-1 - count)) count++
  // The first of them may be a flag's value as well.
  return args.slice(0, args.length - count + (args[args.length - count]?.startsWith('-') ? 0 : 1))
}
