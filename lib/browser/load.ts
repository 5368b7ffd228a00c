// `rcascade/load` in a browser: the same engine, with no files and no process.
import type { Source } from '../context/source'
import type { Exposed } from '../core/exposed'
import { ownValue } from '../core/tree'
import type { Variables } from '../core/variables'
import { examine, type Findings } from '../engine/examine'
import { withoutGaps, type LoadOptions } from '../engine/options'
import type { Platform } from '../engine/platform'
import { runAsync, runSync, type Steps } from '../core/steps'
import type { Watcher } from '../node/watch'
import type { Config } from '../result/config'
import { resultOf } from '../result/index'
import { exposed } from './rcascade-exposed'

export { ConfigError } from '../core/problem'
export { is } from '../result/readers'
export { fromEnvJson } from '../sources/variables/env-json'
export { fromValues } from '../sources/values'

function examineInPage(name: string, options: LoadOptions = {}, canWait = false): Steps<Findings> {
  const build = ownValue(exposed, name) as Exposed | undefined
  const built: Source = {
    name: 'build',
    // These lists already hold the items of the defaults.
    read: () => [
      {
        data: build?.values ?? {},
        origin: { kind: 'build', name: 'build' },
        arrays: () => 'replace',
      },
    ],
  }
  // A page's variables are its globals.
  const env = options.env ?? ((options.isolated ? {} : globalThis) as Variables)
  const platform = {
    surroundings: { cwd: undefined, home: undefined, etc: undefined, env, args: [] },
    sources: [],
    environment: build?.environmentIsSet ? build.environment : undefined,
    hostname: () => '',
    onWarning: ({ message }) => console.warn(message),
    formats: { formats: new Map(), extensions: () => [] },
    readFile: () => [],
    resolvePath: (value) => value,
  } satisfies Platform
  const sources = [...(withoutGaps(options).sources ?? []), built]
  const { defaultEnvironment = build?.environment } = options
  return examine(name, { ...options, sources, defaultEnvironment }, platform, canWait)
}

export const load = (name: string, options?: LoadOptions): Config =>
  resultOf(runSync(examineInPage(name, options)))
export const loadAsync = async (name: string, options?: LoadOptions): Promise<Config> =>
  resultOf(await runAsync(examineInPage(name, options, true)))
export const watch = (name: string, options?: LoadOptions): Watcher => ({
  current: load(name, options),
  close() {},
})
/** A page cannot exit, so this throws. */
export const loadOrExit = load
export const formats = {}

const needsNode = (): Source => ({ name: 'node', read: () => [] })
export {
  needsNode as fromArgs,
  needsNode as fromConfigFlag,
  needsNode as fromDirectory,
  needsNode as fromDotenv,
  needsNode as fromEnv,
  needsNode as fromEnvMap,
  needsNode as fromFile,
  needsNode as fromGlob,
  needsNode as fromParsedArgs,
  needsNode as fromProject,
  needsNode as fromRcFiles,
  needsNode as fromSecretsDir,
  needsNode as fromSections,
}
