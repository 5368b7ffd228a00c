// `rcascade/load` in a browser: the same engine, with no files and no process.
import type { Config } from '../result/config'
import { resolve, type Steps } from '../engine/resolve'
import { inspect } from '../result/inspector'
import type { LoadOptions } from '../engine/options'
import { runAsync, runSync } from '../engine/steps'
import type { Watcher } from '../node/watch'
import type { Variables } from '../core/variables'
import { ownValue } from '../core/tree'
import { settle, type Source } from '../context/source'
import { exposed } from './rcascade-exposed'

export { ConfigError } from '../core/problem'
export { is } from '../result/readers'
export { fromEnvJson, fromValues } from '../sources/values'

function stepsOf(name: string, options: LoadOptions = {}): Steps<Config> {
  const built: Source = {
    name: 'build',
    // These lists already hold the items of the defaults.
    read: () => [
      {
        data: ownValue(exposed, name) ?? {},
        origin: { kind: 'build', name: 'build' },
        arrays: () => 'replace',
      },
    ],
  }
  return resolve(
    name,
    { ...options, sources: [...(options.sources ?? []), built] },
    {
      // A page's variables are its globals.
      context: { env: options.env ?? (globalThis as unknown as Variables), args: [], hostname: '' },
      sources: [],
      situate(context) {
        context.environment =
          settle(options.environment, context) || (options.defaultEnvironment ?? 'development')
      },
      interpret: (value) => value,
      onWarning: ({ message }) => console.warn(message),
      inspect,
    },
  )
}

export const load = (name: string, options?: LoadOptions): Config => runSync(stepsOf(name, options))
export const loadAsync = (name: string, options?: LoadOptions): Promise<Config> =>
  runAsync(stepsOf(name, options))
export const watch = (name: string, options?: LoadOptions): Watcher => ({
  current: load(name, options),
  close() {},
})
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
  needsNode as fromRcFiles,
  needsNode as fromSecretsDir,
  needsNode as fromSections,
}
