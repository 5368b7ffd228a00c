import type { Context } from '../context/context'
import type { Outcome } from '../result/outcome'
import { withAdvice } from './advice'
import { withComputedValues } from './computed'
import { winningNaNs } from './nan'
import type { LoadOptions } from './options'
import type { Platform } from './platform'
import { readSources, type Read } from './read-sources'
import { withEachFileOnce } from './repeated-files'
import type { Stack } from './stack'
import type { Steps } from '../core/steps'
import { strayOptions } from './stray-options'
import { unfollowedBases } from './unfollowed-bases'
import { unknownKeyFaults } from './unknown-keys'
import { validate, type Validated } from './validate/index'

/** All that a load found out, valid or not. `resultOf` makes a config of it, and `rcascade/manage` works from it. */
export interface Findings extends Outcome {
  stack: Stack
  context: Context
}

/** The whole of a load, but for its result. */
export function* examine(
  name: string,
  options: LoadOptions,
  platform: Platform,
  canWait: boolean,
): Steps<Findings> {
  const read = yield* readSources(name, options, platform, canWait)
  const stack = withComputedValues(options.arrays ? withEachFileOnce(read.stack) : read.stack)
  const { schema } = stack.rules
  const validated = schema
    ? yield* validate({ schema, canWait, rules: stack.rules }, stack)
    : withoutSchema(stack)
  return findingsOf(read, validated, options, platform)
}

export function withoutSchema(stack: Stack): Validated {
  const unknown = stack.fits.flatMap((fit) => fit.unknown)
  return { stack, output: stack.values, errors: winningNaNs(stack), warnings: [], unknown }
}

export function findingsOf(
  { context, args, told, expected }: Read,
  validated: Validated,
  options: LoadOptions,
  platform: Platform,
): Findings {
  const { unknownKeys, secrets = [] } = options
  const { stack, output } = validated
  const { fits, notes } = stack
  const unknown = unknownKeyFaults(
    validated.unknown,
    notes.flatMap(({ unused }) => unused),
    unknownKeys,
  )
  for (const { warnings } of notes) warnings.forEach(told.add)
  // Names are spelled for the keys that are known in the end.
  context.engine.declared = stack.rules.declared
  context.engine.known = () => stack.known()
  return {
    stack,
    context,
    layers: stack.layers,
    ruleOf: stack.rules.ruleOf,
    merged: stack.values,
    output,
    listedSecrets: secrets,
    declared: stack.rules.declarations && stack.rules.declared,
    maskKey: stack.rules.declarations?.maskKey,
    secrets: fits.flatMap((fit) => fit.secrets),
    errors: withAdvice([...stack.errors, ...validated.errors, ...unknown.errors], stack, context),
    warnings: [
      ...fits.flatMap((fit) => fit.warnings),
      ...validated.warnings,
      ...(stack.rules.declarations?.warnings ?? []),
      ...strayOptions(options, expected, stack),
      ...unfollowedBases(options, stack, platform, context),
      ...unknown.warnings,
    ],
    told,
    args,
    freezes: options.freeze !== false,
    resolvePath: platform.resolvePath,
  }
}
