// `rcascade/load`. What the default sources do not need loads on its first call.
import { load } from './config/node'
import type { Watch } from './config/watch'

export { load, loadAsync } from './config/node'
export { ConfigError } from './config/config-error'
export { is } from './config/readers'
export { formats } from './formats/built-in'
export { fromArgs } from './sources/args'
export { fromConfigFlag } from './sources/config-flag'
export { fromEnv } from './sources/env'
export { fromFile } from './sources/file'
export { fromRcFiles } from './sources/rc-files'
export { fromEnvJson, fromValues } from './sources/values'

export const fromDirectory: typeof import('./sources/directory').fromDirectory = (...args) =>
  require('./sources/directory').fromDirectory(...args)
export const fromGlob: typeof import('./sources/glob').fromGlob = (...args) =>
  require('./sources/glob').fromGlob(...args)
export const fromSections: typeof import('./sources/sections').fromSections = (...args) =>
  require('./sources/sections').fromSections(...args)
export const fromDotenv: typeof import('./sources/dotenv').fromDotenv = (...args) =>
  require('./sources/dotenv').fromDotenv(...args)
export const fromEnvMap: typeof import('./sources/env-map').fromEnvMap = (...args) =>
  require('./sources/env-map').fromEnvMap(...args)
export const fromSecretsDir: typeof import('./sources/secrets-dir').fromSecretsDir = (...args) =>
  require('./sources/secrets-dir').fromSecretsDir(...args)

/** Loads now, and again whenever a file changes. Keeps the process running until `close()`. */
export const watch: Watch = (name: string, options?: object) =>
  require('./config/watch').startWatching(load, name, options)

export type { Config, ReadResult } from './config/config'
export type { Problem } from './config/config-error'
export type { LoadOptions } from './config/options'
export type { Reader } from './config/readers'
export type { Watcher, WatchOptions } from './config/watch'
export type { Layer, Origin } from './core/layer'
export type { Explanation } from './core/provenance'
export type { Visit } from './core/reporter'
export type { Format } from './formats/format'
export type { Context, Source, SyncSource } from './sources/source'
