import type { Fault } from './fault'
import type { Layer, Origin, Traits } from './layer'

/** A variable, a flag or a secret. The engine finds the key that its name means, and converts its text. */
export interface Entry {
  name: string
  /** Without it, the entry is not set. */
  text: string | undefined
  /** Default: the layer's origin if it has one, and else the name. */
  origin?: Origin | undefined
  secret?: boolean | undefined

  /** @internal In place of the text, for a flag without a value, or one that a parser has converted. */
  value?: unknown
  /** @internal Why it has no text. That is an error if the load needs it, and else a warning. */
  fault?: (Fault & { origin: Origin }) | undefined
}

export interface NameOptions {
  /** Which names become camelCase when they match no key. */
  camelCase?: 'all-caps' | 'always' | undefined
  /** With `'unset'`, an empty text counts as not set. Default: `'text'`. */
  empty?: 'text' | 'unset' | undefined
  /** With `false`, no name that ends in `_FILE` gives a file to read. */
  files?: boolean | undefined
}

/** Named texts, in place of data. */
export interface Entries extends Traits, NameOptions {
  entries: readonly Entry[]
  /**
   * Takes the names for those of variables: only those that start so, in any letter case, and only `__` nests.
   * With `''`, only those that match a known key.
   */
  prefix?: string | readonly string[] | undefined

  /** @internal For a `.env` file: the real variables, and the entries of the files before it. */
  outrankedBy?: readonly Entry[]
  /** @internal A higher source reads the variables that keys declare. */
  leavesDeclared?: boolean
}

/**
 * What a source gives. One with entries needs no origin, and programs read `origin` from any layer. The index signature
 * allows both.
 */
export type Found = Layer | (Entries & { data?: unknown } & Record<`${string}origin`, Origin>)

export function hasEntries(found: object): found is Entries {
  const { entries, data } = found as Partial<Entries & Layer>
  return Array.isArray(entries) && data === undefined
}
