import type { ArrayRule } from '../core/layer'
import type { Path, Tree } from '../core/tree'

/** What an author can declare about a key, in a schema's metadata or in the option `keys`. */
export interface KeyFields {
  /** Further variables that set it, whatever the prefix. The earlier win. */
  env?: string | readonly string[] | undefined
  /** Masks or shows the key and all below it, whatever the rules of thumb say. */
  secret?: boolean | undefined
  description?: string | undefined
  /** Its former paths, which still work, with a warning. */
  was?: string | readonly string[] | undefined
  /** `true`, or advice. A source that sets the key gets a warning. */
  deprecated?: boolean | string | undefined
  /** For a number, which may then be written as `90s` or `10MB`. */
  unit?: 'ms' | 's' | 'bytes' | undefined
  /** With `false`, a project's files may not set it. */
  project?: boolean | undefined
  /** `'replace'` takes an object whole from the highest source. For a list, a rule of `arrays`. */
  merge?: ArrayRule | undefined
  /** The value passes by reference, and is not copied, merged, looked into or frozen. */
  raw?: boolean | undefined
}

export interface Fields extends KeyFields {
  /** Where no JSON Schema tells them: its default, and how many objects with declared keys it may be. */
  sectionDefault?: { values: Tree; isOutput: boolean } | undefined
  sections?: number | undefined
  preprocessed?: boolean | undefined
  /** The schema recurses, so these hold again from here on. */
  again?: Declaration[] | undefined
  /** The fields that the branches of a union do not agree on. */
  disputed?: string[] | undefined
}

/** `*` in its path is any key or index. */
export type Declaration = [pattern: Path, fields: Fields]

const isBoolean = (value: unknown): boolean => typeof value === 'boolean'
const isText = (value: unknown): boolean => typeof value === 'string' && value !== ''
const areTexts = (value: unknown): boolean => (Array.isArray(value) ? value.every(isText) : isText(value))
const among =
  (...words: unknown[]) =>
  (value: unknown): boolean =>
    words.includes(value)

const CHECKS: Record<keyof KeyFields, (value: unknown) => boolean> = {
  env: areTexts,
  secret: isBoolean,
  description: isText,
  was: areTexts,
  deprecated: (value) => isBoolean(value) || isText(value),
  unit: among('ms', 's', 'bytes'),
  project: isBoolean,
  merge: among('replace', 'append', 'by-index'),
  raw: isBoolean,
}

/** @internal */
export function isField(name: string, value: unknown): boolean {
  return Object.hasOwn(CHECKS, name) && CHECKS[name as keyof KeyFields](value)
}

/** @internal Metadata of another shape is somebody else's. */
export function fieldsIn(metadata: object): Fields {
  const { writeOnly, format } = metadata as Tree
  const fields: Tree = writeOnly === true || format === 'password' ? { secret: true } : {}
  for (const [name, value] of Object.entries(metadata)) if (isField(name, value)) fields[name] = value
  return fields
}

/** @internal */
export function listOf(names: string | readonly string[] | undefined): readonly string[] {
  return typeof names === 'string' ? [names] : (names ?? [])
}

/** @internal A key has one set of fields, so of several branches the strictest counts, or else none. */
export function agreed(branches: Fields[]): Fields {
  const fields = Object.assign({}, ...[...branches].reverse()) as Fields
  for (const name of ['env', 'was', 'unit', 'merge', 'raw'] as const) {
    if (new Set(branches.flatMap((branch) => branch[name]?.toString() ?? [])).size <= 1) continue
    fields.disputed = [...(fields.disputed ?? []), name]
    delete fields[name]
  }
  if (branches.some(({ secret }) => secret)) fields.secret = true
  if (branches.some(({ project }) => project === false)) fields.project = false
  return fields
}

/** @internal Those for one key, with their patterns from there on. */
export function declarationsAt(declarations: Declaration[], isKey: (key: string) => boolean): Declaration[] {
  return declarations.flatMap(([[first, ...rest], fields]): Declaration[] => {
    if (first === undefined || !(first === '*' || isKey(first))) return []
    return [...((rest.length === 0 && fields.again) || []), [rest, fields]]
  })
}
