import type { Path } from '../core/tree'
import type { Examined } from './examine'
import type { Target } from './target'

export interface Edit {
  path: Path
  /** Undefined to remove the key. */
  value: unknown
  /** What the key had in this file, else in the highest file that has it. Known once the value is checked. */
  old?: unknown
  target: Target
  examined: Examined
  format: string | undefined
  /** The key was named by a former path, so its value under today's name stays. */
  onlyFormer?: boolean
  /** The key was spelled with an index in brackets. */
  namesItem?: boolean
  /** The text of a number that nothing declares, where that ends in a zero after its point. */
  numeral?: string | undefined
  /** An update found no value in the file. */
  startsAnew?: boolean
  /** The texts that the file has already. They stay as they are, references included. */
  kept?: ReadonlySet<unknown> | undefined
}
