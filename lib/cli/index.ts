// The commands that `rcascade` and a tool's own `config` share. They are built as one file.
import { messageOf } from '../core/fault'
import { ConfigError, type LoadOptions } from '../load'
import type { ManageOptions } from '../settings/options'
import { check } from './check'
import { describeApp } from './describe'
import { edit, path } from './edit'
import { get } from './get'
import { helpText } from './help'
import { addOrRemove } from './items'
import { list } from './list'
import { setOrUnset } from './set'
import { show } from './show'
import { complain, print } from './terminal'
import { parseCommandLine, UsageError, type Request } from './usage'

export { writeOut } from './out'
export { oneOf } from './usage'
export { helpText, parseCommandLine, UsageError }

export function run(request: Request, options: LoadOptions): Promise<number> {
  const { command } = request
  if (command === 'get') return get(request, options)
  if (command === 'list') return list(request, options)
  if (command === 'set' || command === 'unset') return setOrUnset(request, options)
  if (command === 'add' || command === 'remove') return addOrRemove(request, options)
  if (command === 'edit') return edit(request, options)
  if (command === 'path') return path(request, options)
  if (command === 'check') return check(request, options)
  return command === 'describe' ? describeApp(request, options) : show(request, options)
}

export async function runInTool(
  name: string,
  options: ManageOptions,
  args: readonly string[],
): Promise<number> {
  try {
    const request = parseCommandLine(args.length > 0 ? args : ['--help'], name)
    if (request === 'version' || 'helpFor' in request) {
      print([helpText(request === 'version' ? undefined : request.helpFor, name)])
      return args.length > 0 ? 0 : 2
    }
    // The process's arguments are this command's, and no settings.
    const { appArgs, flags } = request
    return await run({ ...request, flags: { ...flags, rc: options.rc } }, { ...options, args: appArgs })
  } catch (error) {
    return report(error, `${name} config`)
  }
}

/** Gives the exit code. */
export function report(error: unknown, program: string): number {
  complain('error', error instanceof ConfigError ? error.problems : [{ message: messageOf(error) }])
  if (!(error instanceof UsageError)) return 1
  process.stderr.write(`For the commands and flags: ${program} --help\n`)
  return 2
}
