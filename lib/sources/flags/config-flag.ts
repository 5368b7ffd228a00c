import type { Context } from '../../context/context'
import { checkingOptions } from '../../context/options'
import { builtInSource, type Source, type SyncSource } from '../../context/source'
import { fault } from '../../core/fault'
import type { Layer, Origin } from '../../core/layer'
import { variablesWith } from '../../core/variables'
import { parseLayer } from '../../files/file-layer'
import { orFail, expand, loadFile, readText, type Loading } from '../../files/load-file'
import { fromProjectIf } from '../../files/scope'
import { namesOf, parsedFlags } from './parsers/parsed-flags'
import type { TypedFlag } from './parsers/typed-flag'
import { readWithModules } from '../../files/modules'
import type { ModuleOptions } from '../../formats/format'
import { replaceProjectIf } from '../../context/replaced'
import { prefixesOf } from '../../names/prefixes'
import { absolute } from '../../files/absolute'

export interface ConfigFlagOptions {
  /** The flag's name, without dashes. Default: `config`. */
  flag?: string | undefined
  alias?: string | readonly string[] | undefined
  /** The file takes the place of the project's, and `--no-config` reads neither. */
  exclusive?: boolean | undefined
}

export interface CodeFlagOptions extends ConfigFlagOptions, ModuleOptions {
  /** The file may be code, and then runs as under `fromProject`. */
  code?: boolean | undefined
}

interface Choice {
  /** False for `--no-config`. */
  value: string | false | undefined
  origin: Origin
}

/** `--config`, which may repeat, else the variable `NAME_CONFIG`: a path, `-` for stdin, or inline `{…}`. */
export function fromConfigFlag(options: CodeFlagOptions & { code: true }): Source
export function fromConfigFlag(options?: CodeFlagOptions): SyncSource
export function fromConfigFlag(options: CodeFlagOptions = {}): Source {
  const { flag = 'config', alias = [], exclusive, code = false } = options
  const spellings = [flag, alias]
    .flat()
    .flatMap((name) => (name.length === 1 ? [`-${name}`, `--${name}`] : `--${name}`))
  const negation = exclusive ? `--no-${flag}` : undefined
  const suffix = flag.toLowerCase().replaceAll('-', '_')
  const choices = (context: Context): Choice[] => {
    const typed = parsedChoices(spellings, context) ?? takeFlags(spellings, negation, context)
    const inFlags = exclusive ? typed : typed.filter(({ value }) => value !== false)
    return inFlags.length > 0 ? inFlags : variableChoices(suffix, context)
  }
  const readChoices = (context: Context, loading: Loading): Layer[] => {
    const all = choices(context)
    return all
      .slice(all.map(({ value }) => value).lastIndexOf(false) + 1)
      .map((choice) =>
        fromProjectIf(
          () => context.claims.isClaimed(choice.origin.name, "is a project's"),
          orFail(context, () => loadChoice(choice, context, loading, code)),
          context,
        ),
      )
      .reverse()
      .flat()
  }
  const source = builtInSource<Source>({
    name: `--${flag}`,
    prepare(context: Context) {
      const { name, claims } = context
      for (const each of [...spellings, ...prefixesOf(name).map((prefix) => prefix + suffix)])
        claims.claim(each, 'chooses a file')
      if (negation) claims.claim(negation, 'chooses a file')
      takeFlags(spellings, negation, context)
      if (exclusive) replaceProjectIf(() => choices(context).length > 0, context)
    },
    read: (context: Context) =>
      code
        ? readWithModules(context, options, (loading) => readChoices(context, loading))
        : readChoices(context, context),
  })
  return checkingOptions(
    'fromConfigFlag',
    options,
    ['flag', 'alias', 'exclusive', 'code', 'import', 'call'],
    source,
  )
}

function variableChoices(suffix: string, { name: app, variables }: Context): Choice[] {
  return variablesWith(prefixesOf(app), variables).flatMap(({ name, rest, value }) =>
    value && rest.toLowerCase() === suffix ? [{ value, origin: { kind: 'env', name } }] : [],
  )
}

function parsedChoices(spellings: string[], context: Context): Choice[] | undefined {
  const isNegation = ({ key, value }: TypedFlag): boolean =>
    value === true && key.startsWith('no-') && spellings.includes(`--${key.slice(3)}`)
  return parsedFlags(context)
    ?.filter((flag) => isNegation(flag) || namesOf(flag).some((name) => spellings.includes(name)))
    .flatMap((flag) =>
      [isNegation(flag) ? false : flag.value].flat().map((each): Choice => ({
        value:
          typeof each === 'string' || typeof each === 'number'
            ? `${each}`
            : each === false
              ? each
              : undefined,
        origin: { kind: 'args', name: flag.spellings[0] },
      })),
    )
}

function takeFlags(spellings: string[], negation: string | undefined, { args, claims }: Context): Choice[] {
  const choices: Choice[] = []
  for (let index = 0; index < args.length && args[index] !== '--'; index++) {
    const arg = args[index] as string
    const name = arg.split('=', 1)[0] as string
    if (!spellings.includes(name) && arg !== negation) continue
    claims.claim(index, 'chooses a file')
    let value: Choice['value'] = arg !== negation && arg.slice(name.length + 1)
    if (value !== false && arg === name && !/^-./.test(args[index + 1] ?? '--')) {
      value = args[++index]
      claims.claim(index, 'chooses a file')
    }
    choices.push({ value, origin: { kind: 'args', name } })
  }
  return choices
}

// A stream can be read once, but a program may load twice, and watch() does.
const streams = new Map<string, string>()

function loadChoice(
  { value, origin }: Choice,
  context: Context,
  loading: Loading,
  mayBeCode: boolean,
): Layer[] {
  if (!value) throw fault('RCASCADE_USAGE', origin, 'needs a path, - for stdin, or inline {…}')
  const fromText = (text: string, name: string): Layer[] =>
    expand(parseLayer(text, { ...origin, name }, context), absolute('.', context), loading, mayBeCode)
  if (value.trimStart().startsWith('{')) return fromText(value, origin.name)

  const path = value === '-' ? '/dev/stdin' : value
  if (!/^\/(dev\/stdin$|dev\/fd\/|proc\/self\/fd\/)/.test(path))
    return loadFile(absolute(path, context), loading, { trusted: mayBeCode })
  const text = streams.get(path) ?? readText(path, { warn: context.warn }, {}) ?? ''
  streams.set(path, text)
  return fromText(text, path === '/dev/stdin' ? 'stdin' : path)
}
