import { fault } from '../core/fault'
import type { Origin } from '../core/layer'
import { MAX_DEPTH, tooDeep } from '../core/limits'
import type { Path } from '../core/tree'
import type { Shape } from './shape'

/** Trying every split of a longer name would take quadratic time. */
const MAX_NAME_LENGTH = 256

export interface Match {
  path: Path
  shape: Shape
  /** Whether the last key is a known one. */
  known: boolean
}

/**
 * Finds the key that a variable or a flag means: `LOG_LEVEL` is `logLevel`, and `DB_HOST` is `db.host`.
 * `respell` names a part that fits no known key.
 */
export function matchPath(
  origin: Origin,
  parts: string[],
  root: Shape,
  respell = (part: string) => part,
): Match {
  if (parts.length > MAX_DEPTH) throw tooDeep(origin)
  let match: Match = { path: [], shape: root, known: false }
  for (const part of parts) {
    const { path, shape } = match
    const [fit, ...others] = fitsOf(part, shape)
    if (fit && others.length > 0) {
      const choices = [fit, ...others].map((keys) => `"${[...path, ...keys].join('.')}"`).join(' or ')
      throw fault(
        'RCASCADE_AMBIGUOUS_KEY',
        origin,
        `could mean ${choices}; spell the keys as they are declared`,
      )
    }
    const keys = fit ?? [respell(part)]
    match = {
      path: [...path, ...keys],
      shape: keys.reduce((parent, key) => parent.child(key), shape),
      known: !!fit,
    }
  }
  return match
}

function fitsOf(part: string, shape: Shape): string[][] {
  const whole = shape.matches(part)
  if (whole.length > 0 || shape.keys.size === 0 || part.length > MAX_NAME_LENGTH)
    return whole.map((key) => [key])
  return [...part.matchAll(/(?<=[^-_])[-_]/g)].flatMap(({ index }) =>
    shape
      .matches(part.slice(0, index))
      .flatMap((key) => fitsOf(part.slice(index + 1), shape.child(key)).map((rest) => [key, ...rest])),
  )
}
