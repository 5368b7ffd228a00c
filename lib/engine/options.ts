import type { Deferred } from '../context/context'
import type { Source } from '../context/source'
import type { ArrayRule } from '../core/layer'
import type { Variables } from '../core/variables'
import type { Visit } from '../core/reporter'
import type { Format } from '../formats/format'
import type { Config } from '../result/config'
import type { Problem } from '../core/problem'
import type { StandardSchema } from '../schema/standard'
import type { AnyPath, Declared, DeepPartial } from '../result/static-types'

/** Every option but the two that give the result its type. */
export interface CommonOptions {
  /** Earlier sources win. Default: `[fromArgs(), fromEnv(), fromConfigFlag(), fromRcFiles()]`. */
  sources?: readonly Source[]
  /** Parsers by extension, added to the built-in ones or replacing them. */
  formats?: Readonly<Record<string, Format>>
  /** Which extensions are tried, lowest priority first. */
  extensions?: readonly string[]
  /** How a list meets the list below it: one rule, or a rule for each dotted path. Default: `'replace'`. */
  arrays?: ArrayRule | Readonly<Record<string, ArrayRule>>
  /** Fills `${NAME}`, `${NAME:-fallback}`, `$$` and `@@NAME` into file values. `'@@'` is for the last alone. */
  interpolate?: boolean | '@@'
  /** Further paths to mask. `*` stands for any key, and a path that opens with `!` is shown. */
  secrets?: readonly AnyPath[]
  /** Default: `'suggest'`, which warns only of a near miss of a declared key. */
  unknownKeys?: 'suggest' | 'error' | 'allow'
  /** Default: `process.emitWarning`. */
  onWarning?: (warning: Problem) => void
  /** Hears of each file and folder that is looked at. */
  onVisit?: (visit: Visit) => void

  /** @internal For `--show-secrets`. */
  showsSecrets?: boolean
  /** @internal */
  trace?: (line: string) => void

  cwd?: string
  home?: string
  etc?: string
  env?: Variables
  args?: readonly string[]
  hostname?: Deferred<string | undefined>
  /** Default: `NODE_ENV`. */
  environment?: Deferred<string | undefined>
  /** The environment if none is set. Default: `'development'`. */
  defaultEnvironment?: string
  /** Default: `NODE_APP_INSTANCE`. */
  instance?: Deferred<string | undefined>
}

export interface LoadOptions extends CommonOptions {
  /** The lowest layer, never changed. It declares keys and types. */
  defaults?: object
  /** Any Standard Schema. Its output is `values`. */
  schema?: StandardSchema
}

export type WithSchema<Values> = CommonOptions & { schema: StandardSchema<Values>; defaults?: object }
export type WithDefaults<Defaults> = CommonOptions & { defaults: Defaults; schema?: undefined }
export type WithType<Values> = Omit<LoadOptions, 'defaults'> & { defaults?: DeepPartial<Values> }

export interface Load {
  <Values>(name: string, options: WithSchema<Values>): Config<Values>
  <Defaults extends object>(name: string, options: WithDefaults<Defaults>): Config<Declared<Defaults>>
  <Values = Record<string, unknown>>(name: string, options?: WithType<Values>): Config<Values>
}

export interface LoadAsync {
  <Values>(name: string, options: WithSchema<Values>): Promise<Config<Values>>
  <Defaults extends object>(
    name: string,
    options: WithDefaults<Defaults>,
  ): Promise<Config<Declared<Defaults>>>
  <Values = Record<string, unknown>>(name: string, options?: WithType<Values>): Promise<Config<Values>>
}
