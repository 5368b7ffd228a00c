import { lastOfEach } from '../core/lists'
import { ConfigError, distinct } from '../core/problem'
import { unboxed } from '../core/raw'
import { isContainer, type Tree } from '../core/tree'
import { configOf, type Config } from './config'
import { inspect, type Inspector } from './inspector'
import type { Outcome } from './outcome'

/** The config that an outcome makes. Throws a `ConfigError` if it has errors. Messages mask secrets in any case. */
export function resultOf(outcome: Outcome, showsSecrets = false): Config {
  const { told, args, context } = outcome
  let made: Inspector | undefined
  const inspector = (): Inspector => (made ??= inspect(outcome, showsSecrets))

  if (outcome.errors.length > 0) {
    // A typo often explains the other problems, and would be overlooked as a warning beside them.
    const problems = [...outcome.errors, ...outcome.warnings].map((fault) => inspector().word(fault))
    throw new ConfigError(distinct(problems))
  }
  for (const fault of outcome.warnings) told.add(inspector().word(fault))

  if (outcome.freezes) freeze(outcome.output)
  const files = outcome.layers.filter(({ origin }) => origin.kind === 'file').map(({ origin }) => origin.name)
  return configOf(
    outcome.output as Tree,
    { configs: lastOfEach(files), args, environment: context.environment, warnings: told.all() },
    inspector,
    outcome.resolvePath,
    valuesOf(outcome) as Tree,
  )
}

/** The output may share its parts with the defaults, a cache or a module, so a program that may edit it gets a copy. */
function valuesOf({ output, freezes, declared }: Outcome): unknown {
  if (!freezes) return unboxed(output)
  return declared ? unboxed(output, Object.freeze) : output
}

/** What is frozen already is a parser's data, and is so throughout. */
function freeze(value: unknown): void {
  if (isContainer(value) && !Object.isFrozen(value))
    for (const key of Object.keys(Object.freeze(value))) freeze(value[key])
}
