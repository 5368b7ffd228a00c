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
  /** The schema's default for a section, where no JSON Schema tells it. */
  sectionDefault?: Tree | undefined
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
