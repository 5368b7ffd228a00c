import type { Context } from '../../context/context'
import { checkingOptions } from '../../context/options'
import { builtInSource, type SyncSource } from '../../context/source'
import type { Entry } from '../../core/entries'
import { isPromise } from '../../core/promises'
import type { Tree } from '../../core/tree'
import { orFail } from '../../files/load-file'
import type { Match } from '../../keys/match'
import { likelyTypes } from '../../keys/names'
import type { Shape } from '../../keys/shape'
import { keyOfFlag } from '../../names/key'
import { typedInArgv, type Aliases } from './parsers/argv'
import { optionsOfCommand, typedInCommand } from './parsers/commander'
import { typedInParseArgs } from './parsers/parse-args'
import { namesOf, shareReader, type FlagReader } from './parsers/parsed-flags'
import type { TypedArgs, TypedFlag } from './parsers/typed-flag'

const NAMES = { camelCase: 'always' } as const

export interface ParsedArgsOptions {
  /** The aliases that minimist, citty or yargs-parser were given, such as `{ v: 'verbose' }`. */
  alias?: Aliases | undefined
}

/**
 * The flags that the user typed. It takes a commander `Command` or a yargs instance after parsing, or the result of
 * `util.parseArgs`, yargs, minimist or citty.
 */
export function fromParsedArgs(parsed: object, options: ParsedArgsOptions): SyncSource
export function fromParsedArgs(parsed: object): SyncSource
export function fromParsedArgs(parsed: object, options?: ParsedArgsOptions): SyncSource {
  const reader = readerOf(parsed, options?.alias)
  const source = builtInSource<SyncSource>({
    name: 'parsed args',
    prepare: (context) => shareReader(reader, context),
    read(context) {
      const { flags, operands } = reader(context)
      context.engine.noteOperands(operands)
      const entries = flags
        .filter((flag) => !namesOf(flag).some((name) => context.claims.isClaimed(name, 'chooses a file')))
        .flatMap((flag) => orFail(context, () => [entryOf(flag, context)]))
      // Only the numbers that a parser has guessed come as text.
      const numbers = entries.flatMap(({ text }) => text ?? [])
      const infer = (text: string): unknown => (numbers.includes(text) ? Number(text) : text)
      return [{ entries, kind: 'flags', ...NAMES, ...(numbers.length > 0 && { infer }) }]
    },
    spell: (path, context) =>
      optionsOfCommand(parsed)
        .filter(({ key }) => matchOf(key, key, context).path.join('.') === path.join('.'))
        .flatMap(({ flags }) => flags),
  })
  return checkingOptions('fromParsedArgs', options, ['alias'], source)
}

function readerOf(parsed: object, alias: Aliases | undefined): FlagReader {
  const has = (key: string): boolean => key in Object(parsed) && !isPromise(parsed)
  if (has('getOptionValueSource')) return () => typedInCommand(parsed)
  if (has('getInternalMethods')) return (context) => typedInYargs(parsed, context)
  if (has('_')) return (context) => typedInArgv(parsed as Tree, alias, context)
  if (has('values') && has('positionals')) return ({ args }) => typedInParseArgs(parsed, args)
  throw new TypeError(
    'fromParsedArgs(): give a commander Command, a yargs instance, or the awaited result of util.parseArgs, yargs, minimist or citty',
  )
}

function typedInYargs(instance: object, context: Context): TypedArgs {
  const { parsed } = instance as { parsed: false | { argv: Tree; aliases: Aliases } }
  if (!parsed)
    throw new Error('yargs has not parsed yet; call its parseSync(), or await its parse(), before load()')
  return typedInArgv(parsed.argv, parsed.aliases, context)
}

/** Unless it is a known key, its words are parted, so that commander's `dbHost` can be `db.host`. */
function matchOf(key: string, flag: string, { engine }: Context): Match & { name: string } {
  const match = (name: string): Match & { name: string } => ({
    ...keyOfFlag(name, { kind: 'args', name: flag }, engine.known(), NAMES),
    name,
  })
  const whole = match(key)
  return whole.known
    ? whole
    : match(key.replace(/(?<=[a-z\d])[A-Z]/g, (letter) => `-${letter.toLowerCase()}`))
}

function entryOf(typedFlag: TypedFlag, context: Context): Entry {
  const {
    key,
    spellings: [flag],
    value: given,
    text,
    isRepeated,
  } = withNegation(typedFlag, context)
  const { name, shape } = matchOf(key, flag, context)
  const types = likelyTypes(shape)
  const takesOne = types.length > 0 && !types.includes('array') && (!shape.bySchema || !shape.isOpen)
  // As with `fromArgs`, the last one wins.
  const value = isRepeated && takesOne && Array.isArray(given) ? (given.at(-1) as unknown) : given
  const origin = { kind: 'args', name: flag }
  // The parser has only guessed the number. Its text lets a list or a schema read it their own way.
  const isUndecided = types.includes('array') || (context.engine.hasSchema && types.length === 0)
  if (isUndecided && text && Number(text) === value) return { name, text, origin }
  // yargs makes 1.1 of `--version 1.10`.
  const asTyped = (item: unknown, itsShape: Shape, texts: readonly (string | undefined)[]): unknown =>
    typeof item === 'number' && likelyTypes(itsShape).includes('string')
      ? (texts.find((each) => each && Number(each) === item) ?? item)
      : item
  const following = context.args.slice(Math.max(0, context.args.indexOf(flag)))
  const itemTexts = [...following, text, ...context.args]
  const typed = Array.isArray(value)
    ? value.map((item, index) => asTyped(item, shape.at([`${index}`]), itemTexts))
    : asTyped(value, shape, [text])
  return { name, text: undefined, value: typed, origin }
}

/** A parser may know `no-color` as an option of its own. */
function withNegation(flag: TypedFlag, context: Context): TypedFlag {
  const { key, value, spellings } = flag
  const isKnown = (name: string): boolean => matchOf(name, spellings[0], context).known
  const rest = key.replace(/^no-/, '')
  return value === true && !isKnown(key) && isKnown(rest) ? { ...flag, key: rest, value: false } : flag
}
