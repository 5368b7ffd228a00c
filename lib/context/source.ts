import type { Layer } from '../core/layer'
import type { Path } from '../core/tree'
import type { Context } from './context'

export interface Source {
  name: string
  /** Runs for every source before any is read. It may add to `context.variables`. */
  prepare?(context: Context): void
  /** Earlier layers win. Only `loadAsync` takes a promise. */
  read(context: Context): Layer[] | Promise<Layer[]>
  /** @internal The variables or flags that would set a key through this source. */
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
  expand?: boolean | undefined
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
  read(context: Context): Layer[]
}

const forgetful = new WeakSet<object>()

/** @internal Marks a built-in source. By its `read`, since a user's source may be a copy with another. */
export function keepingNoLayers<Built extends Source>(source: Built): Built {
  forgetful.add(source.read)
  return source
}

/** @internal Any other source may keep its layers, and change them for its next load. */
export function keepsNoLayers(source: Source | undefined): boolean {
  return !!source && forgetful.has(source.read)
}
