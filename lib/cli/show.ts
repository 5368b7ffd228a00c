import type { LoadOptions } from '../load'
import { chosenIn, explain } from './explain'
import { printValues } from './print'
import { despiteErrors, examine, withNearMisses } from './subject'
import { complain, printJson } from './terminal'
import type { Request } from './usage'
import { where } from './where'

/** `explain`, `where` and `print`, which show one load in three ways. */
export async function show(request: Request, options: LoadOptions): Promise<number> {
  const subject = await examine(request, options)
  const { problems } = subject
  const warnings = request.command === 'where' ? withNearMisses(request, subject) : subject.warnings
  let status = problems.length > 0 ? 1 : 0
  if (request.command === 'where') where(request, subject)
  else if (status !== 0 && request.flags.json)
    printJson({
      problems,
      ...(request.command === 'explain' && { explanations: chosenIn(request, despiteErrors(subject)) }),
    })
  else if (status === 0 && request.command === 'explain') status = explain(request, subject)
  else if (request.command === 'explain') explain(request, despiteErrors(subject), true)
  else if (status === 0) printValues(request, subject.values)
  complain('error', problems)
  complain('warning', warnings)
  return status
}
