import type { Path } from './tree'

/** Where a value was set. */
export interface Origin {
  /** `'default'`, `'file'`, `'env'`, `'args'`, or a source's own word. */
  kind: string
  /** The path, the variable or the flag, as the user spelled it. */
  name: string
  line?: number
  /** For a file that another extends: how that one names it, such as `'@acme/config'`. */
  specifier?: string
}

export const DEFAULTS: Origin = Object.freeze({ kind: 'default', name: 'defaults' })

export type ArrayRule = 'replace' | 'append' | 'by-index'

/** What a layer may have, whether it holds data or entries. */
export interface Traits {
  /**
   * `data` has types of its own, as JSON does. `text` has none, as ini. `code` may have getters that read other values.
   * `names` and `flags` are text too, and their keys come from names. Default: `data`, or `names` for entries.
   */
  kind?: 'data' | 'text' | 'code' | 'names' | 'flags' | undefined
  /** A more exact origin for one key, such as its line. Called only when somebody asks. */
  originOf?: (path: Path) => Origin
  /** A scalar as it was typed, where the format guesses types: `1.10` for the number 1.1. */
  textOf?: (path: Path) => string | undefined
  /** Masks all of the layer's values, or those at some paths. */
  secret?: boolean | ((path: Path) => boolean)
  /** How this layer's lists meet the lists below, where that differs from the `arrays` option. */
  arrays?: (path: Path) => ArrayRule | undefined
  /** Text takes on the type of the value that it overrides, if it can. Entries do unless it is `false`. */
  guided?: boolean
  /** Reads text for which no type is known: `true` as JSON where it is valid, and a function as it likes. */
  infer?: boolean | ((text: string) => unknown) | undefined
  /** All of its values, or those at some paths, are a project's. They set no key that declares `project: false`. */
  project?: boolean | ((path: Path) => boolean) | undefined
  /** `undefined` removes what lower files set, instead of being passed over. */
  unsets?: boolean

  /** @internal */
  file?: FileTraits | undefined
  /** @internal The ids of the paths at which its object takes the place of the one below. */
  whole?: Set<string> | undefined
  /** @internal Listed as overridden, and never merged. */
  lost?: boolean
  /** @internal It may be another program's, so a key of it that nothing declares is no error. */
  mayBeForeign?: boolean
  /** @internal The value is masked only for a variable's name that is often a secret's, as `MAPS_KEY` is. */
  mayBePublic?: (path: Path) => boolean
}

/** @internal */
export interface FileTraits {
  /** Where a key stands in the file, if it can. `set` edits no file whose layer lacks this. */
  keysOf?: ((path: Path) => Path | undefined) | undefined
  /** The same for all paths to one file. A layer that holds only a section has none. */
  identity?: () => string
}

/** Data, and where it came from. */
export interface Layer extends Traits {
  data: unknown
  origin: Origin
}

export function fileOrigin(name: string, line?: number): Origin {
  return line ? { kind: 'file', name, line } : { kind: 'file', name }
}

export function describeOrigin({ name, line }: Origin): string {
  return line === undefined ? name : `${name}:${line}`
}

/** A path within the working folder, without that folder. */
export function shortened(place: string, cwd: string | undefined): string {
  return cwd && place.startsWith(cwd) && /^[\\/]/.test(place.slice(cwd.length))
    ? place.slice(cwd.length + 1)
    : place
}

export function isOfNames({ kind }: Layer): boolean {
  return kind === 'names' || kind === 'flags'
}

/** To such a layer, `1` and `"1"` are one. */
export function isAllText(layer: Layer): boolean {
  return layer.kind === 'text' || isOfNames(layer)
}

export function originAt(layer: Layer, path: Path): Origin {
  return layer.originOf?.(path) ?? layer.origin
}
