// Warnings of the paths in a program's own options that fit no key.
import type { Fault } from '../core/fault'
import type { Origin } from '../core/layer'
import { hasKeys, isIndex, type Path } from '../core/tree'
import type { Shape } from '../keys/shape'
import { suggest } from '../keys/suggest'
import type { LoadOptions } from './options'
import type { Stack } from './stack'

/** A key that a source is told to set. */
export interface ExpectedKey {
  path: Path
  origin: Origin
}

interface Stray {
  /** Up to the first key that does not fit. */
  path: Path
  shape: Shape
}

export function strayOptions(
  { keys, arrays, unknownKeys }: LoadOptions,
  expected: ExpectedKey[],
  stack: Stack,
): Fault[] {
  if (!keys && typeof arrays !== 'object' && expected.length === 0) return []
  const { declared } = stack.rules
  const ofKeys = Object.keys(keys ?? {}).flatMap((path) => {
    const stray = strayIn(declared.keys.has(path) ? [] : path.split('.'), declared)
    return stray ? [strayFault({ kind: 'source', name: 'keys' }, path, stray)] : []
  })
  const ofSources = (unknownKeys === 'allow' ? [] : expected).flatMap(({ path, origin }) => {
    const stray = strayIn(path, declared)
    return stray ? [strayFault(origin, stray.path.join('.'), stray)] : []
  })
  const ofArrays = Object.keys(typeof arrays === 'object' ? arrays : {}).flatMap((path) =>
    strayArrayRule(path, stack.known()),
  )
  return [...ofKeys, ...ofSources, ...ofArrays]
}

function strayIn(path: Path, root: Shape): Stray | undefined {
  let shape = root
  for (const [depth, key] of path.entries()) {
    const takesAny =
      key === '*' ||
      shape.isOpen ||
      shape.types.includes('object') ||
      (isIndex(key) && shape.types.includes('array'))
    const isListed = shape.isClosed || shape.shown.some(hasKeys)
    if (key === '*' && isListed) return undefined
    if (isListed ? shape.matches(key).length === 0 : !takesAny)
      return { path: path.slice(0, depth + 1), shape }
    shape = shape.child(shape.keyFor(key))
  }
  return undefined
}

function strayFault(origin: Origin, spelled: string, { path, shape }: Stray): Fault {
  const near = suggest(path.at(-1) as string, shape)
  return warning(
    origin,
    `"${spelled}" fits no declared key${near ? `; did you mean "${near.join('.')}"?` : ''}`,
  )
}

/** A path in `arrays` counts only as it is spelled. One that nothing declares may be for a list that no file has today. */
function strayArrayRule(dotted: string, known: Shape): Fault[] {
  if (isSpelledExactly(dotted, known)) return []
  const origin = { kind: 'source', name: 'arrays' }
  const path = dotted.split('.')
  if (path.includes('*'))
    return [warning(origin, `"${dotted}" fits no key, since * is for the option keys; declare merge there`)]
  const stray = strayIn(path, known)
  if (stray) return [strayFault(origin, dotted, stray)]
  let shape = known
  const meant = path.map((key) => {
    const own = shape.keyFor(key)
    const [near = own, deeper] = shape.keys.has(own) || shape.isDictionary ? [] : (suggest(key, shape) ?? [])
    shape = shape.child(deeper ? own : near)
    return deeper ? own : near
  })
  return meant.join('.') === dotted
    ? []
    : [warning(origin, `"${dotted}" fits no key; did you mean "${meant.join('.')}"?`)]
}

/** A key may have dots of its own. */
function isSpelledExactly(dotted: string, shape: Shape): boolean {
  const opens = (key: string): boolean =>
    dotted.startsWith(`${key}.`) && isSpelledExactly(dotted.slice(key.length + 1), shape.child(key))
  const [first = ''] = dotted.split('.')
  return shape.keys.has(dotted) || [...shape.keys, ...(isIndex(first) ? [first] : [])].some(opens)
}

function warning(origin: Origin, reason: string): Fault {
  return { code: 'RCASCADE_UNKNOWN_KEY', origin, reason }
}
