import { printable } from '../core/display'
import { exactJson } from '../core/json'
import { maskKey } from '../core/secrets/text'
import type { LoadOptions } from '../load'
import type { WriteReport } from '../settings/for-commands'
import { writeAndReport } from '../settings/index'
import type { WriteOptions, WriteResult } from '../settings/options'
import { complain, paint, print, printJson, shortPath, showOrigin, wrapped } from './terminal'
import { UsageError, type Request } from './usage'
import { valueFromStdin } from './value-from-stdin'

export async function setOrUnset(request: Request, given: LoadOptions): Promise<number> {
  const { command, app, key = '', values } = request
  const wishes = command === 'unset' ? [{ key, value: undefined as unknown }] : []
  for (const [each, text] of values) wishes.push({ key: each, value: await valueOf(each, text, request) })
  const report = await writeAndReport(command, app, wishes, writeOptionsOf(request, given))
  complain(
    'warning',
    hintsOn(report, request).map((message) => ({ message })),
  )

  const keys = wishes.map((wish) => maskKey(wish.key)).join(', ')
  const place = shortPath(report.file)
  if (command === 'set')
    tell(request, report, `Set ${keys} in ${place}`, `${keys} was already set so in ${place}`)
  else tell(request, report, `Removed ${keys} from ${place}`, `${keys} was not set in ${place}`)
  return 0
}

export function writeOptionsOf({ flags, values }: Request, options: LoadOptions): WriteOptions {
  // A tool on rc converts nothing, and would take the text `false` for true.
  const asIniDoes = (text: string): unknown => (/^(true|false)$/.test(text) ? text === 'true' : text)
  return {
    ...options,
    ...(flags.format && { format: flags.format as 'json' | 'ini' }),
    rc: flags.rc,
    scope: (['user', 'project', 'system'] as const).find((scope) => flags[scope]),
    file: flags.file,
    onWarning: (warning) => complain('warning', [warning]),
    traits: {
      secret: values.some(([, text]) => text === '-'),
      infer: flags.rc && !flags.typed ? asIniDoes : undefined,
    },
  }
}

export async function valueOf(key: string, argument: string, { flags }: Request): Promise<unknown> {
  const text = argument === '-' ? await valueFromStdin(key) : argument
  const value = flags.typed ? exactJson(text) : text
  if (value === undefined) throw new UsageError('--typed: the value is not JSON')
  return value
}

function hintsOn(
  { changed, edits, untyped, shortened }: WriteReport,
  { flags, values, commandLine }: Request,
): string[] {
  if (flags.typed || !changed) return []
  // A list in brackets is meant as the whole of it.
  const losesItems = edits.filter(
    (edit, index) => shortened.includes(edit) && !/^\s*\[/.test(values[index]?.[1] ?? '['),
  )
  return [
    ...losesItems.map(({ path }) => {
      const key = path.map(maskKey).join('.')
      return `${key}: this replaces the whole list; to keep its items, use: ${commandLine('add')} ${key} ITEM`
    }),
    ...untyped.map(
      (key) =>
        `${maskKey(key)}: stored as text, since no type is declared; give --typed for a number, true, false or JSON`,
    ),
  ]
}

export function tell(
  { command, flags }: Request,
  { file, changed, overriddenBy }: WriteResult,
  done: string,
  unchanged: string,
): void {
  if (flags.json) return printJson({ file, changed, overriddenBy })
  const line = (text: string): string => wrapped(printable(text), 0, process.stdout)
  print([line(changed ? done : unchanged)])
  const beaten = command === 'unset' ? 'still sets it' : 'overrides it, so it has no effect'
  if (overriddenBy) print([paint(line(`But ${showOrigin(overriddenBy)} ${beaten}`), 'yellow')])
}
