import type { Fault } from '../../core/fault'
import { originAt } from '../../core/layer'
import { idOf } from '../../core/tree'
import { refusedKeysIn } from '../../schema/complaints'
import { isSwitch, lostDigits, TOO_LONG } from '../guess/by-layer'
import type { Standing } from './attempt'
import { blameIn } from './blame'
import { search } from './search'
import { strippedKeys } from './stripped-keys'
import { withSwallowedValuesReread } from './swallowed'
import { withUnsetKeys } from './unset-keys'
import { faultsOf, typeFaultOf, type Validator } from './validated'

/** Offers the schema the other readings of what it refuses, until it takes them all or none is left. */
export const validateBySearch: Validator = function* (schema, first) {
  const found = yield* search(schema, first)
  const last = found.issues.length === 0 ? yield* withSwallowedValuesReread(schema, found) : found
  const { stack, output, issues, doubts, asked } = last

  const doubtAt = new Map(issues.length === 0 ? [] : doubts.map((doubt) => [idOf(doubt.path), doubt]))
  const aboutValues = issues.filter((issue) => refusedKeysIn(issue).length === 0)
  // Of a union, a schema says only that no branch fits.
  const inUnions = blameIn(last).flatMap(({ doubt, union }) =>
    union === undefined ? [] : (inOurWords(doubt) ?? []),
  )
  const faults = faultsOf(aboutValues, stack, (id) => inOurWords(doubtAt.get(id)))

  const known = stack.rules.declared.seeing(asked)
  const refused = issues
    .flatMap(refusedKeysIn)
    .map((path) => ({ path, shape: known.at(path.slice(0, -1)), isRefused: true }))
  return {
    stack,
    output,
    faults: [...inUnions, ...(faults.length > 0 ? yield* withUnsetKeys(faults, schema, stack.values) : [])],
    unknown: [...refused, ...(stack.rules.isOpaque ? strippedKeys(last) : stack.unknown)],
  }
}

function inOurWords(doubt: Standing | undefined): Fault | undefined {
  if (!doubt) return undefined
  const { given, path } = doubt
  const origin = originAt(given.layer, given.spelled)
  if (isSwitch(given) && given.value === true && !given.shape.types.includes('boolean'))
    return { code: 'RCASCADE_USAGE', origin, reason: 'needs a value' }
  if (lostDigits(given) !== undefined && given.shape.isOpen)
    return { code: 'RCASCADE_TYPE', origin, path, reason: TOO_LONG }
  const fault = typeFaultOf(doubt)
  return fault && { ...fault, path }
}
