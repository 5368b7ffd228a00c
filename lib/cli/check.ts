import { printable } from '../core/display'
import type { LoadOptions } from '../load'
import { examine, withNearMisses } from './subject'
import { complain, paint, print, printJson } from './terminal'
import type { Request } from './usage'

export async function check(request: Request, options: LoadOptions): Promise<number> {
  const { app, flags } = request
  const listed = flags.environments
    ?.split(',')
    .map((name) => name.trim())
    .filter(Boolean)
  const results = []
  for (const environment of listed?.length ? listed : [undefined]) {
    const subject = await examine(request, environment ? { ...options, environment } : options)
    const { problems, isEmpty } = subject
    const warnings = withNearMisses(request, subject)
    results.push({
      ...(environment && { environment }),
      ok: problems.length === 0,
      problems,
      warnings,
      ...(isEmpty && { foundNothing: true }),
    })
    if (flags.json) continue
    const verdict = problems.length > 0 ? paint(count(problems, 'problem'), 'red') : paint('ok', 'green')
    print([
      `${printable(environment ?? app)}: ${verdict}${warnings.length > 0 ? `, ${count(warnings, 'warning')}` : ''}`,
    ])
    if (isEmpty) print(['No file, variable or flag was found. The command `where` lists the places tried.'])
    complain('error', problems)
    complain('warning', warnings)
  }
  if (flags.json) printJson(results)
  return results.every(({ ok }) => ok) ? 0 : 1
}

function count({ length }: readonly unknown[], noun: string): string {
  return `${length} ${noun}${length === 1 ? '' : 's'}`
}
