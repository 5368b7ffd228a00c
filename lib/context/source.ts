import type { Layer } from '../core/layer'
import type { Problem } from '../core/problem'
import type { Surroundings } from '../core/process'
import type { Variables } from '../core/variables'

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
  warn(warning: Problem): void
}

export interface Source {
  name: string
  /** Runs for every source before any is read. It may add to `context.variables`. */
  prepare?(context: Context): void
  /** Earlier layers win. Only `loadAsync` takes a promise. */
  read(context: Context): Layer[] | Promise<Layer[]>
  /** @internal Every layer that any environment, host or user could get, for `rcascade types`. */
  survey?(context: Context): Surveyed[]
}

/** @internal */
export interface Surveyed {
  layer: Layer
  /** Everyone gets this layer. */
  always: boolean
  /** Its leaves name variables, whose values stay text or are inferred. */
  variables?: 'text' | 'inferred'
}

/** A source whose layers can be passed on at once, as all built-in ones are. */
export interface SyncSource extends Source {
  read(context: Context): Layer[]
}

/** A value, or a function that works it out from the context. */
export type Deferred<Value> = Value | ((context: Context) => Value)

export function settle<Value>(deferred: Deferred<Value>, context: Context): Value {
  return typeof deferred === 'function' ? (deferred as (context: Context) => Value)(context) : deferred
}
