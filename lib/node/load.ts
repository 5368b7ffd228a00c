import { ConfigError } from '../core/problem'
import { isTracing } from '../core/process'
import { checkOptions } from '../engine/check-options'
import { examine, findingsOf, withoutSchema, type Findings } from '../engine/examine'
import { withoutGaps, type Load, type LoadAsync, type LoadOptions } from '../engine/options'
import { readSources } from '../engine/read-sources'
import { runAsync, runSync, type Steps } from '../core/steps'
import type { Config } from '../result/config'
import { resultOf } from '../result/index'
import { platformOf } from './platform'

/** Gathers, converts and checks the configuration of the app `name`. Throws a `ConfigError` that lists every problem. */
export const load = ((name: string, options?: LoadOptions) => configFrom(findNow(name, options))) as Load

/** As `load`, and it also awaits sources and schemas. */
export const loadAsync = (async (name: string, options?: LoadOptions) =>
  configFrom(await findAll(name, options))) as LoadAsync

/** As `load`, but it prints the problems to stderr, with no stack, and ends the process with status 1. */
export const loadOrExit = ((name: string, options?: LoadOptions) => {
  try {
    return configFrom(findNow(name, options))
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    process.stderr.write(`${error.message}\n`)
    return process.exit(1)
  }
}) as Load

/** @internal What `load` finds, valid or not. */
export function findNow(name: string, options?: LoadOptions): Findings {
  return runSync(examineInNode(name, options))
}

/** @internal What `loadAsync` finds, valid or not. */
export async function findAll(name: string, options?: LoadOptions): Promise<Findings> {
  return runAsync(examineInNode(name, options, true))
}

/** @internal What `load` finds before it asks the schema, which may be asynchronous. */
export function findUnchecked(name: string, options: LoadOptions): Findings {
  checkOptions(name, options)
  const platform = platformOf(options)
  const read = runSync(readSources(name, options, platform, false))
  return findingsOf(read, withoutSchema(read.stack), options, platform)
}

/** @internal */
export function configFrom(findings: Findings, showsSecrets?: boolean): Config {
  if (!isTracing()) return resultOf(findings, showsSecrets)
  return tracer().traceResult(findings, () => resultOf(findings, showsSecrets))
}

/** @internal */
export function examineInNode(name: string, given: LoadOptions = {}, canWait = false): Steps<Findings> {
  const whole = withoutGaps(given)
  checkOptions(name, whole)
  const options = isTracing() ? tracer().traceVisits(name, whole) : whole
  return examine(name, options, platformOf(options), canWait)
}

function tracer(): typeof import('./traced') {
  return require('./traced') as typeof import('./traced')
}
