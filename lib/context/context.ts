import type { Added } from '../core/added'
import type { Entries } from '../core/entries'
import type { Layer, Origin } from '../core/layer'
import type { Problem } from '../core/problem'
import type { Surroundings } from '../core/process'
import type { Visit } from '../core/reporter'
import type { Path } from '../core/tree'
import type { Variables } from '../core/variables'
import type { Formats } from '../formats/choose'
import type { Declarations } from '../keys/declarations'
import type { Shape } from '../keys/shape'
import type { Claims } from './claims'

export interface ReadFileOptions {
  /** A missing file gives no layers, and is no error. */
  optional?: boolean | undefined
  /** The file may be code, and is then run. For a path that the program itself names. */
  code?: boolean | undefined
}

/** A file's layer, then those of the files that it extends. The file is cached, watched, and edited by `set`. */
export type ReadFile = (path: string, options?: ReadFileOptions) => Layer[]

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
  /** `readFile`, which a context that is written by hand may lack. */
  [readFile: `readFile${string}`]: ReadFile

  // The rest is for built-in sources. It comes along when a user's source hands its context on to one.

  /** @internal */
  files: FileOptions
  /** @internal */
  visit?: ((visit: Visit) => void) | undefined
  /** @internal */
  cache?: Map<unknown, unknown> | undefined
  /** @internal */
  claims: Claims
  /** @internal */
  engine: Engine
}

/** @internal What the options of the load say about files. */
export interface FileOptions {
  formats: Formats
  /** The extensions to try, lowest priority first. A source may have a list of its own to fall back on. */
  extensions(preferred?: readonly string[]): readonly string[]
  interpolate: boolean | '@@'
  extendsKey: string | undefined
  /** `read` may return a promise. */
  canWait: boolean
}

/** @internal */
export interface Engine {
  /** The keys of the defaults and the schema. */
  declared: Shape
  /** Those, and the keys that lower sources have set. */
  known(): Shape
  declarations: Declarations | undefined
  hasSchema: boolean
  /** The layers that entries make, as far as keys are known now. */
  match(entries: Entries): Layer[]
  /** Notes an error, so that the source can go on. */
  fail(error: unknown): void
  /** A layer of the program's own, then those of the files that it names under `extendsKey`. */
  withBases(layer: Layer, context: Context): Layer[]
  /** Notes a key that a source is told to set, for a warning if nothing declares it. */
  expectKey(path: Path, origin: Origin): void
  /** Notes the arguments that are no flags, for `config.args`. */
  noteOperands(operands: string[]): void
}

/** A value, or a function that works it out from the context. */
export type Deferred<Value> = Value | ((context: Context) => Value)

export function settle<Value>(deferred: Deferred<Value>, context: Context): Value {
  return typeof deferred === 'function' ? (deferred as (context: Context) => Value)(context) : deferred
}
