import type { Fault } from '../../core/fault'
import type { Given } from '../../core/provenance'
import type { Path, Tree } from '../../core/tree'
import type { Shape } from '../../keys/shape'
import type { Rules } from '../rules'

/** A given value on its way to its declared key, which is its `path`. */
export interface GivenAtKey extends Given {
  shape: Shape
  /** The path as the layer spells it. */
  spelled: Path
  parent?: GivenAtKey
}

/** In place of a value that is left out. */
export const NOTHING = Symbol()

/** A fault of one value, whose place is known. */
export type Remark = Pick<Fault, 'code' | 'reason' | 'got'>

/** The first reading of a value. Without a schema it is also the last. */
export interface Guess {
  value: unknown
  error?: Remark
  warning?: Remark
  /** It is a container with all inside it fitted already. */
  isFinal?: boolean
}

/** What a guess may go by, besides the value. */
export interface Fitting {
  rules: Rules
  /** The lower layers, merged. */
  below: Tree
  /** No source has kept the layer, so the result may share and freeze its data. */
  mayShare: boolean
}
