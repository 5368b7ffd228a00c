import type { Config } from '../result/config'
import { resultOf } from '../result/index'
import { warningsFor } from '../result/warnings'
import type { LoadOptions } from './options'
import type { Platform } from './platform'
import { standingNaNs } from './nan'
import { readSources } from './read-sources'
import { rulesOf } from './rules'
import type { Steps } from './steps'
import type { Validated } from './validate/validated'

/** The whole of a load. */
export function* resolve(name: string, options: LoadOptions, platform: Platform): Steps<Config> {
  const rules = rulesOf(options, platform)
  const warnings = warningsFor(options.onWarning ?? platform.onWarning)

  const {
    stack: read,
    unused,
    args,
    context,
  } = yield* readSources(name, options, platform, rules, warnings.add)
  const merged = platform.compute(read)
  const validated: Validated = rules.schema
    ? yield* platform.validate(rules.schema, merged)
    : { stack: merged, output: merged.values, faults: standingNaNs(merged), unknown: merged.unknown }
  const unknown = platform.unknownKeyFaults(validated.unknown, unused, options.unknownKeys)

  const { stack, output, faults } = validated
  const outcome = {
    layers: stack.layers,
    ruleOf: rules.ruleOf,
    merged: stack.values,
    output,
    listedSecrets: rules.secrets,
    secrets: stack.secrets,
    errors: [...stack.errors, ...faults, ...unknown.errors],
    warnings: [...stack.warnings, ...(validated.warnings ?? []), ...unknown.warnings],
  }
  const facts = { args, environment: context.environment }
  return resultOf(platform.review(outcome, stack, context), facts, warnings, platform.manner)
}
