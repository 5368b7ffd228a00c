import { jsonOr } from '../../core/json'
import { copy, idOf, valueAt } from '../../core/tree'
import { pathOf } from '../../schema/standard'
import type { Doubt } from '../fit'
import { asDeclared } from '../guess/by-type'
import type { Stack } from '../stack'
import { ask } from './ask'
import { faultsOf, typeFaultOf, type Validator } from './validated'

/** For a page, where values come typed and bytes count. Text that is refused gets one more reading. */
export const validateInTwoRounds: Validator = function* (schema, first) {
  let stack = first
  let answer = yield* ask(schema, () => copy(stack.values))
  const choices = new Map<string, unknown>()
  for (const issue of answer.issues) {
    const doubt = doubtAt(idOf(pathOf(issue)), stack)
    if (typeof doubt?.value !== 'string') continue
    const { shape } = doubt.given
    const reading = shape.isOpen ? jsonOr(doubt.value) : asDeclared(doubt.value, shape)
    if (reading !== undefined && reading !== doubt.value) choices.set(doubt.id, reading)
  }
  if (choices.size > 0) {
    stack = stack.again(choices)
    answer = yield* ask(schema, () => copy(stack.values))
  }

  const { issues, output } = answer
  const faults = faultsOf(issues, stack, (id) => {
    const doubt = doubtAt(id, stack)
    return doubt && typeFaultOf(doubt)
  })
  // An opaque schema shows which keys it knows only by keeping them.
  const unknown = stack.unknown.filter(
    ({ path }) => !stack.rules.isOpaque || (output && valueAt(output, path) === undefined),
  )
  return { stack, output, faults, unknown }
}

function doubtAt(id: string, { fits }: Stack): Doubt | undefined {
  return fits.flatMap(({ doubts }) => doubts.get(id) ?? []).pop()
}
