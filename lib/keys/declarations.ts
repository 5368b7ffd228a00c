// All that is declared about keys, gathered from the schema and the option `keys`.
import type { Fault } from '../core/fault'
import { groupBy } from '../core/lists'
import { isSecretName } from '../core/secrets/names'
import { maskKeyBy } from '../core/secrets/text'
import { hasKeys, idOf, isObject, isTree, type Path, type Tree } from '../core/tree'
import type { Metadata } from '../schema/metadata'
import { agreed, fieldsIn, listOf, type Declaration, type Fields, type KeyFields } from './fields'
import { fold, type Shape } from './shape'
import { respelled, type Rename } from './renames'
import { unheeded } from './unheeded'

/** What has to be known ahead. The rest is asked of each key's shape. */
export interface Declarations {
  /** The keys that each variable sets, and its place among their variables. */
  variables: Map<string, { path: Path; rank: number }[]>
  /** In the order that they apply. */
  renames: Rename[]
  /** The keys that a project may not set. */
  guarded: Path[]
  hasRaw: boolean
  /** Masks what follows a secret's name in a key, as after a typo. */
  maskKey(key: string): string
  /** What is declared, and cannot be heeded. */
  warnings: Fault[]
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
  const sorted = own.sort((one, other) => countOfStars(other) - countOfStars(one))
  return [...declaredIn(metadata), ...sorted.filter(([, fields]) => hasKeys(fields))]
}

function declaredIn(metadata: Metadata[]): Declaration[] {
  const fieldsOf = ({ metadata = {}, sectionDefault }: Metadata): Fields => ({
    ...fieldsIn(metadata),
    ...(sectionDefault && { sectionDefault }),
  })
  if (!metadata.some((noted) => hasKeys(fieldsOf(noted)))) return []
  const declarations = [...groupBy(metadata, ({ path }) => idOf(path)).values()].map((notes): Declaration => {
    const branches = [...groupBy(notes, ({ branch }) => branch).values()]
    const fields = agreed(branches.map((branch) => Object.assign({}, ...branch.map(fieldsOf)) as Fields))
    const sections = notes.filter(({ holds }) => holds === 'keys').length
    const preprocessed = notes.some(({ isPreprocessed }) => isPreprocessed)
    return [
      (notes[0] as Metadata).path,
      { ...fields, ...(sections > 0 && { sections }), ...(preprocessed && { preprocessed }) },
    ]
  })
  const byPath = new Map(declarations.map(([path, fields]) => [idOf(path), fields]))
  for (const { path, sameAs } of metadata) {
    if (!sameAs) continue
    const fields = byPath.get(idOf(path)) as Fields
    fields.again = declarations
      .filter(([pattern]) => sameAs.every((key, depth) => pattern[depth] === key))
      .map(([pattern, inner]) => [pattern.slice(sameAs.length), inner])
  }
  return declarations.filter(([, fields]) => hasKeys(fields))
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
  const secrets = new Set(all.flatMap(([path, { secret }]) => (secret ? fold(path.at(-1) as string) : [])))
  const isSecret = (name: string): boolean =>
    isSecretName(name) || secrets.has(fold(name.split('.').at(-1) as string))
  return {
    variables: groupBy(variables, ({ name }) => name),
    renames: inOrder(renames),
    guarded: all.filter(([, { project }]) => project === false).map(([path]) => path),
    hasRaw: all.some(([, { raw }]) => raw),
    maskKey: (key) => maskKeyBy(isSecret, key),
    warnings: unheeded(all, renames),
  }
}

/** A key leaves a former section before that moves. Otherwise outer keys go first. */
function inOrder(renames: Rename[]): Rename[] {
  const rankOf = ({ from, to }: Rename): number =>
    renames.some((other) => other.from.length < from.length && respelled(from, other.from, other.from))
      ? -from.length
      : to.length
  return [...renames].sort((one, other) => rankOf(one) - rankOf(other))
}

/** `trail` holds the JSON Schema's nodes further out, since it may recurse. */
function declaredBelow(shape: Shape, path: Path, trail: unknown[]): Declaration[] {
  const fresh = shape.alternatives.filter((node) => node.type && !trail.includes(node))
  const isOpened = (key: string): boolean => !key.includes('.') || shape.keys.has(key)
  const keys = [
    ...(fresh.length > 0 ? shape.keys : []),
    ...fresh.flatMap((node) => Object.keys(node.prefixItems ?? [])),
    ...fresh.flatMap((node) =>
      [node.items, node.additionalProperties, node.patternProperties].some(isObject) ? '*' : [],
    ),
    ...(shape.fields.again ? [] : shape.declarations).flatMap(([[key]]) =>
      key !== undefined && isOpened(key) ? shape.keyFor(key) : [],
    ),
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
