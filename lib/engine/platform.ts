import type { Context } from '../context/context'
import type { Source } from '../context/source'
import type { Problem } from '../core/problem'
import type { Surroundings } from '../core/process'
import type { SecretRules } from '../core/secrets/mask'
import type { HintFor } from '../keys/unknown'
import type { Rules } from './rules'
import type { Stack } from './stack'
import type { Validator } from './validate/validated'

/** What differs between Node and a page. The options of `load` beat the fallbacks among these. */
export interface Platform
  extends Pick<Context, 'formats' | 'extensions'>, Pick<Rules, 'guess' | 'standAlone'> {
  surroundings: Surroundings
  sources: readonly Source[]
  environment?: string
  instance?: string
  hostname(): string
  onWarning(warning: Problem): void
  /** Works out the values that files of code compute from others. */
  compute(stack: Stack): Stack
  validate: Validator
  hintFor: HintFor
  secretRules: SecretRules
  /** A place as messages give it. */
  shorten(place: string): string
}
