import { codeOf } from '../core/fault'
import { processSurroundings } from '../core/process'
import { absolute } from '../files/absolute'
import { helpText, parseCommandLine, report, run, UsageError } from './index'
import { optionsOf } from './options'
import { print } from './terminal'
import { types } from './types'
import type { Request } from './usage'

/** Filled in by the build. */
declare const PACKAGE_VERSION: string

async function main(args: string[]): Promise<number> {
  const request = parseCommandLine(args)
  if (request === 'version' || 'helpFor' in request) {
    print([request === 'version' ? PACKAGE_VERSION : helpText(request.helpFor)])
    return 0
  }
  enterFolder(request)
  return request.command === 'types' ? types(request) : run(request, await optionsOf(request))
}

/** The command's own paths stay relative to where it was typed. */
function enterFolder({ flags }: Request): void {
  const { home } = processSurroundings()
  for (const flag of ['options', 'out', 'file'] as const)
    flags[flag] &&= absolute(flags[flag], { cwd: undefined, home })
  try {
    if (flags.cwd) process.chdir(absolute(flags.cwd, { cwd: undefined, home }))
  } catch (error) {
    throw new UsageError(`--cwd: cannot enter ${flags.cwd} (${codeOf(error)})`)
  }
}

const fail = (error: unknown): number => report(error, 'rcascade')

// A reader such as `head` may leave early.
process.stdout.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? undefined : fail(error)))

void main(process.argv.slice(2))
  .catch(fail)
  .then((status) => (process.exitCode = status))
