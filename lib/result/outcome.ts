import type { Fault } from '../core/fault'
import type { Layer } from '../core/layer'
import type { RuleOf } from '../core/provenance'
import type { SecretRules } from '../core/secrets/mask'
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
  /** The option `secrets`, and the paths that came from a secret source. */
  listedSecrets: Path[]
  secrets: Path[]
  errors: Fault[]
  warnings: Fault[]
}

export interface Manner {
  shorten(place: string): string
  secretRules: SecretRules
  /** In views only. Messages mask secrets all the same. */
  showsSecrets: boolean
}
