import type { Context } from '../../context/context'
import { codeOf, fault, type FaultError } from '../../core/fault'
import type { Layer, Origin } from '../../core/layer'
import { partsOf, type Prefixed } from '../../core/variables'
import { attempt, readText } from '../../files/load-file'
import { inferring, type Infer } from '../../keys/infer'
import { matchPath, type Match } from '../../keys/match'
import type { Shape } from '../../keys/shape'
import { hintFor } from '../../keys/suggest'
import { unknownKeyFault, unknownKeyIn } from '../../keys/unknown'
import { absolute } from './absolute'
import type { Setting } from './setting-layers'

export interface EnvOptions {
  /** In place of the app's name. With `''`, every variable that matches a known key is read. */
  prefix?: string
  /** Where no type is known: `true` reads JSON where it is valid, and a function reads as it likes. */
  infer?: Infer
  /** Which names become camelCase when they match no key. */
  camelCase?: 'all-caps' | 'always'
}

export function variableTraits({ infer }: EnvOptions): Partial<Layer> {
  return { allText: true, guided: true, infer: inferring(infer) }
}

export function variableSettings(
  variables: Prefixed[],
  options: EnvOptions,
  context: Context,
  originOf = (name: string): Origin => ({ kind: 'env', name }),
): Setting[] {
  const known = context.known()
  if (options.prefix === '' && known.keys.size === 0) {
    const reason =
      'reads only variables that match a known key, and no key is known; declare them in defaults'
    context.noteUnused({
      code: 'RCASCADE_UNKNOWN_KEY',
      origin: { kind: 'source', name: "prefix: ''" },
      reason,
    })
    return []
  }

  const settingOf = ({ name, rest, value }: Prefixed): Setting[] => {
    const origin = originOf(name)
    const matchOf = (text: string): Match =>
      matchPath(origin, partsOf(text), known, (part) => respell(part, options))
    const whole = matchOf(rest)
    const namesFile = !whole.known && /[^_]_FILE$/i.test(rest)
    const match = namesFile ? matchOf(rest.slice(0, -'_FILE'.length)) : whole
    const { path } = match
    if (path.length === 0 || (options.prefix === '' && !isOurs(match, origin, known, context))) return []
    if (!namesFile) return [{ path, value, origin }]
    return [{ path, value: secretNamedBy(value, origin, context), origin, secret: true }]
  }

  return variables
    .filter(({ name }) => !context.claims.isClaimed(name, 'chooses a file'))
    .sort((one, other) => (one.name < other.name ? -1 : 1))
    .flatMap((variable) => attempt(context, () => settingOf(variable)))
}

/** With no prefix, most variables are other programs'. One that looks meant for us, and sets nothing, is noted. */
function isOurs(
  { path, shape, known, guessed }: Match,
  origin: Origin,
  root: Shape,
  context: Context,
): boolean {
  if (known) return true
  const isAnchored = path.length > 1 && root.keys.has(path[0] as string)
  const unknown = unknownKeyIn(path, root)
  if (isAnchored && !unknown && !guessed) return true

  if (guessed) {
    // A default of `node: {}` is no reason to speak of NODE_ENV.
    if (origin.kind !== 'file' && !shape.bySchema) return false
    const reason = `not read; to set "${path.join('.')}", write __ between the keys`
    context.noteUnused({ code: 'RCASCADE_UNKNOWN_KEY', origin, reason })
  } else if (unknown) {
    // A near miss among the process's own variables is more likely chance: USER beside the key `users`.
    const hint = isAnchored || origin.kind === 'file' ? hintFor(unknown, true) : undefined
    if (hint || isAnchored) context.noteUnused(unknownKeyFault(unknown.path, origin, hint))
  }
  return false
}

export function respell(part: string, { camelCase }: EnvOptions = {}): string {
  const allCaps = part === part.toUpperCase()
  if (!allCaps && camelCase !== 'always') return part
  const words = allCaps ? part.toLowerCase() : part.charAt(0).toLowerCase() + part.slice(1)
  return words.replace(/(?<=[^_])_+([^_])/g, (_gap, letter: string) => letter.toUpperCase())
}

/** Editors and `echo` end a file with a line break that is no part of the secret. */
export function readSecret(path: string, context: Context): string | undefined {
  return readText(path, context, {})?.replace(/\r?\n$/, '')
}

function secretNamedBy(path: string, origin: Origin, context: Context): string | undefined {
  try {
    return readSecret(absolute(path, context), context)
  } catch (error) {
    // The path stays out of the message: the variable may hold the secret itself, by mistake.
    const reason = `a name that ends in _FILE gives the file to read the value from: ${(error as FaultError).reason}`
    throw fault(codeOf(error) ?? 'RCASCADE_UNREADABLE', origin, reason)
  }
}
