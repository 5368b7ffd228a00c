import { lastOfEach } from '../core/lists'
import { ConfigError } from '../core/problem'
import { isContainer, type Tree } from '../core/tree'
import { configOf, type Config } from './config'
import { inspect, type Inspector } from './inspector'
import type { Manner, Outcome } from './outcome'
import type { Warnings } from './warnings'

/** The config that an outcome makes. Throws a `ConfigError` if it has errors. */
export function resultOf(
  outcome: Outcome,
  { args, environment }: Pick<Config, 'args' | 'environment'>,
  warnings: Warnings,
  manner: Manner,
): Config {
  let made: Inspector | undefined
  const inspector = (): Inspector => (made ??= inspect(outcome, manner))

  if (outcome.errors.length > 0) {
    // A typo often explains the other problems, and would be overlooked as a warning beside them.
    const problems = [...outcome.errors, ...outcome.warnings].map((fault) => inspector().word(fault))
    throw new ConfigError([...new Map(problems.map((problem) => [problem.message, problem])).values()])
  }
  for (const fault of outcome.warnings) warnings.add(inspector().word(fault))

  freeze(outcome.output)
  const files = outcome.layers.filter(({ origin }) => origin.kind === 'file').map(({ origin }) => origin.name)
  return configOf(
    outcome.output as Tree,
    { configs: lastOfEach(files), args, environment, warnings: warnings.all() },
    inspector,
    manner,
  )
}

/** What is frozen already is a parser's data, and is so throughout. */
function freeze(value: unknown): void {
  if (isContainer(value) && !Object.isFrozen(value))
    for (const key of Object.keys(Object.freeze(value))) freeze(value[key])
}
