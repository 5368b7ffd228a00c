import { hostname } from 'node:os'
import { resolve, sep } from 'node:path'
import { processSurroundings, type Surroundings } from '../core/process'
import { warnOnce } from '../core/process-warnings'
import { secretRules } from '../core/secrets/rules'
import { withAdvice } from '../engine/advice'
import { withComputedValues, withoutComputedValues } from '../engine/computed'
import { guessByLayer } from '../engine/guess/by-layer'
import type { LoadOptions } from '../engine/options'
import type { Platform } from '../engine/platform'
import { validateBySearch } from '../engine/validate/by-search'
import { formats as builtInFormats } from '../formats/built-in'
import type { Format } from '../formats/format'
import { hintFor } from '../keys/suggest'
import { inspect } from '../result/inspector'
import { fromArgs } from '../sources/args'
import { fromConfigFlag } from '../sources/config-flag'
import { fromEnv } from '../sources/env'
import { fromRcFiles } from '../sources/rc-files'
import { pathResolverFor } from './resolve-path'

export function platformOf(options: LoadOptions): Platform {
  const surroundings = surroundingsOf(options)
  const { cwd, env } = surroundings
  const { onVisit, trace, cache, canWait, onFindings, showsSecrets } = options
  const shorten = (place: string): string =>
    cwd && place.startsWith(cwd + sep) ? place.slice(cwd.length + 1) : place
  const manner = { shorten, secretRules, showsSecrets, resolvePath: pathResolverFor(surroundings) }
  return {
    surroundings,
    reading: { ...formatsOf(options), visit: onVisit, trace, cache, canWait },
    sources: [fromArgs(), fromEnv(), fromConfigFlag(), fromRcFiles()],
    // Getters, since a source's `prepare` may set these variables.
    get environment() {
      return env.NODE_ENV
    },
    get instance() {
      return env.NODE_APP_INSTANCE
    },
    hostname: options.isolated ? () => 'localhost' : hostname,
    onWarning: warnOnce,
    guess: guessByLayer,
    standAlone: withoutComputedValues,
    compute: withComputedValues,
    validate: validateBySearch,
    hintFor,
    review(outcome, stack, context) {
      const { warnings, output, merged } = outcome
      const errors = outcome.errors.length > 0 ? withAdvice(outcome.errors, stack, context, shorten) : []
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

function formatsOf(options: LoadOptions): Pick<Platform['reading'], 'formats' | 'extensions'> {
  const formats = new Map<string, Format>(Object.entries(builtInFormats))
  for (const [extension, format] of Object.entries(options.formats ?? {}))
    formats.set(bare(extension), format)
  const builtIn = Object.keys(builtInFormats)
  const chosen = options.extensions?.map(bare)
  const unknown = chosen?.find((extension) => !formats.has(extension))
  if (unknown !== undefined)
    throw new TypeError(`load(): extensions has "${unknown}", but formats has no parser for it`)
  return {
    formats,
    extensions: (preferred = builtIn) =>
      chosen ?? [...new Set(preferred.concat([...formats.keys()].slice(builtIn.length)))],
  }
}

function bare(extension: string): string {
  return extension.replace(/^\./, '').toLowerCase()
}
