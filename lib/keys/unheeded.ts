// Warnings of what an author has declared to no effect.
import type { Fault } from '../core/fault'
import { idOf, type Path } from '../core/tree'
import type { Declaration, KeyFields } from './fields'
import type { Rename } from './renames'

export function unheeded(all: Declaration[], renames: Rename[]): Fault[] {
  const warning = (path: Path, reason: string): Fault => ({
    code: 'RCASCADE_IGNORED',
    origin: { kind: 'source', name: 'keys' },
    path,
    reason,
  })
  const ofFields = all.flatMap(([path, fields]) => [
    ...(fields.disputed ?? [])
      .filter((name) => fields[name as keyof KeyFields] === undefined)
      .map((name) =>
        warning(
          path,
          `${name} is ignored, since the branches of a union differ in it; give each a key of its own`,
        ),
      ),
    ...(fields.env && path.includes('*') ? [warning(path, 'env is ignored inside a list or a record')] : []),
  ])
  const ofRenames = renames.flatMap(({ from, to }, index) => {
    const first = renames.slice(0, index).find((other) => idOf(other.from) === idOf(from))
    return first
      ? [warning(to, `was is ignored, since "${from.join('.')}" is now "${first.to.join('.')}"`)]
      : []
  })
  return [...ofFields, ...ofRenames]
}
