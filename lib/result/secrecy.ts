import { MASK, type IsSecret } from '../core/secrets/mask'
import { looksSecret } from '../core/secrets/names'
import { isContainer, isIndex, valueAt, type Path } from '../core/tree'
import { fold, type Shape } from '../keys/shape'
import { suggest } from '../keys/suggest'
import type { Outcome } from './outcome'

export interface Secrecy {
  isSecret: IsSecret
  /** By the option `secrets`, by its source, or since a schema made it from such a value or one that `isNamed`. */
  isKnownSecret(path: Path, isNamed: IsSecret): boolean
  /** Somebody else's text, without the secrets of this load. */
  scrub(text: string): string
}

export function secrecyOf(outcome: Outcome): Secrecy {
  // A dotted path may also be one key with dots in it.
  const listed = outcome.listedSecrets.flatMap((path) =>
    typeof path === 'string' ? [path.split('.'), [path]] : [path.map(String)],
  )
  const isShown = ([first]: Path): boolean => !!first?.startsWith('!')
  const listedDepth = pathMatcher(listed.filter((path) => !isShown(path)))
  const shownDepth = pathMatcher(
    listed.filter(isShown).map(([first = '', ...rest]) => [first.slice(1), ...rest]),
  )
  const foundDepth = pathMatcher(outcome.secrets.map(({ path }) => path))
  const sureDepth = pathMatcher(outcome.secrets.filter(({ isSure }) => isSure).map(({ path }) => path))

  /** How far in the path is said to be secret, and how far in to be none. A field beats the option at the same key. */
  const depthsOf = (path: Path): [hidden: number, shown: number] => {
    const depths: [number, number] = [listedDepth(path), shownDepth(path)]
    let shape = outcome.declared
    for (let depth = 0; shape && depth <= path.length; depth++) {
      if (depth > 0) shape = shape.child(meantKey(path[depth - 1] as string, shape))
      const side = shape.fields.secret ? 0 : 1
      if (shape.fields.secret !== undefined) depths[side] = Math.max(depths[side], depth + 0.5)
    }
    return depths
  }

  /** The longer path decides. */
  const isSecretKey: IsSecret = (path, value) => {
    const [hidden, shown] = depthsOf(path)
    if (hidden || shown) return hidden > shown
    const isFound = typeof value !== 'boolean' && foundDepth(path) > 0
    return isFound || looksSecret(path, value, valueAt(outcome.merged, path.slice(0, -1))) || undefined
  }
  let secretTexts: string[] | undefined
  const scrub = (text: string): string =>
    (secretTexts ??= secretsIn(outcome, isSecretKey)).reduce((rest, secret) => without(secret, rest), text)

  /** A schema may move a secret to another key, or build a text around it. */
  const isMoved = (path: Path): true | undefined => {
    const value = valueAt(outcome.output, path)
    return (
      (typeof value === 'string' && value !== valueAt(outcome.merged, path) && scrub(value) !== value) ||
      undefined
    )
  }
  let declaredTexts: string[] | undefined
  /** A reference, a shared variable or a transform may bring a declared secret to another key. */
  const holdsDeclared: IsSecret = (path, value) => {
    if (!outcome.declared || !/string|number/.test(typeof value)) return undefined
    // The depth of a field is no whole number.
    declaredTexts ??= secretsIn(outcome, (keys) => depthsOf(keys)[0] % 1 > 0 && isSecretKey(keys, undefined))
    return declaredTexts.some((secret) => secret.length > 5 && `${value}`.includes(secret)) || undefined
  }
  const isKnownSecret = (path: Path, isNamed: IsSecret): boolean => {
    const isMarked = (keys: Path): boolean => depthsOf(keys)[0] > depthsOf(keys)[1] || sureDepth(keys) > 0
    if (isMarked(path)) return true
    const isSure: IsSecret = (keys, value) => isMarked(keys) || isNamed(keys, value)
    const text = `${valueAt(outcome.output, path)}`
    return !!isMoved(path) && secretsIn(outcome, isSure).some((secret) => without(secret, text) !== text)
  }
  return {
    isSecret: (path, value) => isSecretKey(path, value) ?? isMoved(path) ?? holdsDeclared(path, value),
    isKnownSecret,
    scrub,
  }
}

/** A typo in a secret's key leaves it a secret. */
function meantKey(spelling: string, shape: Shape): string {
  const key = shape.keyFor(spelling)
  const [near = key] = (shape.isClosed && !shape.keys.has(key) && suggest(key, shape)) || []
  return shape.child(near).fields.secret ? near : key
}

/**
 * Gives the length of the longest of the `paths` that a path lies in, or 0. `*` is any key. An index is taken for `*`,
 * since appending shifts items.
 */
function pathMatcher(paths: Path[]): (path: Path) => number {
  interface Branch extends Map<string, Branch> {
    depth?: number
  }
  const root: Branch = new Map()
  for (const path of paths) {
    let branch = root
    for (const key of path) {
      const name = isIndex(key) ? '*' : fold(key)
      branch = branch.get(name) ?? (branch.set(name, new Map()).get(name) as Branch)
    }
    branch.depth = path.length
  }
  const depthIn = (branch: Branch | undefined, [key, ...rest]: Path): number => {
    const inner =
      branch && key !== undefined ? [fold(key), '*'].map((name) => depthIn(branch.get(name), rest)) : []
    return Math.max(branch?.depth ?? 0, ...inner)
  }
  return (path) => depthIn(root, path)
}

/** The longest first, since one secret may hold another. */
function secretsIn({ layers }: Outcome, isSecret: IsSecret): string[] {
  const texts = new Set<string>()
  const collect = (value: unknown, path: Path): void => {
    if (isContainer(value)) for (const [key, child] of Object.entries(value)) collect(child, [...path, key])
    else if (/string|number|bigint/.test(typeof value) && isSecret(path, value)) texts.add(`${value}`.trim())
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
