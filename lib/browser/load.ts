// `rcascade/load` in a browser: the same engine, with no files and no process.
import type { Source } from '../context/source'
import { provenanceOf } from '../core/provenance'
import { ownValue } from '../core/tree'
import type { Variables } from '../core/variables'
import { guessByType } from '../engine/guess/by-type'
import type { LoadOptions } from '../engine/options'
import { resolve } from '../engine/resolve'
import { runAsync, runSync, type Steps } from '../engine/steps'
import { validateInTwoRounds } from '../engine/validate/in-two-rounds'
import { unknownKeyFault } from '../keys/unknown'
import type { Watcher } from '../node/watch'
import type { Config } from '../result/config'
import { exposed } from './rcascade-exposed'
import { pageSecretRules } from './secret-rules'

export { ConfigError } from '../core/problem'
export { is } from '../result/readers'
export { fromEnvJson } from '../sources/env-json'
export { fromValues } from '../sources/values'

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
  // A page's variables are its globals.
  const env = options.env ?? ((options.isolated ? {} : globalThis) as Variables)
  return resolve(
    name,
    { ...options, sources: [...(options.sources ?? []), built] },
    {
      surroundings: { cwd: undefined, home: undefined, etc: undefined, env, args: [] },
      reading: { formats: new Map(), extensions: () => [] },
      sources: [],
      hostname: () => '',
      onWarning: ({ message }) => console.warn(message),
      guess: guessByType,
      standAlone: (layer) => layer,
      compute: (stack) => stack,
      validate: validateInTwoRounds,
      // A page suggests no keys.
      unknownKeyFaults: (keys, _unused, option) => ({
        errors: option === 'error' ? keys.map((key) => unknownKeyFault(key.path, key.origin?.())) : [],
        warnings: [],
      }),
      review: (outcome) => outcome,
      // A page has no folders.
      manner: {
        shorten: String,
        secretRules: pageSecretRules,
        contendersIn: provenanceOf,
        resolvePath: (value) => value,
      },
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
