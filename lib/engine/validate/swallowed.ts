// A schema may take a value without heeding it: a fallback makes 80 of '81', and `Boolean` makes true of 'false'.
import { isSame } from '../../core/differences'
import { exactJson } from '../../core/json'
import { idOf, valueAt, type Path } from '../../core/tree'
import { isOfType, typeOf } from '../../keys/types'
import { textOf } from '../guess/by-layer'
import { asDeclared } from '../guess/by-type'
import type { Steps } from '../steps'
import type { Attempt, Standing } from './attempt'
import { mayTakeAnything, NONSENSE, refusedPaths, type Probe } from './probe'
import { readingsOf } from './readings'

/** Of lists and objects that are written as text, one inside the other. */
const MAX_LEVELS = 4

/** Gives the probe a better attempt, if there is one. The schema runs again only where its output gives a reason. */
export function* rereadSwallowedValues(probe: Probe): Steps<void> {
  yield* convertWhatOnlyDefaultsDeclare(probe)
  yield* keepNumbersAsTyped(probe)
  yield* keepBooleansAsTyped(probe)
  yield* convertUnheededText(probe)
}

/** A file's `"81"` stays as written for a schema that tells no types. Where that takes anything, the default decides. */
function* convertWhatOnlyDefaultsDeclare(probe: Probe): Steps<void> {
  const asDefault = ({ given }: Standing): unknown => {
    const text = textOf(given)
    return text === undefined ? undefined : asDeclared(text, given.shape)
  }
  const differsFromDefault = (doubt: Standing): boolean => {
    const { value, given } = doubt
    const isKept = [value, undefined].includes(probe.outputAt(doubt))
    return (
      isKept && !given.shape.isOpen && !isOfType(value, given.shape.types) && asDefault(doubt) !== undefined
    )
  }
  for (let level = 0; probe.best.stack.rules.isOpaque && level < MAX_LEVELS; level++) {
    const unjudged = yield* probe.sift(probe.best.doubts.filter(differsFromDefault), function* (group) {
      const other = yield* probe.readAs(group, () => NaN)
      if (other.issues.length > 0) return refusedPaths(other)
      const pathsOf = group.filter((doubt) => probe.outputAt(doubt) !== undefined).map(({ path }) => path)
      return pathsOf.filter((path) => !Number.isNaN(valueAt(other.output, path)))
    })
    if (unjudged.length === 0) return
    yield* probe.adopt(unjudged, asDefault)
  }
}

const asTyped = ({ given }: Standing): unknown => textOf(given)

/** `String` makes '1.1' of YAML's `1.10`. */
function* keepNumbersAsTyped(probe: Probe): Steps<void> {
  const respelled = probe.best.doubts.filter((doubt) => {
    const output = probe.outputAt(doubt)
    const isText = typeof doubt.value === 'number' && typeof output === 'string'
    return isText && mayTakeAnything(doubt, probe.best) && ![undefined, output].includes(textOf(doubt.given))
  })
  const kept = yield* probe.sift(respelled, function* (group) {
    const other = yield* probe.readAs(group, asTyped)
    if (other.issues.length > 0) return refusedPaths(other)
    return group
      .filter((doubt) => valueAt(other.output, doubt.path) !== asTyped(doubt))
      .map(({ path }) => path)
  })
  yield* probe.adopt(kept, asTyped)
}

/** `text === 'true'` makes false of any boolean. `!on` does not heed the text, and a mere copy of it shows nothing. */
function* keepBooleansAsTyped(probe: Probe): Steps<void> {
  const { doubts, stack } = probe.best
  const booleans = doubts.filter((doubt) => {
    const { value, given } = doubt
    const mayBeCompared =
      given.shape.isPreprocessed || (stack.rules.isOpaque && probe.outputAt(doubt) === !value)
    return typeof value === 'boolean' && mayBeCompared && textOf(given) !== undefined
  })
  yield* adoptWhereBetter(probe, booleans, asTyped, function* (typed, nonsense) {
    const heeded = yield* probe.changes(nonsense, typed)
    const ids = new Set(heeded.filter((path) => valueAt(nonsense.output, path) !== NONSENSE).map(idOf))
    return (path) => ids.has(idOf(path))
  })
}

/** Text was heeded if nonsense gives something else, as when a transform makes 30000 of '30'. */
function* convertUnheededText(probe: Probe): Steps<void> {
  const texts = probe.best.doubts.filter((doubt) => typeof doubt.value === 'string')
  const others = new Map(
    texts
      .filter((doubt) => mayBeSwallowed(doubt, probe))
      .map((doubt) => [doubt, typedReadingsOf(doubt, probe)]),
  )
  for (let nth = 0; ; nth++) {
    const readingOf = (doubt: Standing): unknown => others.get(doubt)?.[nth]
    const open = [...others.keys()].filter(
      (doubt) => readingOf(doubt) !== undefined && mayBeSwallowed(doubt, probe),
    )
    if (open.length === 0) return
    yield* adoptWhereBetter(probe, open, readingOf, function* (_converted, nonsense) {
      const heeded = new Set((yield* probe.changes(nonsense)).map(idOf))
      return (path) => !heeded.has(idOf(path))
    })
  }
}

/** From the attempts with the other readings and with nonsense, it tells at which paths a change is for the better. */
type Judge = (other: Attempt, nonsense: Attempt) => Steps<(path: Path) => boolean>

function* adoptWhereBetter(
  probe: Probe,
  doubts: Standing[],
  readingOf: (doubt: Standing) => unknown,
  judge: Judge,
): Steps<void> {
  const better = yield* probe.sift(doubts, function* (group) {
    const all = group.map(({ path }) => path)
    const other = yield* probe.readAs(group, readingOf)
    if (other.issues.length > 0) return refusedPaths(other)
    const changed = yield* probe.changes(other)
    if (changed.length === 0) return all
    const nonsense = yield* probe.readAs(group, () => NONSENSE)
    if (nonsense.issues.length > 0) return refusedPaths(nonsense)
    const isBetter = yield* judge(other, nonsense)
    return changed.some(isBetter) ? changed.filter((path) => !isBetter(path)) : all
  })
  yield* probe.adopt(better, readingOf)
}

function mayBeSwallowed(doubt: Standing, probe: Probe): boolean {
  const output = probe.outputAt(doubt)
  // `!text` is false for 'false' too, which only looks right.
  if (doubt.given.shape.getsTextFirst && typeof output === 'boolean') return true
  if (output === doubt.value || !mayTakeAnything(doubt, probe.best)) return false
  return !readingsOf(doubt).some((reading) => isSame(reading, output))
}

/** Those of the output's type come first. A list comes with text items, then with typed ones. */
function typedReadingsOf(doubt: Standing, probe: Probe): unknown[] {
  const isLikely = (reading: unknown): boolean => typeOf(reading) === typeOf(probe.outputAt(doubt))
  const isPlain = (reading: unknown): boolean =>
    Array.isArray(reading) ? reading.length > 1 : typeof reading === 'number' || typeof reading === 'boolean'
  const readings = readingsOf(doubt).filter((reading) => typeof reading !== 'string' && reading !== null)
  return [
    ...readings.filter(isLikely),
    ...readings.filter((reading) => isPlain(reading) && !isLikely(reading)),
  ].flatMap((reading) =>
    Array.isArray(reading)
      ? [reading, reading.map((item) => (typeof item === 'string' ? exactJson(item, item) : item))]
      : [reading],
  )
}
