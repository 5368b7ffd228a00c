// From what a schema refuses to our faults.
import type { Fault } from '../../core/fault'
import { originAt } from '../../core/layer'
import { idOf, valueAt } from '../../core/tree'
import { TEXT_TYPES } from '../../keys/convert'
import { refusedKeysIn } from '../../schema/issues'
import { faultOfIssue } from '../../schema/standard'
import type { Choice } from '../fit'
import { asDeclared, wrongType } from '../guess/declared'
import { isSwitch } from '../guess/typed'
import type { Steps } from '../../core/steps'
import type { Judge } from './ask'
import type { Attempt } from './attempt'
import { inputOf } from './sections'
import { withUnsetKeys } from './unset-keys'
import { weigh } from './weigh'

/** Those that we can word ourselves, then those in the schema's words. */
export function* faultsOf(attempt: Attempt, judge: Judge): Steps<Fault[]> {
  const { stack, issues, choices } = attempt
  const choiceAt = new Map(choices.map((choice) => [idOf(choice.path), choice]))
  // What was refused or unreadable is missing now, which is no second problem.
  const refused = new Set(stack.errors.map(({ path }) => path && idOf(path)))
  const isNew = ({ path = [] }: Fault): boolean =>
    !refused.has(idOf(path)) && !(refused.has(undefined) && valueAt(stack.values, path) === undefined)
  const faults = issues
    .filter((issue) => refusedKeysIn(issue).length === 0)
    .map((issue) => faultOfIssue(issue))
    .filter(isNew)
    .map((fault) => inOurWords(choiceAt.get(idOf(fault.path ?? []))) ?? fault)
  // Of a union, a schema says only that no branch fits.
  const inUnions = weigh(attempt).flatMap(({ choice, union }) =>
    union === undefined ? [] : (inOurWords(choice) ?? []),
  )
  const theirs = yield* withUnsetKeys(
    faults.filter(({ foreign }) => foreign),
    judge,
    inputOf(stack),
  )
  return [...inUnions, ...faults.filter(({ foreign }) => !foreign), ...theirs]
}

function inOurWords(choice: Choice | undefined): Fault | undefined {
  if (!choice) return undefined
  const { given } = choice
  if (isSwitch(given) && given.value === true && !given.shape.types.includes('boolean'))
    return { code: 'RCASCADE_USAGE', origin: originAt(given.layer, given.spelled), reason: 'needs a value' }
  return cannotBeText(choice) ? typeFaultOf(choice) : undefined
}

export function isOfNoDeclaredType({ given: { shape }, value }: Choice): boolean {
  if (typeof value !== 'string' || shape.isOpen || shape.types.length === 0) return false
  return asDeclared(value, shape) === undefined
}

/** The schema would only say that it got text, as any variable is. */
export function cannotBeText(choice: Choice): boolean {
  const { isPreprocessed, types } = choice.given.shape
  return !isPreprocessed && !types.some((type) => TEXT_TYPES.includes(type)) && isOfNoDeclaredType(choice)
}

export function typeFaultOf({ given, value, path }: Choice): Fault {
  return { ...wrongType(value, given.shape), origin: originAt(given.layer, given.spelled), path }
}
