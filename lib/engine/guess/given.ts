import type { Layer } from '../../core/layer'
import type { Path, Tree } from '../../core/tree'
import type { Shape } from '../../keys/shape'

/** A value as its layer has it. */
export interface Given {
  layer: Layer
  value: unknown
  shape: Shape
  /** As declared, and as the layer spells it. */
  path: Path
  spelled: Path
  parent?: Given
}

/** In place of a value that is left out. */
export const NOTHING = Symbol()

export interface Refusal {
  refusal: string
  got?: unknown
}

/** The first guess at what a value means. Without a schema it is also the last. */
export type Guess = Reading | Refusal

export interface Reading {
  value: unknown
  warning?: { code: string; reason: string }
  /** It is a container with all inside it fitted already. */
  isFinal?: boolean
}

/** What a guess may go by, besides the value. */
export interface Circumstances {
  /** The lower layers, merged. */
  below: Tree
  hasSchema: boolean
  isOpaque: boolean
  /** No source has kept the layer, so the result may share and freeze its data. */
  mayShare: boolean
  ruleOf(layer: Layer, path: Path): string
}

export type Guesser = (given: Given, circumstances: Circumstances) => Guess
