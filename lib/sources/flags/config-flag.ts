import type { Context } from '../../context/context'
import { builtInSource, type SyncSource } from '../../context/source'
import { fault } from '../../core/fault'
import type { Layer, Origin } from '../../core/layer'
import { variablesWith } from '../../core/variables'
import { parseLayer } from '../../files/file-layer'
import { orFail, expand, loadFile, readText } from '../../files/load-file'
import { fromProjectIf } from '../../files/scope'
import { namesOf, parsedFlags } from './parsers/parsed-flags'
import { prefixesOf } from '../../names/prefixes'
import { absolute } from '../../files/absolute'

export interface ConfigFlagOptions {
  /** The flag's name, without dashes. Default: `config`. */
  flag?: string | undefined
  alias?: string | readonly string[] | undefined
}

interface Choice {
  value: string | undefined
  origin: Origin
}

/** `--config`, which may repeat, else the variable `NAME_CONFIG`: a path, `-` for stdin, or inline `{…}`. */
export function fromConfigFlag({ flag = 'config', alias = [] }: ConfigFlagOptions = {}): SyncSource {
  const spellings = [flag, alias]
    .flat()
    .flatMap((name) => (name.length === 1 ? [`-${name}`, `--${name}`] : `--${name}`))
  const suffix = flag.toLowerCase().replaceAll('-', '_')
  const choices = (context: Context): Choice[] => {
    const inFlags = parsedChoices(spellings, context) ?? takeFlags(spellings, context)
    return inFlags.length > 0 ? inFlags : variableChoices(suffix, context)
  }
  return builtInSource<SyncSource>({
    name: `--${flag}`,
    prepare(context: Context) {
      const { name, claims } = context
      for (const each of [...spellings, ...prefixesOf(name).map((prefix) => prefix + suffix)])
        claims.claim(each, 'chooses a file')
      takeFlags(spellings, context)
    },
    read: (context: Context) =>
      choices(context)
        .map((choice) =>
          fromProjectIf(
            () => context.claims.isClaimed(choice.origin.name, "is a project's"),
            orFail(context, () => loadChoice(choice, context)),
            context,
          ),
        )
        .reverse()
        .flat(),
  })
}

function variableChoices(suffix: string, { name: app, variables }: Context): Choice[] {
  return variablesWith(prefixesOf(app), variables).flatMap(({ name, rest, value }) =>
    value && rest.toLowerCase() === suffix ? [{ value, origin: { kind: 'env', name } }] : [],
  )
}

function parsedChoices(spellings: string[], context: Context): Choice[] | undefined {
  return parsedFlags(context)
    ?.filter((flag) => flag.value !== false && namesOf(flag).some((name) => spellings.includes(name)))
    .flatMap(({ value, spellings: [name] }) =>
      [value].flat().map((each): Choice => ({
        value: typeof each === 'string' || typeof each === 'number' ? `${each}` : undefined,
        origin: { kind: 'args', name },
      })),
    )
}

function takeFlags(spellings: string[], { args, claims }: Context): Choice[] {
  const choices: Choice[] = []
  for (let index = 0; index < args.length && args[index] !== '--'; index++) {
    const arg = args[index] as string
    const name = arg.split('=', 1)[0] as string
    if (!spellings.includes(name)) continue
    claims.claim(index, 'chooses a file')
    let value: string | undefined = arg.slice(name.length + 1)
    if (arg === name && !/^-./.test(args[index + 1] ?? '--')) {
      value = args[++index]
      claims.claim(index, 'chooses a file')
    }
    choices.push({ value, origin: { kind: 'args', name } })
  }
  return choices
}

// A stream can be read once, but a program may load twice, and watch() does.
const streams = new Map<string, string>()

function loadChoice({ value, origin }: Choice, context: Context): Layer[] {
  if (!value) throw fault('RCASCADE_USAGE', origin, 'needs a path, - for stdin, or inline {…}')
  const fromText = (text: string, name: string): Layer[] =>
    expand(parseLayer(text, { ...origin, name }, context), absolute('.', context), context)
  if (value.trimStart().startsWith('{')) return fromText(value, origin.name)

  const path = value === '-' ? '/dev/stdin' : value
  if (!/^\/(dev\/stdin$|dev\/fd\/|proc\/self\/fd\/)/.test(path))
    return loadFile(absolute(path, context), context, {})
  const text = streams.get(path) ?? readText(path, { warn: context.warn }, {}) ?? ''
  streams.set(path, text)
  return fromText(text, path === '/dev/stdin' ? 'stdin' : path)
}
