import { printable } from '../core/display'
import { exactJson } from '../core/json'
import type { LoadOptions } from '../load'
import { set, unset } from '../settings/index'
import type { WriteOptions, WriteResult } from '../settings/options'
import { complain, paint, print, printJson, shortPath, showOrigin, wrapped } from './terminal'
import { UsageError, type Request } from './usage'
import { valueFromStdin } from './value-from-stdin'

export async function setOrUnset(request: Request, given: LoadOptions): Promise<number> {
  const { app, key = '', value: argument, flags } = request
  const options = writeOptionsOf(request, given)
  const result =
    argument === undefined
      ? await unset(app, key, options)
      : await set(app, key, await valueOf(argument, request), options)
  if (flags.json) printJson(result)
  else tell(request, result)
  return 0
}

export function writeOptionsOf({ flags, value }: Request, options: LoadOptions): WriteOptions {
  // A tool on rc converts nothing, and would take the text `false` for true.
  const asIniDoes = (text: string): unknown => (/^(true|false)$/.test(text) ? text === 'true' : text)
  return {
    ...options,
    ...(flags.format && { format: flags.format as 'json' | 'ini' }),
    rc: flags.rc,
    scope: (['user', 'project', 'system'] as const).find((scope) => flags[scope]),
    file: flags.file,
    onWarning: (warning) => complain('warning', [warning]),
    traits: { secret: value === '-', infer: flags.rc && !flags.typed ? asIniDoes : undefined },
  }
}

async function valueOf(argument: string, { key = '', flags }: Request): Promise<unknown> {
  const text = argument === '-' ? await valueFromStdin(key) : argument
  const value = flags.typed ? exactJson(text) : text
  if (value === undefined) throw new UsageError('--typed: the value is not JSON')
  return value
}

function tell({ command, key }: Request, { file, changed, overriddenBy }: WriteResult): void {
  const place = shortPath(file)
  const sentences =
    command === 'set'
      ? [
          `${key} was already set so in ${place}`,
          `Set ${key} in ${place}`,
          'overrides it, so it has no effect',
        ]
      : [`${key} was not set in ${place}`, `Removed ${key} from ${place}`, 'still sets it']
  const [unchanged = '', done = '', beaten] = sentences
  const line = (text: string): string => wrapped(printable(text), 0, process.stdout)
  print([line(changed ? done : unchanged)])
  if (overriddenBy) print([paint(line(`But ${showOrigin(overriddenBy)} ${beaten}`), 'yellow')])
}
