import type { Context } from '../../context/context'
import type { Layer, Origin } from '../../core/layer'
import { partsOf, type Prefixed } from '../../core/variables'
import { attempt } from '../../files/load-file'
import { inferring, type Infer } from '../../keys/infer'
import { matchPath, type Match } from '../../keys/match'
import type { Shape } from '../../keys/shape'
import { hintFor } from '../../keys/suggest'
import { unknownKeyFault, unknownKeyIn } from '../../keys/unknown'
import { namesFile, secretNamedBy } from './named-file'
import { isServiceLink } from './service-links'
import type { Setting } from './setting-layers'
import { respell } from './spellings'

export interface EnvOptions {
  /** In place of the app's name. With `''`, every variable that matches a known key is read. */
  prefix?: string | undefined
  /** Where no type is known: `true` reads JSON where it is valid, and a function reads as it likes. */
  infer?: Infer | undefined
  /** Which names become camelCase when they match no key. */
  camelCase?: 'all-caps' | 'always' | undefined
  /** With `'unset'`, an empty variable counts as not set. Default: `'text'`. */
  empty?: 'text' | 'unset' | undefined
  /** With `false`, no name that ends in `_FILE` gives a file to read. */
  files?: boolean | undefined
}

export interface Overridden {
  /** No file is read for a key that a higher variable sets. */
  isBeaten?(setting: Pick<Setting, 'path'>): boolean
}

export function variableTraits({ infer }: EnvOptions): Partial<Layer> {
  return { allText: true, guided: true, infer: inferring(infer) }
}

export function variableSettings(
  variables: Prefixed[],
  options: EnvOptions & Overridden,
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
    if (
      origin.kind === 'env' &&
      isServiceLink(name, context.env) &&
      (!whole.known || value.includes('://'))
    ) {
      context.trace?.(`skipped ${name} (set by Kubernetes for a service)`)
      return []
    }
    const mayNameFile = options.files !== false && !whole.known && /[^_]_FILE$/i.test(rest)
    const shorter = mayNameFile ? matchOf(rest.slice(0, -'_FILE'.length)) : undefined
    const match = shorter && namesFile(shorter, value, origin, context) ? shorter : whole
    const { path } = match
    if (path.length === 0 || (options.prefix === '' && !isOurs(match, origin, known, context))) return []
    if (match !== whole) {
      if (!value) return []
      const secret = options.isBeaten?.(match) ? undefined : secretNamedBy(value, origin, context)
      return [{ path, value: secret, origin, secret: true }]
    }
    const option = `${origin.kind === 'env' ? 'fromEnv(' : 'fromDotenv(path, '}{ empty: 'unset' })`
    return [
      {
        path,
        value,
        origin,
        ...(value === '' && { advice: `${option} takes an empty variable as not set` }),
      },
    ]
  }

  return variables
    .filter(
      ({ name, value }) =>
        !context.claims.isClaimed(name.toLowerCase(), 'chooses a file') &&
        (value !== '' || options.empty !== 'unset'),
    )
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
