import { hasEntries, type Found } from '../core/entries'
import type { Layer } from '../core/layer'
import type { Path } from '../core/tree'
import type { Context, ReadFile } from './context'

/** The second branch makes `readFile` a property, also under `noUncheckedIndexedAccess`. */
export type SourceContext = Context | (Context & { readFile: ReadFile })

export interface Source {
  name: string
  /** Runs for every source before any is read. It may add to `context.variables`. */
  prepare?(context: SourceContext): void
  /** Earlier layers win. Only `loadAsync` takes a promise. */
  read(context: SourceContext): Found[] | Promise<Found[]>
  /** The names that would set a key through this source, for the "not set" error and for `describe`. */
  spell?(path: Path, context: Context): string[]
  /** @internal The file to create, if this source has read none. */
  newFile?(context: Context): string
  /** @internal How it reads `.env` files, for `set` to write them. */
  dotenv?: DotenvReading
  /** @internal Every layer that any environment, host or user could get, for `rcascade types`. */
  survey?(context: Context): Surveyed[]
}

/** @internal */
export interface DotenvReading {
  paths: readonly string[]
  prefix?: string | false | undefined
  expand?: boolean | 'shell' | undefined
  camelCase?: 'all-caps' | 'always' | undefined
}

/** @internal */
export interface Surveyed {
  layer: Layer
  /** Everyone gets this layer. */
  always: boolean
  /** Its leaves name variables, whose values stay text or are inferred. */
  variables?: 'text' | 'inferred'
}

/** A source whose layers can be passed on at once, as all built-in ones are. */
export interface SyncSource extends Source {
  read(context: SourceContext): Found[]
}

/** By `Symbol.for`, since a program may hold two copies of this package. */
const FIND = Symbol.for('rcascade.find')

/**
 * @internal
 * A built-in source, from one whose layers may hold entries. Programs call its `read` and expect data, so that matches
 * the entries at once. The engine takes them as they were found.
 */
export function builtInSource<Built extends Source>(source: Built): Built {
  const matched = (found: Found[], { engine }: Context): Found[] =>
    found.flatMap((layer) => (hasEntries(layer) ? engine.match(layer) : layer))
  const read = (context: Context): Found[] | Promise<Found[]> => {
    const found = source.read(context)
    return Array.isArray(found) ? matched(found, context) : found
  }
  return { ...source, read: Object.assign(read, { [FIND]: source.read }) }
}

/** @internal Undefined for a user's source, also if that is a copy of a built-in one with another `read`. */
export function findingOf({ read }: Source): Source['read'] | undefined {
  return Reflect.get(read, FIND) as Source['read'] | undefined
}
