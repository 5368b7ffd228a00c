import { printable, spellForJson } from '../core/display'
import { leavesOf, type Tree } from '../core/tree'
import type { LoadOptions } from '../load'
import { readStored } from '../settings/index'
import { PLACES } from './commands'
import { writeOptionsOf } from './set'
import { despiteErrors, examine } from './subject'
import { complain, print, printJson } from './terminal'
import type { Request } from './usage'

/** A setting that is missing or wrong does not hide the others. */
export async function list(request: Request, options: LoadOptions): Promise<number> {
  const { app, flags } = request
  const subject = PLACES.some((place) => place in flags) ? undefined : await examine(request, options)
  const values = subject
    ? despiteErrors(subject).values
    : await readStored(app, undefined, writeOptionsOf(request, options), flags['show-secrets'])
  const data = JSON.parse(JSON.stringify(values ?? {}, spellForJson)) as Tree
  const textOf = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value))
  if (flags.json) printJson(data)
  else print(leavesOf(data).map(([path, value]) => printable(`${path.join('.')}=${textOf(value)}`)))
  complain('error', subject?.problems ?? [])
  complain('warning', subject?.warnings ?? [])
  return subject?.problems.length ? 1 : 0
}
