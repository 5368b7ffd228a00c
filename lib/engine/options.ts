import type { Deferred } from '../context/context'
import type { Source } from '../context/source'
import type { ArrayRule } from '../core/layer'
import type { Variables } from '../core/variables'
import type { Visit } from '../core/reporter'
import type { Format } from '../formats/format'
import type { KeyFields } from '../keys/fields'
import type { Config, LoadedConfig, MutableConfig } from '../result/config'
import type { Problem } from '../core/problem'
import type { StandardSchema } from '../schema/standard'
import type { AnyPath, Declared, DeepPartial, DottedPaths } from '../result/static-types'

/** Every option but the two that give the result its type. */
export interface CommonOptions {
  /** Earlier sources win. Default: `[fromArgs(), fromEnv(), fromConfigFlag(), fromRcFiles()]`. */
  sources?: readonly (Source | false | null | undefined)[] | undefined
  /** Parsers by extension, added to the built-in ones or replacing them. */
  formats?: Readonly<Record<string, Format>> | undefined
  /** Which extensions are tried, lowest priority first. */
  extensions?: readonly string[] | undefined
  /** How a list meets the list below it: one rule, or a rule for each dotted path. Default: `'replace'`. */
  arrays?: ArrayRule | Readonly<Record<string, ArrayRule>> | undefined
  /** Fills `${NAME}`, `${NAME:-fallback}`, `$$` and `@@NAME` into file values. `'@@'` is for the last alone. */
  interpolate?: boolean | '@@' | undefined
  /** A key such as `'extends'` that names a config's bases, as `$extends` does. It counts in `fromValues` too. */
  extendsKey?: string | undefined
  /** With `false`, `values` is a copy that the program may change. */
  freeze?: boolean | undefined
  /** Further paths to mask. `*` stands for any key, and a path that opens with `!` is shown. */
  secrets?: readonly AnyPath[] | undefined
  /** Default: `'suggest'`, which warns only of a near miss of a declared key. */
  unknownKeys?: 'suggest' | 'error' | 'allow' | undefined
  /** Default: `process.emitWarning`. */
  onWarning?: ((warning: Problem) => void) | undefined
  /** Hears of each file and folder that is looked at. */
  onVisit?: ((visit: Visit) => void) | undefined

  /** Remembers look-ups and parsed files, for all loads that share it. Nothing in it expires. */
  cache?: Map<unknown, unknown> | undefined
  /** No variable, flag, home folder, `/etc` or folder above `cwd` counts, unless an option gives it. */
  isolated?: boolean | undefined

  cwd?: string | undefined
  home?: string | undefined
  etc?: string | undefined
  env?: Variables | undefined
  args?: readonly string[] | undefined
  hostname?: Deferred<string | undefined> | undefined
  /** Default: `NODE_ENV`. */
  environment?: Deferred<string | undefined> | undefined
  /** The environment if none is set. Default: `'development'`. */
  defaultEnvironment?: string | undefined
  /** Default: `NODE_APP_INSTANCE`. */
  instance?: Deferred<string | undefined> | undefined
}

/** The mark keeps TypeScript from folding a real schema into this one, as in `{ schema, ...options }`. */
type SomeSchema = StandardSchema & { readonly '~some'?: never }

/** What is declared about keys, by their dotted paths. `*` is any key or index. */
export type KeysOf<Values> = { readonly [Path in DottedPaths<Values, [], '*'>]?: KeyFields | undefined }

export interface LoadOptions extends CommonOptions {
  /** Programs read this list, so its type has no gaps. The functions themselves take `false` and `undefined` too. */
  sources?: readonly Source[] | undefined
  keys?: Readonly<Record<string, KeyFields | undefined>> | undefined
  /** The lowest layer, never changed. It declares keys and types. */
  defaults?: object | undefined
  /** Any Standard Schema. Its output is `values`. */
  schema?: SomeSchema | undefined
}

/** Options as a function takes them: `sources` may have gaps. */
export type WithGaps<Options> = Omit<Options, 'sources'> & Pick<CommonOptions, 'sources'>

export function withoutGaps<Options extends LoadOptions>(options: WithGaps<Options>): Options {
  const { sources } = options
  return (
    sources && !sources.every(Boolean) ? { ...options, sources: sources.filter(Boolean) } : options
  ) as Options
}

export type WithSchema<Values, Input = unknown> = CommonOptions & {
  keys?: KeysOf<NoInfer<Input>> | undefined
  /** Under `exactOptionalPropertyTypes`, a spread of `LoadOptions` adds `undefined`. */
  schema: StandardSchema<Values, Input> | SomeSchema | undefined
  defaults?: object | undefined
}
export type WithDefaults<Defaults> = CommonOptions & {
  defaults: Defaults
  schema?: undefined
  keys?: KeysOf<Declared<NoInfer<Defaults>>> | undefined
}
export type WithType<Values> = CommonOptions & {
  schema?: SomeSchema | undefined
  defaults?: DeepPartial<Values> | undefined
} & (
    | { schema?: undefined; keys?: KeysOf<NoInfer<Values>> | undefined }
    // A `Record` fits this and a literal does not. So a misspelled path beside a schema does not end up here.
    | { keys?: { readonly '~some'?: KeyFields | undefined } | undefined }
  )

/** TypeScript has its own only from 5.4 on. */
type NoInfer<Type> = [Type][Type extends unknown ? 0 : never]

export type Unfrozen = { freeze: false }

export interface Load {
  <Defaults extends object>(
    name: string,
    options: Unfrozen & WithDefaults<Defaults>,
  ): MutableConfig<Declared<Defaults>>
  <Values = Record<string, unknown>, Input = unknown>(
    name: string,
    options: Unfrozen & WithSchema<Values, Input>,
  ): MutableConfig<Values>
  <Values = Record<string, unknown>>(
    name: string,
    options: Unfrozen & WithType<Values>,
  ): MutableConfig<Values>
  <Defaults extends object>(name: string, options: WithDefaults<Defaults>): LoadedConfig<Declared<Defaults>>
  <Values = Record<string, unknown>, Input = unknown>(
    name: string,
    options: WithSchema<Values, Input>,
  ): LoadedConfig<Values>
  <Values = Record<string, unknown>>(name: string, options?: WithType<Values>): Config<Values>
}

export interface LoadAsync {
  <Defaults extends object>(
    name: string,
    options: Unfrozen & WithDefaults<Defaults>,
  ): Promise<MutableConfig<Declared<Defaults>>>
  <Values = Record<string, unknown>, Input = unknown>(
    name: string,
    options: Unfrozen & WithSchema<Values, Input>,
  ): Promise<MutableConfig<Values>>
  <Values = Record<string, unknown>>(
    name: string,
    options: Unfrozen & WithType<Values>,
  ): Promise<MutableConfig<Values>>
  <Defaults extends object>(
    name: string,
    options: WithDefaults<Defaults>,
  ): Promise<LoadedConfig<Declared<Defaults>>>
  <Values = Record<string, unknown>, Input = unknown>(
    name: string,
    options: WithSchema<Values, Input>,
  ): Promise<LoadedConfig<Values>>
  <Values = Record<string, unknown>>(name: string, options?: WithType<Values>): Promise<Config<Values>>
}

export type { KeyFields }
