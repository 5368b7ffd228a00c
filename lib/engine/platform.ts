import type { Context } from '../context/context'
import type { Source } from '../context/source'
import type { Problem } from '../core/problem'
import type { Surroundings } from '../core/process'
import type { HintFor } from '../keys/unknown'
import type { Guesser } from './guess/given'
import type { Validator } from './validate/validated'

/** What differs between Node and a page. The options of `load` beat the fallbacks among these. */
export interface Platform extends Pick<Context, 'formats' | 'extensions'> {
  surroundings: Surroundings
  sources: readonly Source[]
  environment?: string
  instance?: string
  hostname(): string
  onWarning(warning: Problem): void
  guess: Guesser
  validate: Validator
  hintFor: HintFor
  /** A place as messages give it. */
  shorten(place: string): string
}
