// With `prefix: ''`, most variables are other programs'.
import type { Shape } from '../keys/shape'
import { hintFor } from '../keys/suggest'
import { unknownKeyFault, unknownKeyIn } from '../keys/unknown'
import type { Matched, Naming, Notes } from './naming'

/** One that looks meant for the app, and sets nothing, is noted. */
export function isOurs(matched: Matched, root: Shape, naming: Naming, notes: Notes): boolean {
  const { path, shape, known, guessed, origin } = matched
  const unused = (reason: string): false => {
    notes.unused.push({ code: 'RCASCADE_UNKNOWN_KEY', origin, reason })
    return false
  }
  const isAnchored = path.length > 1 && root.keys.has(path[0] as string)
  const unknown = unknownKeyIn(path, root)
  if (known || (isAnchored && !unknown && !guessed))
    return (
      !isKnownTooLate(matched, naming) ||
      unused(`not read; to set "${path.join('.')}", add it to the option defaults`)
    )

  // A default of `node: {}` is no reason to speak of NODE_ENV.
  if (guessed)
    return (
      (origin.kind === 'file' || shape.bySchema) &&
      unused(`not read; to set "${path.join('.')}", write __ between the keys`)
    )
  // A near miss among the process's own variables is more likely chance: USER beside the key `users`.
  const hint = unknown && (isAnchored || origin.kind === 'file') ? hintFor(unknown, true) : undefined
  if (unknown && (hint || isAnchored)) notes.unused.push(unknownKeyFault(unknown.path, origin, hint))
  return false
}

/**
 * Programs count on only the keys that are known ahead being read: USER must not replace a schema's own default for
 * `user`. So a key that only the schema has shown is read only if the schema misses it.
 */
function isKnownTooLate({ path }: Matched, { late }: Naming): boolean {
  if (!late || late.isMissed(path)) return false
  const isKnown = late.knownBefore.at(path.slice(0, -1)).keys.has(path.at(-1) as string)
  const isAnchored = path.length > 1 && late.knownBefore.keys.has(path[0] as string)
  return !isKnown && !(isAnchored && !unknownKeyIn(path, late.knownBefore))
}

export function noteIfNoKeyIsKnown(known: Shape, notes: Notes): void {
  if (known.keys.size > 0) return
  const reason = 'reads only variables that match a known key, and no key is known; declare them in defaults'
  notes.unused.push({ code: 'RCASCADE_UNKNOWN_KEY', origin: { kind: 'source', name: "prefix: ''" }, reason })
}
