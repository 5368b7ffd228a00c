// Warnings of what an author has declared to no effect.
import type { Fault } from '../core/fault'
import { hasKeys, idOf, isIndex, type Path } from '../core/tree'
import type { Declaration, KeyFields } from './fields'
import type { Rename } from './renames'
import type { Shape } from './shape'
import { suggest } from './suggest'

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

/** A warning for each path of the option `keys` that fits no declared key. */
export function strayPaths(keys: object, root: Shape): Fault[] {
  return Object.keys(keys).flatMap((path) => {
    let shape = root
    for (const key of root.keys.has(path) ? [] : path.split('.')) {
      const takesAny =
        key === '*' ||
        shape.isOpen ||
        shape.types.includes('object') ||
        (isIndex(key) && shape.types.includes('array'))
      const isListed = shape.isClosed || shape.shown.some(hasKeys)
      if (key === '*' && isListed) return []
      if (isListed ? shape.matches(key).length === 0 : !takesAny) {
        const near = suggest(key, shape)
        const reason = `"${path}" fits no declared key${near ? `; did you mean "${near.join('.')}"?` : ''}`
        return [{ code: 'RCASCADE_UNKNOWN_KEY', origin: { kind: 'source', name: 'keys' }, reason }]
      }
      shape = shape.child(shape.keyFor(key))
    }
    return []
  })
}
