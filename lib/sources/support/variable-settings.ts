import { codeOf, fault, type FaultError } from '../../core/fault'
import type { Layer, Origin } from '../../core/layer'
import { partsOf, type Prefixed } from '../../core/variables'
import { attempt, readText } from '../../files/load-file'
import { inferring } from '../../keys/infer'
import { matchPath, type Match } from '../../keys/match'
import type { EnvOptions } from '../env'
import { absolute, type Reading } from './absolute'
import { layersOf, warnOfRivals, type Setting } from './setting-layers'

export function variableLayers(variables: Prefixed[], options: EnvOptions, reading: Reading): Layer[] {
  const settings = variableSettings(variables, options, reading)
  warnOfRivals(settings, reading)
  return layersOf(settings, variableTraits(options), reading)
}

export function variableTraits({ infer }: EnvOptions): Partial<Layer> {
  return { guided: true, infer: inferring(infer) }
}

export function variableSettings(
  variables: Prefixed[],
  options: EnvOptions,
  reading: Reading,
  originOf = (name: string): Origin => ({ kind: 'env', name }),
): Setting[] {
  const known = reading.known()

  const settingOf = ({ name, rest, value }: Prefixed): Setting[] => {
    const origin = originOf(name)
    const match = (text: string): Match =>
      matchPath(origin, partsOf(text), known, (part) => respell(part, options))
    const whole = match(rest)
    const namesFile = !whole.known && /[^_]_FILE$/i.test(rest)
    const { path, known: isKnown } = namesFile ? match(rest.slice(0, -'_FILE'.length)) : whole
    if (path.length === 0 || (options.prefix === '' && !isKnown)) return []
    if (!namesFile) return [{ path, value, origin }]
    return [{ path, value: secretNamedBy(value, origin, reading), origin, secret: true }]
  }

  return variables
    .filter(({ name }) => !reading.taken.has(name))
    .sort((one, other) => (one.name < other.name ? -1 : 1))
    .flatMap((variable) => attempt(reading, () => settingOf(variable)))
}

export function respell(part: string, { camelCase }: EnvOptions = {}): string {
  const allCaps = part === part.toUpperCase()
  if (!allCaps && camelCase !== 'always') return part
  const words = allCaps ? part.toLowerCase() : part.charAt(0).toLowerCase() + part.slice(1)
  return words.replace(/(?<=[^_])_+([^_])/g, (_gap, letter: string) => letter.toUpperCase())
}

/** Editors and `echo` end a file with a line break that is no part of the secret. */
export function readSecret(path: string, reading: Reading): string | undefined {
  return readText(path, reading, {})?.replace(/\r?\n$/, '')
}

function secretNamedBy(path: string, origin: Origin, reading: Reading): string | undefined {
  try {
    return readSecret(absolute(path, reading), reading)
  } catch (error) {
    // The path stays out of the message: the variable may hold the secret itself, by mistake.
    const reason = `a name that ends in _FILE gives the file to read the value from: ${(error as FaultError).reason}`
    throw fault(codeOf(error) ?? 'RCASCADE_UNREADABLE', origin, reason)
  }
}
