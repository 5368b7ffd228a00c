import type { Fault } from '../core/fault'
import type { Layer } from '../core/layer'
import type { Problem } from '../core/problem'
import type { Given, RuleOf } from '../core/provenance'
import type { Path, Tree } from '../core/tree'
import type { Shape } from '../keys/shape'
import type { AnyPath } from './static-types'
import type { Warnings } from './warnings'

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
  listedSecrets: readonly AnyPath[]
  secrets: SecretPath[]
  /** Undefined if no key has a field. */
  declared: Shape | undefined
  maskKey?: ((key: string) => string) | undefined
  errors: Fault[]
  warnings: Fault[]
  /** The warnings that have been passed on. */
  told: Warnings
  args: string[]
  freezes: boolean
  context: { cwd: string | undefined; environment: string }
  resolvePath: PathResolver
}

export interface Wording {
  word(fault: Fault): Problem
  givenAt(path: Path): Given[]
}

/** The absolute path, or the list of them, that a value stands for. */
export type PathResolver = (value: unknown, path: Path, wording: Wording) => unknown
