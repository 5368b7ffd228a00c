import { fault } from '../core/fault'
import type { Origin } from '../core/layer'
import { MAX_DEPTH, tooDeep } from '../core/limits'
import { isIndex, type Path } from '../core/tree'
import { allowsKey, dottedKeys, isRecord } from './names'
import { fold, type Shape } from './shape'

/** Trying every split of a longer name would take quadratic time, and within records exponential time. */
const MAX_NAME_LENGTH = 256
const MAX_GUESSED_WORDS = 12

export interface Match {
  path: Path
  shape: Shape
  /** Whether the last key is a known one. */
  known: boolean
  /** Whether a record's key or a list's index was split off where no `__` or dot said so. */
  guessed: boolean
}

type Respell = (part: string) => string

/**
 * Finds the key that a variable or a flag means: `LOG_LEVEL` is `logLevel`, and `DB_HOST` is `db.host`.
 * `respell` names a part that fits no known key.
 */
export function matchPath(origin: Origin, parts: string[], root: Shape, respell: Respell = String): Match {
  if (parts.length > MAX_DEPTH) throw tooDeep(origin)

  const matchFrom = (match: Match, start: number): Match => {
    const part = parts[start]
    if (part === undefined) return match
    const fits = knownFits(part, match.shape)
    if (fits.length > 1)
      throw ambiguous(
        origin,
        fits.map((keys) => [...match.path, ...keys]),
      )
    const guesses = fits.length > 0 ? [] : guessedFits(part, match.shape, respell)
    const keys =
      fits[0] ?? (guesses.length === 1 && guesses[0] ? guesses[0] : [newKey(part, match.shape, respell)])
    const nested = matchFrom(extended(match, keys, fits.length === 0 && keys.length > 1), start + 1)
    if (nested.known || dottedKeys(match.shape).size === 0) return nested

    // `--log.level` may mean the one key 'log.level'.
    for (let end = parts.length; end > start + 1; end--) {
      const [dotted] = dottedKeys(match.shape).get(fold(parts.slice(start, end).join(''))) ?? []
      if (dotted) return matchFrom(extended(match, [dotted], false), end)
    }
    return nested
  }
  return matchFrom({ path: [], shape: root, known: false, guessed: false }, 0)
}

function extended(match: Match, keys: string[], guessed: boolean): Match {
  const key = keys.at(-1) as string
  const parent = match.shape.at(keys.slice(0, -1))
  return {
    path: [...match.path, ...keys],
    shape: parent.child(key),
    known: parent.keys.has(key) || (isIndex(key) && parent.types.includes('array')),
    guessed: match.guessed || guessed,
  }
}

function ambiguous(origin: Origin, paths: Path[]): Error {
  const choices = paths.map((path) => `"${path.join('.')}"`).join(' or ')
  return fault('RCASCADE_AMBIGUOUS_KEY', origin, `could mean ${choices}; spell the keys as they are declared`)
}

function splitsOf(part: string): [head: string, tail: string][] {
  if (part.length > MAX_NAME_LENGTH) return []
  return [...part.matchAll(/(?<=[^-_])[-_](?=.)/g)].map(({ index }) => [
    part.slice(0, index),
    part.slice(index + 1),
  ])
}

function keysNamed(name: string, shape: Shape): string[] {
  const keys = shape.matches(name)
  return keys.length > 0 ? keys : (dottedKeys(shape).get(fold(name)) ?? [])
}

/** The ways to read a part as known keys alone. */
function knownFits(part: string, shape: Shape): string[][] {
  const whole = keysNamed(part, shape)
  if (whole.length > 0 || shape.keys.size === 0) return whole.map((key) => [key])
  return splitsOf(part).flatMap(([head, tail]) =>
    keysNamed(head, shape).flatMap((key) => knownFits(tail, shape.child(key)).map((rest) => [key, ...rest])),
  )
}

/** The ways to read a part that passes through a declared list or record: `SERVERS_1_PORT`, `DBS_MAIN_PORT`. */
function guessedFits(part: string, shape: Shape, respell: Respell): string[][] {
  const splits = splitsOf(part)
  if (splits.length >= MAX_GUESSED_WORDS) return []
  const isList = shape.types.includes('array')
  const holdsContainers = (key: string): boolean => {
    const { isOpen, types } = shape.child(key)
    return !isOpen && types.every((type) => type === 'object' || type === 'array')
  }
  const keysFor = (head: string): string[] => {
    if (isList && isIndex(head)) return [head]
    const known = keysNamed(head, shape)
    if (shape.isClosed) return known
    return isRecord(shape)
      ? (known.length > 0 ? known : [newKey(head, shape, respell)]).filter(holdsContainers)
      : []
  }

  const deeper = splits.flatMap(([head, tail]) =>
    keysFor(head).flatMap((key) => {
      const known = knownFits(tail, shape.child(key))
      const rests = known.length > 0 ? known : guessedFits(tail, shape.child(key), respell)
      return rests.map((rest) => [key, ...rest])
    }),
  )
  if (deeper.length > 0) return deeper
  if (isList && isIndex(part)) return [[part]]
  // In a record of objects, `MAIN_PROT` is more likely a typo than the name of an entry.
  const key = newKey(part, shape, respell)
  return isRecord(shape) && (splits.length === 0 || !holdsContainers(key)) ? [[key]] : []
}

/** A record's pattern for its keys may ask for another spelling than the usual one. */
function newKey(part: string, shape: Shape, respell: Respell): string {
  const usual = respell(part)
  const spellings = [usual, part, part.toLowerCase(), part.toLowerCase().replaceAll('_', '-')]
  return spellings.find((key) => allowsKey(key, shape)) ?? usual
}
