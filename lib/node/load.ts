import { ConfigError } from '../core/problem'
import { isTracing } from '../core/process'
import type { Load, LoadAsync, LoadOptions } from '../engine/options'
import { resolve } from '../engine/resolve'
import { runAsync, runSync, type Steps } from '../engine/steps'
import type { Config } from '../result/config'
import { checkOptions } from './check-options'
import { platformOf } from './platform'

/** Gathers, converts and checks the configuration of the app `name`. Throws a `ConfigError` that lists every problem. */
export const load = ((name: string, options?: LoadOptions) => runSync(stepsOf(name, options))) as Load

/** As `load`, and it also awaits sources and schemas. */
export const loadAsync = (async (name: string, options?: LoadOptions) =>
  runAsync(stepsOf(name, { ...options, canWait: true }))) as LoadAsync

/** As `load`, but it prints the problems to stderr, with no stack, and ends the process with status 1. */
export const loadOrExit = ((name: string, options?: LoadOptions) => {
  try {
    return runSync(stepsOf(name, options))
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    process.stderr.write(`${error.message}\n`)
    return process.exit(1)
  }
}) as Load

function stepsOf(name: string, options: LoadOptions = {}): Steps<Config> {
  checkOptions(name, options)
  const plain = (given: LoadOptions): Steps<Config> => resolve(name, given, platformOf(given))
  if (!isTracing()) return plain(options)
  const { traced } = require('./traced') as typeof import('./traced')
  return traced(name, options, plain)
}
