import type { Fault } from '../core/fault'
import type { Layer, Origin } from '../core/layer'
import type { RuleOf } from '../core/provenance'
import type { Path, Tree } from '../core/tree'
import type { Shape } from '../keys/shape'

export interface UnknownKey {
  path: Path
  /** The shape that lacks the key. */
  shape: Shape
  origin(): Origin
}

/** All that one load has learned so far. */
export interface Ledger {
  /** Lowest priority first. */
  layers: Layer[]
  /** The layers, merged. */
  values: Tree
  /** Layers to add right above the one being added. */
  pending: Layer[]
  faults: Fault[]
  unknown: UnknownKey[]
  /** Paths to mask, besides those with a telling name. */
  secrets: Path[]
  ruleOf: RuleOf
  /** False under a schema, which has the last word on values that are not text. */
  checksTypes: boolean
}
