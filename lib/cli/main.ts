import { resolve } from 'node:path'
import { codeOf } from '../core/fault'
import { helpText, parseCommandLine, report, run, UsageError } from './index'
import { optionsOf } from './options'
import { print } from './terminal'
import { types } from './types'
import type { Request } from './usage'

/** Filled in by the build. */
declare const PACKAGE_VERSION: string

async function main(args: string[]): Promise<number> {
  const request = parseCommandLine(args)
  if (typeof request === 'string') {
    print([request === 'help' ? helpText() : PACKAGE_VERSION])
    return 0
  }
  enterFolder(request)
  return request.command === 'types' ? types(request) : run(request, await optionsOf(request))
}

/** The command's own paths stay relative to where it was typed. */
function enterFolder({ flags }: Request): void {
  flags.options &&= resolve(flags.options)
  flags.out &&= resolve(flags.out)
  flags.file &&= resolve(flags.file)
  try {
    if (flags.cwd) process.chdir(flags.cwd)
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
