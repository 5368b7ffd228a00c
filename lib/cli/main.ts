import { resolve } from 'node:path'
import { codeOf, messageOf } from '../core/fault'
import { ConfigError, type LoadOptions } from '../load'
import { check } from './check'
import { chosenIn, explain } from './explain'
import { optionsOf } from './options'
import { printValues } from './print'
import { examine, examineDespiteErrors, withNearMisses } from './subject'
import { complain, print, printJson } from './terminal'
import { types } from './types'
import { HELP, parseCommandLine, UsageError, type Request } from './usage'
import { where } from './where'

/** Filled in by the build. */
declare const PACKAGE_VERSION: string

async function main(args: string[]): Promise<number> {
  const request = parseCommandLine(args)
  if (typeof request === 'string') {
    print([request === 'help' ? HELP : PACKAGE_VERSION])
    return 0
  }
  enterFolder(request)
  if (request.command === 'types') return types(request)
  const options = await optionsOf(request)
  if (request.command === 'check') return check(request, options)

  const subject = await examine(request, options)
  const { problems } = subject
  const warnings = request.command === 'where' ? withNearMisses(request, subject) : subject.warnings
  let status = problems.length > 0 ? 1 : 0
  if (request.command === 'where') where(request, subject)
  else if (status !== 0 && request.flags.json)
    printJson({ problems, ...(await explanationsDespite(request, options)) })
  else if (status === 0 && request.command === 'explain') status = explain(request, subject)
  else if (request.command === 'explain') explain(request, await examineDespiteErrors(request, options), true)
  else if (status === 0) printValues(request, subject.values)
  complain('error', problems)
  complain('warning', warnings)
  return status
}

async function explanationsDespite(request: Request, options: LoadOptions): Promise<object> {
  return request.command === 'explain'
    ? { explanations: chosenIn(request, await examineDespiteErrors(request, options)) }
    : {}
}

/** The command's own paths stay relative to where it was typed. */
function enterFolder({ flags }: Request): void {
  flags.options &&= resolve(flags.options)
  flags.out &&= resolve(flags.out)
  try {
    if (flags.cwd) process.chdir(flags.cwd)
  } catch (error) {
    throw new UsageError(`--cwd: cannot enter ${flags.cwd} (${codeOf(error)})`)
  }
}

function report(error: unknown): number {
  complain('error', error instanceof ConfigError ? error.problems : [{ message: messageOf(error) }])
  if (!(error instanceof UsageError)) return 1
  process.stderr.write('For the commands and flags: rcascade --help\n')
  return 2
}

// A reader such as `head` may leave early.
process.stdout.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? undefined : report(error)))

void main(process.argv.slice(2))
  .catch(report)
  .then((status) => (process.exitCode = status))
