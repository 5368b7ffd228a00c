import { resolve, sep } from 'node:path'
import { processSurroundings, type Surroundings } from '../core/process'
import { warnOnce } from '../core/process-warnings'
import { unmasked } from '../core/secrets/mask'
import { secretRules } from '../core/secrets/rules'
import { withAdvice } from '../engine/advice'
import { withComputedValues, withoutComputedValues } from '../engine/computed'
import { guessByLayer } from '../engine/guess/by-layer'
import type { LoadOptions } from '../engine/options'
import type { Platform } from '../engine/platform'
import { unknownKeyFaults } from '../engine/unknown-keys'
import { validateBySearch } from '../engine/validate/by-search'
import { inspect } from '../result/inspector'
import { fromArgs } from '../sources/args'
import { fromConfigFlag } from '../sources/config-flag'
import { fromEnv } from '../sources/env'
import { fromRcFiles } from '../sources/rc-files'
import { contendersIn } from './contenders'
import { formatsOf } from './formats'
import { withEachFileOnce } from './repeated-files'
import { pathResolverFor } from './resolve-path'

const DEFAULT_SOURCES = [fromArgs(), fromEnv(), fromConfigFlag(), fromRcFiles()]

export function platformOf(options: LoadOptions): Platform {
  const surroundings = surroundingsOf(options)
  const { cwd, env } = surroundings
  const { formats, extensions } = formatsOf(options)
  const { onVisit, trace, cache, canWait, onFindings, showsSecrets } = options
  const shorten = (place: string): string =>
    cwd && place.startsWith(cwd + sep) ? place.slice(cwd.length + 1) : place
  const manner = {
    shorten,
    secretRules,
    contendersIn,
    view: showsSecrets ? unmasked : undefined,
    resolvePath: pathResolverFor(surroundings),
  }
  return {
    surroundings,
    reading: { formats, extensions, visit: onVisit, trace, cache, canWait },
    sources: DEFAULT_SOURCES,
    // A source's `prepare` may set these variables.
    environment: () => env.NODE_ENV,
    instance: () => env.NODE_APP_INSTANCE,
    hostname: () =>
      options.isolated ? 'localhost' : (require('node:os') as typeof import('node:os')).hostname(),
    onWarning: warnOnce,
    guess: guessByLayer,
    standAlone: withoutComputedValues,
    compute: (stack) => withComputedValues(options.arrays ? withEachFileOnce(stack) : stack),
    validate: validateBySearch,
    unknownKeyFaults,
    review(outcome, stack, context) {
      if (outcome.errors.length === 0 && !onFindings) return outcome
      const { warnings, output, merged } = outcome
      const errors = withAdvice(outcome.errors, stack, context, shorten)
      if (!onFindings) return { ...outcome, errors }
      const fallback = onFindings({ stack, context, errors, warnings, inspector: inspect(outcome, manner) })
      return { ...outcome, output: output ?? fallback ?? merged, errors: [], warnings: [] }
    },
    manner,
  }
}

function surroundingsOf(options: LoadOptions): Surroundings {
  const own = options.isolated
    ? { ...processSurroundings(options.env ?? {}), etc: undefined, args: [] }
    : processSurroundings(options.env)
  const folder = (given: string | undefined, fallback: string | undefined): string | undefined =>
    given ? resolve(given) : (given ?? fallback)
  return {
    cwd: folder(options.cwd, own.cwd),
    home: folder(options.home, own.home),
    etc: folder(options.etc, own.etc),
    env: own.env,
    args: options.args ?? own.args,
  }
}
