import type { Context } from '../../context/context'
import { builtInSource, type SyncSource } from '../../context/source'
import type { Entry } from '../../core/entries'
import { isPromise } from '../../core/promises'
import { orFail } from '../../files/load-file'
import type { Match } from '../../keys/match'
import { likelyTypes } from '../../keys/names'
import type { Shape } from '../../keys/shape'
import { keyOfFlag } from '../../names/key'
import { optionsOfCommand, typedInCommand } from './parsers/commander'
import { typedInParseArgs } from './parsers/parse-args'
import { namesOf, shareReader, type FlagReader } from './parsers/parsed-flags'
import type { TypedFlag } from './parsers/typed-flag'
import { typedInYargs } from './parsers/yargs'

const NAMES = { camelCase: 'always' } as const

/** The flags that the user typed, from a commander `Command`, or from the result of yargs or `util.parseArgs`. */
export function fromParsedArgs(parsed: object): SyncSource {
  const reader = readerOf(parsed)
  return builtInSource<SyncSource>({
    name: 'parsed args',
    prepare: (context) => shareReader(reader, context),
    read(context) {
      const { flags, operands } = reader(context)
      context.engine.noteOperands(operands)
      const entries = flags
        .filter((flag) => !namesOf(flag).some((name) => context.claims.isClaimed(name, 'chooses a file')))
        .flatMap((flag) => orFail(context, () => [entryOf(flag, context)]))
      return [{ entries, kind: 'flags', ...NAMES }]
    },
    spell: (path, context) =>
      optionsOfCommand(parsed)
        .filter(({ key }) => matchOf(key, key, context).path.join('.') === path.join('.'))
        .flatMap(({ flags }) => flags),
  })
}

function readerOf(parsed: object): FlagReader {
  const has = (key: string): boolean => key in Object(parsed) && !isPromise(parsed)
  if (has('getOptionValueSource')) return () => typedInCommand(parsed)
  if (has('_')) return (context) => typedInYargs(parsed, context)
  if (has('values') && has('positionals')) return ({ args }) => typedInParseArgs(parsed, args)
  throw new TypeError(
    'fromParsedArgs(): give a commander Command, or the awaited result of yargs or util.parseArgs',
  )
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

function entryOf({ key, spellings: [flag], value, text }: TypedFlag, context: Context): Entry {
  const { name, shape } = matchOf(key, flag, context)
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
  return { name, text: undefined, value: typed, origin: { kind: 'args', name: flag } }
}
