import type { Fault } from '../core/fault'
import type { Layer } from '../core/layer'
import type { Problem } from '../core/problem'
import type { Contender, RuleOf } from '../core/provenance'
import type { Mask, SecretRules } from '../core/secrets/mask'
import type { Path, Tree } from '../core/tree'

export interface SecretPath {
  path: Path
  isSure: boolean
}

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
  secrets: SecretPath[]
  errors: Fault[]
  warnings: Fault[]
}

export interface Wording {
  word(fault: Fault): Problem
  contendersAt(path: Path): Contender[]
}

export interface Manner {
  shorten(place: string): string
  secretRules: SecretRules
  contendersIn(layers: Layer[], ruleOf: RuleOf): (path: Path) => Contender[]
  /** In place of the usual mask, for values and explanations. Messages mask secrets all the same. */
  view?: Mask | undefined
  /** The absolute path, or the list of them, that a value stands for. */
  resolvePath(value: unknown, path: Path, inspector: Wording): unknown
}
