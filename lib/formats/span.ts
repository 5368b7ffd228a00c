import type { Path } from '../core/tree'

/** Where a value stands in a text, for an edit. */
export interface Span {
  start: number
  end: number
  /** Only in an object or a list. */
  members?: Member[]
  isList?: boolean
}

/** A key with its value, or an item. */
export interface Member<Value = Span> {
  /** One key or index, or the several of TOML's `a.b`. */
  keys: Path
  start: number
  /** In a list in brackets, the same as `start`. */
  keyEnd: number
  value: Value
}

export interface YamlSpan extends Span {
  members?: YamlMember[]
  /** It goes by indentation, as a `|` text does, and what is not in brackets. */
  isBlock?: boolean
  isAlias?: boolean
  isAnchor?: boolean
}

export interface YamlMember extends Member<YamlSpan> {
  /** Just after the colon or the dash. */
  signEnd: number
}
