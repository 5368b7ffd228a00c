import type { Origin } from '../core/layer'
import { MASK } from '../core/secrets/text'
import { isContainer, mapValues, type Path } from '../core/tree'
import { SPELLED_CLASSES, typeOf } from '../keys/types'
import { errorOf } from './examine'
import type { Edit } from './edit'

/** It has no name, so that a message opens with the key. */
export const GIVEN: Origin = { kind: 'values', name: '' }

export function isSpelled(value: unknown): boolean {
  return typeof value === 'bigint' || SPELLED_CLASSES.includes(typeOf(value))
}

/** Plain data. A date and its like become the text that a declared type reads. */
export function asStored(value: unknown, path: Path, edit: Edit): unknown {
  const refuse = (reason: string): Error =>
    errorOf(edit.examined, [{ code: 'RCASCADE_TYPE', origin: GIVEN, path, reason }])
  if (path.includes('__proto__')) throw refuse('__proto__ is never read as a key')
  if (isContainer(value)) return mapValues(value, (child, key) => asStored(child, [...path, key], edit))
  if (edit.kept?.has(value)) return value
  const stored = value instanceof Date ? (value.toJSON() ?? NaN) : isSpelled(value) ? String(value) : value
  // A URL has the brackets escaped.
  if (typeof stored === 'string' && stored.replace(/%5B(\w+)%5D/gi, '[$1]').includes(MASK))
    throw refuse(
      `the value holds ${MASK}, which stands for a masked secret; take the real one from get --show-secrets`,
    )
  if (stored === null || typeof stored === 'string' || typeof stored === 'boolean') return stored
  // Adding 0 makes 0 of -0, which JSON cannot write.
  if (Number.isFinite(stored)) return (stored as number) + 0
  throw refuse('a file holds text, finite numbers, true, false, null, lists and objects, and this is none')
}
