import type { Layer } from '../core/layer'
import { idOf } from '../core/tree'
import { variablesWith } from '../core/variables'
import { readText } from '../files/load-file'
import { withUnixNewlines } from '../files/read'
import { parseDotenv, type Dotenv } from '../formats/dotenv'
import type { EnvOptions } from './env'
import { prefixesOf } from './support/prefixes'
import { absolute, type Reading } from './support/absolute'
import { layersOf, warnOfRivals, type Setting } from './support/setting-layers'
import type { SyncSource } from '../context/source'
import { variableSettings, variableTraits } from './support/variable-settings'

export interface DotenvOptions extends Omit<EnvOptions, 'prefix'> {
  /** As for `fromEnv`. With `false` the file sets no key, and only adds to the context's variables. */
  prefix?: string | false
}

/** A `.env` file, which may be missing. Real variables win, and `process.env` stays as it is. */
export function fromDotenv(path = '.env', options: DotenvOptions = {}): SyncSource {
  // Keyed by the load, since one source may serve several at once.
  const parsed = new WeakMap<object, Dotenv | undefined>()

  const prepare = (reading: Reading): void => {
    parsed.set(reading.taken, undefined)
    const file = absolute(path, reading)
    const text = readText(file, reading, { optional: true })
    if (text === undefined) return
    const dotenv = parseDotenv(withUnixNewlines(text), file, reading)
    parsed.set(reading.taken, dotenv)
    const variables = { ...dotenv.variables }
    for (const { name, value } of variablesWith([''], reading.variables)) variables[name] = value
    reading.variables = variables
  }

  const read = (reading: Reading): Layer[] => {
    if (!parsed.has(reading.taken)) prepare(reading)
    const dotenv = parsed.get(reading.taken)
    if (!dotenv) return []
    const file = absolute(path, reading)
    const { prefix } = options
    const layers = prefix === false ? [] : dotenvLayers(dotenv, file, { ...options, prefix }, reading)
    return [...layers, { data: {}, origin: { kind: 'file', name: file } }]
  }

  return { name: path, prepare, read, survey: () => [] }
}

function dotenvLayers(
  { variables, lines }: Dotenv,
  file: string,
  options: EnvOptions,
  reading: Reading,
): Layer[] {
  const prefixes = prefixesOf(reading.name, options.prefix)
  const inFile = variableSettings(variablesWith(prefixes, variables), options, reading, (name) => ({
    kind: 'file',
    name: file,
    line: lines.get(name),
  }))
  warnOfRivals(inFile, reading)

  const real = variableSettings(variablesWith(prefixes, reading.env), options, reading)
  const realByPath = new Map(real.map((setting) => [idOf(setting.path), setting]))
  const rivalOf = ({ path }: Setting): Setting | undefined => realByPath.get(idOf(path))
  // Where a fromEnv brings the real variable, bringing it again would append its list twice.
  const broughtByFromEnv = (setting: Setting): boolean =>
    reading.prefixesRead.has(prefixes.join()) && rivalOf(setting) !== undefined
  const standing = inFile
    .filter((setting) => !broughtByFromEnv(setting))
    .map((setting) => rivalOf(setting) ?? setting)

  const traits = variableTraits(options)
  return [
    ...layersOf(standing, traits, reading),
    ...layersOf(inFile.filter(rivalOf), { ...traits, lost: true }, reading),
  ]
}
