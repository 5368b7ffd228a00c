import { hasSecretName, MASK, type IsSecret } from '../core/secrets'
import { isContainer, isIndex, valueAt, type Path } from '../core/tree'
import { fold } from '../keys/shape'
import type { Outcome } from './outcome'

export interface Secrecy {
  isSecret: IsSecret
  /** Somebody else's text, without the secrets of this load. */
  scrub(text: string): string
}

export function secrecyOf(outcome: Outcome): Secrecy {
  const isListed = pathMatcher(outcome.secrets)
  const isSecretKey: IsSecret = (path) => hasSecretName(path) || isListed(path)
  let secretTexts: string[] | undefined

  const scrub = (text: string): string =>
    (secretTexts ??= secretsIn(outcome, isSecretKey)).reduce((rest, secret) => without(secret, rest), text)

  /** A schema may move a secret to another key, or build a text around it. */
  const isSecret: IsSecret = (path) => {
    const value = valueAt(outcome.output, path)
    return (
      isSecretKey(path) ||
      (typeof value === 'string' && value !== valueAt(outcome.merged, path) && scrub(value) !== value)
    )
  }
  return { isSecret, scrub }
}

/** Matches the paths and all below them. `*` is any key. An index is taken for `*`, since appending shifts items. */
function pathMatcher(paths: Path[]): IsSecret {
  interface Branch extends Map<string, Branch> {
    ends?: boolean
  }
  const root: Branch = new Map()
  for (const path of paths) {
    let branch = root
    for (const key of path) {
      const name = isIndex(key) ? '*' : fold(key)
      branch = branch.get(name) ?? (branch.set(name, new Map()).get(name) as Branch)
    }
    branch.ends = true
  }
  const matches = (branch: Branch | undefined, [key, ...rest]: Path): boolean =>
    !!branch &&
    (branch.ends ?? (key !== undefined && [fold(key), '*'].some((name) => matches(branch.get(name), rest))))
  return (path) => paths.length > 0 && matches(root, path)
}

/** The longest first, since one secret may hold another. */
function secretsIn({ layers }: Outcome, isSecret: IsSecret): string[] {
  const texts = new Set<string>()
  const collect = (value: unknown, path: Path): void => {
    if (isContainer(value)) for (const [key, child] of Object.entries(value)) collect(child, [...path, key])
    else if (/string|number|bigint/.test(typeof value) && isSecret(path)) texts.add(`${value}`.trim())
  }
  for (const { data } of layers) collect(data, [])
  return [...texts].filter(Boolean).sort((one, other) => other.length - one.length)
}

/** A short secret is masked only as a whole word, or it would take the message with it. */
function without(secret: string, text: string): string {
  // JSON.parse and its like quote a piece of their input.
  const withoutPiece = (quoted: string, piece: string): string => (secret.includes(piece) ? MASK : quoted)
  if (secret.length > 5) return text.replaceAll(secret, MASK).replace(/"([^"]{4,})"/g, withoutPiece)
  return text.replace(/\w+/g, (word) => (word === secret ? MASK : word))
}
