import type { Added } from '../core/added'
import type { Fault } from '../core/fault'
import type { Problem } from '../core/problem'
import type { Surroundings } from '../core/process'
import type { Visit } from '../core/reporter'
import type { Variables } from '../core/variables'
import type { Formats } from '../formats/choose'
import type { Shape } from '../keys/shape'
import type { Claims } from './claims'

/** What a source may know. It comes from the options of `load`, and else from the process. */
export interface Context extends Surroundings {
  /** The app's name. */
  name: string
  /** `env`, over what `.env` files add. */
  variables: Variables
  hostname: string
  environment: string
  /** False while `environment` is only the default one. */
  environmentIsSet: boolean
  instance: string | undefined
  /** The option `isolated`, as a boolean: a source should take nothing from the process or the machine. */
  isolated?: Added
  warn(warning: Problem): void

  // The rest is for built-in sources. It comes along when a user's source hands its context on to one.

  /** @internal */
  formats: Formats
  /** @internal */
  findHostname(): string
  /** @internal The extensions to try, lowest priority first. A source may have a list of its own to fall back on. */
  extensions(preferred?: readonly string[]): readonly string[]
  /** @internal */
  interpolate: boolean | '@@'
  /** @internal */
  visit?: ((visit: Visit) => void) | undefined
  /** @internal Under `NODE_DEBUG=rcascade`. */
  trace?: ((line: string) => void) | undefined
  /** @internal */
  cache?: Map<unknown, unknown> | undefined
  /** @internal `read` may return a promise. */
  canWait?: boolean | undefined
  /** @internal */
  claims: Claims
  /** @internal The keys of the defaults and the schema. */
  declared: Shape
  /** @internal Those, and the keys that lower sources have set. */
  known(): Shape
  /** @internal */
  hasSchema: boolean
  /** @internal Notes an error, so that the source can go on. */
  fail(error: unknown): void
  /** @internal Notes an input that sets nothing. It gets a warning, unless `unknownKeys` allows it. */
  noteUnused(fault: Fault): void
  /** @internal The arguments that are no flags, for `config.args`. */
  noteOperands(operands: string[]): void
}

/** A value, or a function that works it out from the context. */
export type Deferred<Value> = Value | ((context: Context) => Value)

export function settle<Value>(deferred: Deferred<Value>, context: Context): Value {
  return typeof deferred === 'function' ? (deferred as (context: Context) => Value)(context) : deferred
}
