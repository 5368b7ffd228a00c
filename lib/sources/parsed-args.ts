import type { Context } from '../context/context'
import type { SyncSource } from '../context/source'
import { isPromise } from '../core/promises'
import { attempt } from '../files/load-file'
import { matchPath, type Match } from '../keys/match'
import { likelyTypes } from '../keys/names'
import type { Shape } from '../keys/shape'
import { optionsOfCommand, typedInCommand } from './support/parsers/commander'
import { typedInParseArgs } from './support/parsers/parse-args'
import { namesOf, shareReader, type FlagReader } from './support/parsers/parsed-flags'
import type { TypedFlag } from './support/parsers/typed-flag'
import { typedInYargs } from './support/parsers/yargs'
import { layersOf, type Setting } from './support/setting-layers'

/** The flags that the user typed, from a commander `Command`, or from the result of yargs or `util.parseArgs`. */
export function fromParsedArgs(parsed: object): SyncSource {
  const reader = readerOf(parsed)
  return {
    name: 'parsed args',
    prepare: (context) => shareReader(reader, context),
    read(context) {
      const { flags, operands } = reader(context)
      context.noteOperands(operands)
      const settings = flags
        .filter((flag) => !namesOf(flag).some((name) => context.claims.isClaimed(name, 'chooses a file')))
        .flatMap((flag) => attempt(context, () => [settingOf(flag, context)]))
      return layersOf(settings, { allText: true, guided: true }, context)
    },
    spell: (path, context) =>
      optionsOfCommand(parsed)
        .filter(({ key }) => pathOf(key, key, context).path.join('.') === path.join('.'))
        .map(({ flag }) => flag),
  }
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

function pathOf(key: string, name: string, context: Context): Match {
  const camelCased = (part: string): string =>
    part.replace(/-(.)/g, (_dash, letter: string) => letter.toUpperCase())
  // Words are parted, so that commander's `dbHost` can be `db.host`.
  const parts = key.split('.')
  const origin = { kind: 'args', name }
  const whole = matchPath(origin, parts, context.known(), camelCased)
  if (whole.known) return whole
  const dashed = parts.map((part) =>
    part.replace(/(?<=[a-z\d])[A-Z]/g, (letter) => `-${letter.toLowerCase()}`),
  )
  return matchPath(origin, dashed, context.known(), camelCased)
}

function settingOf({ key, spellings: [name], value, text }: TypedFlag, context: Context): Setting {
  const { path, shape } = pathOf(key, name, context)
  // yargs makes 1.1 of `--version 1.10`.
  const asTyped = (item: unknown, itsShape: Shape, texts: readonly (string | undefined)[]): unknown =>
    typeof item === 'number' && likelyTypes(itsShape).includes('string')
      ? (texts.find((each) => each && Number(each) === item) ?? item)
      : item
  const following = context.args.slice(Math.max(0, context.args.indexOf(name)))
  const itemTexts = [...following, text, ...context.args]
  const typed = Array.isArray(value)
    ? value.map((item, index) => asTyped(item, shape.at([`${index}`]), itemTexts))
    : asTyped(value, shape, [text])
  return { path, value: typed, origin: { kind: 'args', name } }
}
