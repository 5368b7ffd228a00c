import type { Fault } from '../../core/fault'
import { originAt } from '../../core/layer'
import { idOf } from '../../core/tree'
import { refusedKeysIn } from '../../schema/complaints'
import type { StandardSchema } from '../../schema/standard'
import { isSwitch } from '../guess/by-layer'
import type { Steps } from '../steps'
import type { Attempt, Standing } from './attempt'
import { faultsOfBadText } from './bad-text'
import { blameIn } from './blame'
import { searchWithoutForeign } from './foreign'
import { Probe } from './probe'
import { strippedKeys } from './stripped-keys'
import { rereadSwallowedValues } from './swallowed'
import { withUnsetKeys } from './unset-keys'
import { faultsOf, typeFaultOf, type Validated, type Validator } from './validated'

/** Offers the schema the other readings of what it refuses, until it takes them all or none is left. */
export const validateBySearch: Validator = function* (schema, first) {
  const { found, leftOut } = yield* searchWithoutForeign(schema, first)
  const validated = yield* found.issues.length === 0
    ? lookCloser(new Probe(schema, found))
    : refusal(schema, found)
  return { ...validated, unknown: [...validated.unknown, ...leftOut] }
}

function* refusal(schema: StandardSchema, last: Attempt): Steps<Validated> {
  const { stack, output, issues, doubts, asked } = last

  const doubtAt = new Map(doubts.map((doubt) => [idOf(doubt.path), doubt]))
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

/** That the schema took the values does not show that it heeded them. */
function* lookCloser(probe: Probe): Steps<Validated> {
  yield* rereadSwallowedValues(probe)
  const unsure = [...probe.undecided].map(({ path }) => ({
    code: 'RCASCADE_TYPE',
    path,
    reason: 'the schema moves too many keys to tell whether it heeds this one; give it a default of its type',
  }))
  const { errors, warnings } = yield* faultsOfBadText(probe)
  const { stack, output } = probe.best
  const unknown = stack.rules.isOpaque ? strippedKeys(probe.best) : stack.unknown
  return { stack, output, faults: errors, warnings: [...unsure, ...warnings], unknown }
}

function inOurWords(doubt: Standing | undefined): Fault | undefined {
  if (!doubt) return undefined
  const { given, path } = doubt
  const origin = originAt(given.layer, given.spelled)
  if (isSwitch(given) && given.value === true && !given.shape.types.includes('boolean'))
    return { code: 'RCASCADE_USAGE', origin, reason: 'needs a value' }
  const fault = typeFaultOf(doubt)
  return fault && { ...fault, path }
}
