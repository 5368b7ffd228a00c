import type { Path } from '../core/tree'
import { lineCounter, placePath, replaceKey, type Position } from './positions'

/** Where a value stands in a text. */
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

/** A line of ini or TOML. */
export interface Pair extends Member {
  /** From the top of the file. */
  path: Path
  /** Where its last line ends, if other readers of ini take the next lines for part of its value. */
  end?: number
  /** It is such a line. */
  continues?: boolean
}

export interface Section {
  path: Path
  /** The offset of its header. The top of the file has none. */
  header?: number
  pairs: Pair[]
}

export interface YamlSpan extends Span {
  members?: YamlMember[]
  /** It goes by indentation, as a `|` text does, and what is not in brackets. */
  isBlock?: boolean
  /** The name after its `*` or `&`. */
  alias?: string
  anchor?: string | undefined
}

export interface YamlMember extends Member<YamlSpan> {
  /** Just after the colon or the dash. */
  signEnd: number
}

/** Gives a function that adds a span's keys to a position. Call that in the order of the text. */
export function spanPlacer(
  text: string,
  keepsText: (literal: string) => boolean,
): (position: Position, span: Span) => Position {
  const lineAt = lineCounter(text)
  return function place(position, { start, end, members }) {
    if (!members && keepsText(text.slice(start, end))) position.text = text.slice(start, end)
    for (const member of members ?? []) {
      const line = lineAt(member.start)
      const holder = placePath(position, member.keys.slice(0, -1), line)
      place(replaceKey(holder, member.keys[member.keys.length - 1] as string, line), member.value)
    }
    return position
  }
}
