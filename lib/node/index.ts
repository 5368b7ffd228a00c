// The body of `rcascade/load`. It is built as one file, which that entry, `rcascade/manage` and the commands share.
export { ConfigError } from '../core/problem'
export { formats } from '../formats/built-in'
export { load, loadAsync, loadOrExit } from './load'
export { watch } from './watch'
export { is } from '../result/readers'
export { fromArgs } from '../sources/flags/args'
export { fromConfigFlag } from '../sources/flags/config-flag'
export { fromDirectory } from '../sources/folders/directory'
export { fromDotenv } from '../sources/variables/dotenv'
export { fromEnv } from '../sources/variables/env'
export { fromEnvJson } from '../sources/variables/env-json'
export { fromEnvMap } from '../sources/variables/env-map'
export { fromFile } from '../sources/file'
export { fromGlob } from '../sources/folders/glob'
export { fromParsedArgs } from '../sources/flags/parsed-args'
export { fromProject } from '../sources/search/project'
export { fromRcFiles } from '../sources/search/rc-files'
export { fromSecretsDir } from '../sources/folders/secrets-dir'
export { fromSections } from '../sources/folders/sections'
export { fromValues } from '../sources/values'

/** @internal */
export { inspect } from '../result/inspector'
/** @internal */
export { configFrom, examineInNode, findAll, findUnchecked } from './load'
/** @internal */
export { runAsync, runSync } from '../core/steps'
