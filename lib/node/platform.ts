import type { Context } from '../context/context'
import { asThePlatformHas } from '../core/any-case'
import { processSurroundings, type Surroundings } from '../core/process'
import { warnOnce } from '../core/process-warnings'
import { SILENT } from '../core/reporter'
import type { LoadOptions } from '../engine/options'
import type { Platform } from '../engine/platform'
import { absolute } from '../files/absolute'
import { loadNamedFile, readText } from '../files/load-file'
import { statsOf } from '../files/look'
import { fromArgs } from '../sources/flags/args'
import { fromConfigFlag } from '../sources/flags/config-flag'
import { fromRcFiles } from '../sources/search/rc-files'
import { fromEnv } from '../sources/variables/env'
import { namesBase, withBasesOfValues } from './bases'
import { formatsOf } from './formats'
import { pathResolverFor } from './resolve-path'

const DEFAULT_SOURCES = [fromArgs(), fromEnv(), fromConfigFlag(), fromRcFiles()]

export function platformOf(options: LoadOptions): Platform {
  const surroundings = surroundingsOf(options)
  const { env } = surroundings
  return {
    surroundings,
    sources: DEFAULT_SOURCES,
    // A source's `prepare` may set these variables.
    environment: () => env.NODE_ENV,
    instance: () => env.NODE_APP_INSTANCE,
    hostname: () =>
      options.isolated ? 'localhost' : (require('node:os') as typeof import('node:os')).hostname(),
    onWarning: warnOnce,
    formats: formatsOf(options),
    readFile: (path, { optional, code }, context) =>
      loadNamedFile(path, context, { optional, trusted: code }),
    withBases: withBasesOfValues,
    namesBase,
    readText: (path, context, anything) =>
      anything ? textIfAny(absolute(path, context), context) : readText(absolute(path, context), context, {}),
    resolvePath: pathResolverFor(surroundings),
  }
}

/** It may be a log or /dev/stdout, so nothing about it is an error. A missing one is watched, since it may be mounted later. */
function textIfAny(path: string, { visit }: Context): string | undefined {
  const stats = statsOf(path)
  if (!stats) visit?.({ path, outcome: 'missing' })
  try {
    return stats?.isFile() ? readText(path, SILENT, { regularOnly: true }) : undefined
  } catch {
    return undefined
  }
}

function surroundingsOf(options: LoadOptions): Surroundings {
  const env = asThePlatformHas(options.env ?? (options.isolated ? {} : process.env))
  const own = options.isolated
    ? { ...processSurroundings(env), etc: undefined, args: [] }
    : processSurroundings(env)
  const folder = (
    given: string | undefined,
    fallback: string | undefined,
    home?: string,
  ): string | undefined => (given ? absolute(given, { cwd: undefined, home }) : (given ?? fallback))
  const home = folder(options.home, own.home, own.home)
  return {
    cwd: folder(options.cwd, own.cwd, home),
    home,
    etc: folder(options.etc, own.etc, home),
    env: own.env,
    args: options.args ?? own.args,
  }
}
