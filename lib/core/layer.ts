import type { Path } from './tree'

/** Where a value was set. */
export interface Origin {
  /** `'default'`, `'file'`, `'env'`, `'args'`, or a source's own word. */
  kind: string
  /** The path, the variable or the flag, as the user spelled it. */
  name: string
  line?: number
}

export const DEFAULTS: Origin = Object.freeze({ kind: 'default', name: 'defaults' })

export type ArrayRule = 'replace' | 'append' | 'by-index'

/** Data, and where it came from. */
export interface Layer {
  data: unknown
  origin: Origin
  /** A more exact origin for one key, such as its line. Called only when somebody asks. */
  originOf?: (path: Path) => Origin
  /** Masks all of the layer's values, or those at some paths. */
  secret?: boolean | ((path: Path) => boolean)
  /** How this layer's lists meet the lists below, where that differs from the `arrays` option. */
  arrays?: (path: Path) => ArrayRule | undefined
  /** Text takes on the type of the value that it overrides, if it can. */
  guided?: boolean
  /** `undefined` removes what lower files set, instead of being passed over. */
  unsets?: boolean
  /** @internal It has no types of its own, so that `1` and `"1"` are one: variables, flags and ini. */
  allText?: boolean
  /** @internal Reads text for which no type is known. */
  infer?: (text: string) => unknown
  /** @internal A scalar as typed, in a format that guesses types. */
  textOf?: (path: Path) => string | undefined
  /** @internal It comes from a file that is code, so its values may be worked out from other values. */
  isCode?: boolean
  /** @internal It holds all of its file, and not a section. */
  isWholeFile?: boolean
  /** @internal Where a key stands in the layer's file, if it can. `set` edits no file whose layer lacks this. */
  keysInFile?: (path: Path) => Path | undefined
  /** @internal What to add to an error about one of its values. */
  advice?: string
  /** @internal It may be another program's, so a key of it that nothing declares is no error. */
  mayBeForeign?: boolean
  /** @internal The value is masked only for a variable's name that is often a secret's, as `MAPS_KEY` is. */
  mayBePublic?: (path: Path) => boolean
  /** @internal Listed as overridden, and never merged. */
  lost?: boolean
}

export function fileOrigin(name: string, line?: number): Origin {
  return line ? { kind: 'file', name, line } : { kind: 'file', name }
}

export function describeOrigin({ name, line }: Origin): string {
  return line === undefined ? name : `${name}:${line}`
}

/** Whether a layer's keys come from the names of variables, flags or secret files, rather than from a document. */
export function isOfNames(layer: Layer): boolean {
  return !!layer.allText && !layer.textOf
}

export function originAt(layer: Layer, path: Path): Origin {
  return layer.originOf?.(path) ?? layer.origin
}
