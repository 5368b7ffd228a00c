// `rcascade/load`
export {
  ConfigError,
  formats,
  fromArgs,
  fromConfigFlag,
  fromDirectory,
  fromDotenv,
  fromEnv,
  fromEnvJson,
  fromEnvMap,
  fromFile,
  fromGlob,
  fromParsedArgs,
  fromProject,
  fromRcFiles,
  fromSecretsDir,
  fromSections,
  fromValues,
  is,
  load,
  loadAsync,
  loadOrExit,
  watch,
} from './node/index'

export type { Context } from './context/context'
export type { Source, SyncSource } from './context/source'
export type { Entry, Found as Layer } from './core/entries'
export type { Origin } from './core/layer'
export type { Problem } from './core/problem'
export type { Explanation } from './core/provenance'
export type { Visit } from './core/reporter'
export type { LoadOptions } from './engine/options'
export type { KeyFields } from './engine/options'
export type { Format } from './formats/format'
export type { Watcher, WatchOptions } from './node/watch'
export type { Config, LoadedConfig, MutableConfig, ReadResult } from './result/config'
export type { Reader } from './result/readers'
export type { Frozen } from './result/static-types'
