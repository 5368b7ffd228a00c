// All that is declared about keys, gathered from the schema and the option `keys`.
import type { Fault } from '../core/fault'
import { groupBy } from '../core/lists'
import { hasKeys, isIndex, isObject, isTree, type Path, type Tree } from '../core/tree'
import type { Metadata } from '../schema/metadata'
import { fieldsIn, listOf, type Declaration, type KeyFields } from './fields'
import { fold, type Shape } from './shape'
import { suggest } from './suggest'

export interface Rename {
  from: Path
  to: Path
}

/** What has to be known ahead. The rest is asked of each key's shape. */
export interface Declarations {
  /** The keys that each variable sets, and its place among their variables. */
  variables: Map<string, { path: Path; rank: number }[]>
  /** Outer keys first. */
  renames: Rename[]
  /** The keys that a project may not set. */
  guarded: Path[]
  hasRaw: boolean
}

/** The later win, field by field: the schema's, then those with a `*`, then the others. */
export function declarationsGiven(
  metadata: Metadata[],
  keys: Readonly<Record<string, KeyFields | undefined>>,
): Declaration[] {
  const countOfStars = ([pattern]: Declaration): number => pattern.filter((key) => key === '*').length
  const own = Object.entries(keys).flatMap(([path, fields = {}]): Declaration[] => {
    // A dotted path may also be one key with dots in it.
    const patterns = path.includes('.') ? [path.split('.'), [path]] : [[path]]
    return patterns.map((pattern) => [pattern, fieldsIn(fields)])
  })
  return [
    ...metadata.map(({ path, metadata = {}, sectionDefault }): Declaration => [
      path,
      { ...fieldsIn(metadata), ...(sectionDefault && { sectionDefault }) },
    ]),
    ...own.sort((one, other) => countOfStars(other) - countOfStars(one)),
  ].filter(([, fields]) => hasKeys(fields))
}

/** Whether a JSON Schema has a field that a load heeds, or a default for a section. */
export function declaresAny(node: unknown): boolean {
  if (Array.isArray(node)) return node.some(declaresAny)
  if (!isTree(node)) return false
  if (Object.keys(fieldsIn(node)).some((name) => name !== 'description')) return true
  const defaults = [node.default, node.exactDefault]
  return (
    defaults.some(hasKeys) ||
    Object.values(node).some((inner) => !defaults.includes(inner) && declaresAny(inner))
  )
}

export function declarationsOf(root: Shape): Declarations {
  const all = declaredBelow(root, [], [])
  const variables = all
    .filter(([path]) => !path.includes('*'))
    .flatMap(([path, { env }]) => listOf(env).map((name, rank) => ({ name, path, rank })))
  const renames = all.flatMap(([to, { was }]) =>
    listOf(was).map((old) => ({ from: formerPath(old, to), to })),
  )
  return {
    variables: groupBy(variables, ({ name }) => name),
    renames: renames.sort((one, other) => one.to.length - other.to.length),
    guarded: all.filter(([, { project }]) => project === false).map(([path]) => path),
    hasRaw: all.some(([, { raw }]) => raw),
  }
}

/** `trail` holds the JSON Schema's nodes further out, since it may recurse. */
function declaredBelow(shape: Shape, path: Path, trail: unknown[]): Declaration[] {
  const fresh = shape.alternatives.filter((node) => node.type && !trail.includes(node))
  const isOpened = (key: string): boolean => !key.includes('.') || shape.keys.has(key)
  const keys = [
    ...(fresh.length > 0 ? shape.keys : []),
    ...fresh.flatMap((node) => (isObject(node.items) || isObject(node.additionalProperties) ? '*' : [])),
    ...shape.declarations.flatMap(([[key]]) => (key !== undefined && isOpened(key) ? shape.keyFor(key) : [])),
  ]
  const inner = [...new Set(keys)].flatMap((key) =>
    declaredBelow(shape.child(key), [...path, key], [...trail, ...fresh]),
  )
  return path.length > 0 && hasKeys(shape.fields) ? [[path, shape.fields], ...inner] : inner
}

/** Inside a list or a record, a path without a `*` starts at the item. */
function formerPath(old: string, to: Path): Path {
  const from = old.split('.')
  return from.includes('*') ? from : [...to.slice(0, to.lastIndexOf('*') + 1), ...from]
}

/** Former keys with a value of their type, for names to be matched against. */
export function formerKeysOf({ renames }: Declarations, root: Shape): Tree[] {
  const sampleOf = (shape: Shape, depth: number): unknown => {
    if (shape.keys.size > 0 && depth < 8)
      return Object.fromEntries([...shape.keys].map((key) => [key, sampleOf(shape.child(key), depth + 1)]))
    return (
      { boolean: false, number: 0, array: [], object: {} }[shape.types.join()] ?? (shape.isOpen ? null : '')
    )
  }
  // `DB_HOST` means the new `db.host` as well as the old `dbHost`, and needs no warning.
  const differ = ({ from, to }: Rename): boolean => fold(from.join('')) !== fold(to.join(''))
  return renames
    .filter(differ)
    .map(
      ({ from, to }) =>
        from.reduceRight(
          (inner, key) => (key === '*' ? [inner] : { [key]: inner }),
          sampleOf(root.at(to), 0),
        ) as Tree,
    )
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
