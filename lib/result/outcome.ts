import type { Fault } from '../core/fault'
import type { Layer } from '../core/layer'
import type { RuleOf } from '../core/provenance'
import type { Path, Tree } from '../core/tree'

/** What the engine found out, for the result to show. */
export interface Outcome {
  /** Lowest priority first, in the declared keys and types. */
  layers: Layer[]
  ruleOf: RuleOf
  /** The layers, merged. */
  merged: Tree
  /** What the schema made of that; undefined if it refused. */
  output: unknown
  /** Paths to mask, besides those with a telling name. */
  secrets: Path[]
  errors: Fault[]
  warnings: Fault[]
}

export interface Manner {
  shorten(place: string): string
  /** In views only. Messages mask secrets all the same. */
  showsSecrets: boolean
}
