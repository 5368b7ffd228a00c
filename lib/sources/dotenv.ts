import type { Context } from '../context/context'
import type { SyncSource } from '../context/source'
import type { Layer } from '../core/layer'
import { idOf } from '../core/tree'
import { variablesWith } from '../core/variables'
import { readText } from '../files/load-file'
import { withUnixNewlines } from '../files/read'
import { parseDotenv, type Dotenv } from '../formats/dotenv'
import { prefixesOf } from './support/prefixes'
import { absolute } from './support/absolute'
import { layersOf, warnOfRivals, type Setting } from './support/setting-layers'
import { variableSettings, variableTraits, type EnvOptions } from './support/variable-settings'

export interface DotenvOptions extends Omit<EnvOptions, 'prefix'> {
  /** As for `fromEnv`. With `false` the file sets no key, and only adds to the context's variables. */
  prefix?: string | false
}

/** A `.env` file, which may be missing. Real variables win, and `process.env` stays as it is. */
export function fromDotenv(path = '.env', options: DotenvOptions = {}): SyncSource {
  // Keyed by what a load's copies of its context share, since one source may serve several at once.
  const parsed = new WeakMap<object, Dotenv | undefined>()

  const prepare = (context: Context): void => {
    parsed.set(context.claims, undefined)
    const file = absolute(path, context)
    const text = readText(file, context, { optional: true })
    if (text === undefined) return
    const dotenv = parseDotenv(withUnixNewlines(text), file, context)
    parsed.set(context.claims, dotenv)
    const variables = { ...dotenv.variables }
    for (const { name, value } of variablesWith([''], context.variables)) variables[name] = value
    context.variables = variables
  }

  const read = (context: Context): Layer[] => {
    if (!parsed.has(context.claims)) prepare(context)
    const dotenv = parsed.get(context.claims)
    if (!dotenv) return []
    const file = absolute(path, context)
    const { prefix } = options
    const layers = prefix === false ? [] : dotenvLayers(dotenv, file, { ...options, prefix }, context)
    return [...layers, { data: {}, origin: { kind: 'file', name: file } }]
  }

  return { name: path, prepare, read, survey: () => [] }
}

function dotenvLayers(
  { variables, lines }: Dotenv,
  file: string,
  options: EnvOptions,
  context: Context,
): Layer[] {
  const prefixes = prefixesOf(context.name, options.prefix)
  const inFile = variableSettings(variablesWith(prefixes, variables), options, context, (name) => ({
    kind: 'file',
    name: file,
    line: lines.get(name),
  }))
  warnOfRivals(inFile, context)

  const realVariables = variablesWith(prefixes, context.env)
  const real = variableSettings(realVariables, options, context)
  const realByPath = new Map(real.map((setting) => [idOf(setting.path), setting]))
  const rivalOf = ({ path }: Setting): Setting | undefined => realByPath.get(idOf(path))
  // Where a fromEnv brings the real variable, bringing it again would append its list twice.
  const brought = new Set(
    realVariables
      .filter(({ name, rest }) => context.claims.isClaimed(name, `sets ${rest}`))
      .map(({ name }) => name),
  )
  const standing = inFile
    .map((setting) => rivalOf(setting) ?? setting)
    .filter(({ origin }) => !brought.has(origin.name))

  const traits = variableTraits(options)
  return [
    ...layersOf(standing, traits, context),
    ...layersOf(inFile.filter(rivalOf), { ...traits, lost: true }, context),
  ]
}
