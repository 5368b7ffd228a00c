import type { Context, Deferred } from '../context/context'
import type { Source } from '../context/source'
import type { Fault } from '../core/fault'
import type { Problem } from '../core/problem'
import type { Surroundings } from '../core/process'
import type { FoundKey } from '../keys/unknown'
import type { Manner, Outcome } from '../result/outcome'
import type { Rules } from './rules'
import type { Stack } from './stack'
import type { Validator } from './validate/validated'

/** What differs between Node and a page. The options of `load` beat the fallbacks among these. */
export interface Platform extends Pick<Rules, 'guess' | 'standAlone'> {
  surroundings: Surroundings
  /** How files are read. */
  reading: Pick<Context, 'formats' | 'extensions' | 'visit' | 'trace' | 'cache' | 'canWait'>
  sources: readonly Source[]
  environment?: Deferred<string | undefined>
  instance?: Deferred<string | undefined>
  hostname(): string
  onWarning(warning: Problem): void
  /** Does what needs all layers, such as the values that files of code compute from others. */
  compute(stack: Stack): Stack
  validate: Validator
  /** Has a last look at the outcome, before it is shown. */
  review(outcome: Outcome, stack: Stack, context: Context): Outcome
  /** What the option `unknownKeys` makes of the keys that nothing declares, and of the inputs that set nothing. */
  unknownKeyFaults(
    keys: FoundKey[],
    unused: Fault[],
    option: string | undefined,
  ): Pick<Outcome, 'errors' | 'warnings'>
  manner: Manner
}
