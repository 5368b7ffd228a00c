// Offers the schema the other readings of what it refuses, until it takes them all or none is left.
import type { Fault } from '../../core/fault'
import type { FoundKey } from '../../keys/unknown'
import { refusedKeysIn } from '../../schema/issues'
import type { Rules } from '../rules'
import type { Stack } from '../stack'
import type { Steps } from '../../core/steps'
import type { Judge } from './ask'
import type { Attempt } from './attempt'
import { faultsOfBadText } from './bad-text'
import { faultsOf } from './faults'
import { searchWithoutForeign } from './foreign'
import { Probe } from './probe'
import { search } from './search'
import { lostDefaultsIn } from './section-defaults'
import { sectionsAtFault, sectionsToOpen } from './sections'
import { strippedKeys } from './stripped-keys'
import { rereadSwallowedValues } from './swallowed'

export interface Validated {
  /** As the schema wanted it read. */
  stack: Stack
  /** Undefined if the schema refused. */
  output: unknown
  errors: Fault[]
  warnings: Fault[]
  unknown: FoundKey[]
}

export function* validate(judge: Judge, first: Stack): Steps<Validated> {
  const searched = yield* searchWithoutForeign(judge, first)
  const found = yield* withSections(judge, searched.found)
  const { last, errors, warnings } =
    found.issues.length === 0
      ? yield* lookCloser(new Probe(judge, found))
      : { last: found, errors: yield* faultsOf(found, judge), warnings: [] }
  return {
    stack: last.stack,
    output: last.output,
    errors,
    warnings: [...warnings, ...(found.issues.length > 0 ? [] : lostDefaultsIn(last.stack, last.output))],
    unknown: [...unknownKeysOf(last), ...searched.leftOut],
  }
}

/** A default that does not go with the keys that are set, as under a rule of "one or the other", is left out. */
function* withSections(judge: Judge, first: Attempt): Steps<Attempt> {
  const again = ({ stack }: Attempt, change: Partial<Rules>): Steps<Attempt> =>
    search(judge, stack.with({ ...stack.rules, ...change }))
  const opened = yield* sectionsToOpen(judge, first.stack, first.issues)
  const found = opened.length > 0 ? yield* again(first, { opened }) : first
  const withoutDefaults = sectionsAtFault(found.stack, found.issues)
  const bare = withoutDefaults.length > 0 ? yield* again(found, { withoutDefaults }) : found
  return bare.issues.length === 0 ? bare : found
}

/** That the schema took the values does not show that it heeded them. */
function* lookCloser(probe: Probe): Steps<{ last: Attempt; errors: Fault[]; warnings: Fault[] }> {
  yield* rereadSwallowedValues(probe)
  const unsure = [...probe.undecided].map(({ path }) => ({
    code: 'RCASCADE_TYPE',
    path,
    reason: 'the schema moves too many keys to tell whether it heeds this one; give it a default of its type',
  }))
  const { errors, warnings } = yield* faultsOfBadText(probe)
  return { last: probe.best, errors, warnings: [...unsure, ...warnings] }
}

function unknownKeysOf(attempt: Attempt): FoundKey[] {
  const { stack, issues, asked } = attempt
  const known = stack.rules.declared.seeing(asked)
  const refused = issues
    .flatMap(refusedKeysIn)
    .map((path) => ({ path, shape: known.at(path.slice(0, -1)), isRefused: true }))
  return [
    ...refused,
    ...(stack.rules.isOpaque ? strippedKeys(attempt) : stack.fits.flatMap(({ unknown }) => unknown)),
  ]
}
