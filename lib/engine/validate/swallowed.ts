// A schema may take a value without heeding it: a fallback makes 80 of '81', and `Boolean` makes true of 'false'.
import { isSame } from '../../core/differences'
import { exactJson } from '../../core/json'
import { groupBy } from '../../core/lists'
import { idOf, isContainer, valueAt, type Path } from '../../core/tree'
import { isOfType, typeOf } from '../../keys/types'
import { textOf } from '../guess/typed'
import { asDeclared } from '../guess/declared'
import type { Steps } from '../../core/steps'
import type { Choice } from '../fit'
import type { Attempt } from './attempt'
import { mayTakeAnything, NONSENSE, refusedPaths, type Probe } from './probe'
import { readingsOf } from './readings'

/** Of lists and objects that are written as text, one inside the other. */
const MAX_LEVELS = 4
const SMALL_GROUP = 8

/** Gives the probe a better attempt, if there is one. The schema runs again only where its output gives a reason. */
export function* rereadSwallowedValues(probe: Probe): Steps<void> {
  yield* convertWhatOnlyDefaultsDeclare(probe)
  yield* keepNumbersAsTyped(probe)
  yield* keepBooleansAsTyped(probe)
  yield* convertUnheededText(probe)
}

/** A file's `"81"` stays as written for a schema that tells no types. Where that takes anything, the default decides. */
function* convertWhatOnlyDefaultsDeclare(probe: Probe): Steps<void> {
  const asDefault = ({ given }: Choice): unknown => {
    const text = textOf(given)
    return text === undefined ? undefined : asDeclared(text, given.shape)
  }
  const differsFromDefault = (choice: Choice): boolean => {
    const { value, given } = choice
    const isKept = [value, undefined].includes(probe.outputAt(choice))
    return (
      isKept && !given.shape.isOpen && !isOfType(value, given.shape.types) && asDefault(choice) !== undefined
    )
  }
  for (let level = 0; probe.best.stack.rules.isOpaque && level < MAX_LEVELS; level++) {
    const unjudged = yield* probe.sift(probe.best.choices.filter(differsFromDefault), function* (group) {
      const other = yield* probe.readAs(group, () => NaN)
      if (other.issues.length > 0) return refusedPaths(other)
      const isPassedOn = (path: Path): boolean => `${valueAt(other.output, path)}` === 'NaN'
      const moved = group.filter((choice) => probe.outputAt(choice) === undefined)
      const judged = group.filter(
        (choice) => probe.outputAt(choice) !== undefined && !Number.isNaN(valueAt(other.output, choice.path)),
      )
      if (judged.length > 0 || moved.length === 0) return judged.map(({ path }) => path)
      // Those under other keys can only be counted.
      const passedOn = (yield* probe.changes(other)).filter(isPassedOn).length
      return passedOn >= group.length ? [] : passedOn === 0 ? moved.map(({ path }) => path) : [[]]
    })
    if (unjudged.length === 0) return
    yield* probe.adopt(unjudged, asDefault)
  }
}

const asTyped = ({ given }: Choice): unknown => textOf(given)

/** `String` makes '1.1' of YAML's `1.10`. */
function* keepNumbersAsTyped(probe: Probe): Steps<void> {
  const respelled = probe.best.choices.filter((choice) => {
    const output = probe.outputAt(choice)
    const isText = typeof choice.value === 'number' && typeof output === 'string'
    return (
      isText && mayTakeAnything(choice, probe.best) && ![undefined, output].includes(textOf(choice.given))
    )
  })
  const kept = yield* probe.sift(respelled, function* (group) {
    const other = yield* probe.readAs(group, asTyped)
    if (other.issues.length > 0) return refusedPaths(other)
    return group
      .filter((choice) => valueAt(other.output, choice.path) !== asTyped(choice))
      .map(({ path }) => path)
  })
  yield* probe.adopt(kept, asTyped)
}

/** `text === 'true'` makes false of any boolean. `!on` does not heed the text, and a mere copy of it shows nothing. */
function* keepBooleansAsTyped(probe: Probe): Steps<void> {
  const { choices, stack } = probe.best
  const booleans = choices.filter((choice) => {
    const { value, given } = choice
    const mayBeCompared =
      given.shape.isPreprocessed || (stack.rules.isOpaque && probe.outputAt(choice) === !value)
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
  const texts = probe.best.choices.filter(
    (choice) => typeof choice.value === 'string' && mayBeSwallowed(choice, probe),
  )
  const others = new Map(
    withoutThoseKept(texts, probe).map((choice) => [choice, typedReadingsOf(choice, probe)]),
  )
  const convert = (choices: Choice[], nth: number): Steps<void> => {
    const readingOf = (choice: Choice): unknown => others.get(choice)?.[nth]
    const open = choices.filter((choice) => readingOf(choice) !== undefined && mayBeSwallowed(choice, probe))
    return adoptWhereBetter(probe, open, readingOf, function* (_converted, nonsense) {
      const heeded = new Set((yield* probe.changes(nonsense)).map(idOf))
      return (path) => !heeded.has(idOf(path))
    })
  }

  // One fallback may cover a whole object, whose keys then have to be right all at once. Its own values show their types.
  const all = [...others.keys()]
  const notText = all.filter((choice) => typeof probe.outputAt(choice) !== 'string')
  if (notText.length < all.length) yield* convert(notText, 0)
  for (let nth = 0; [...others.values()].some(({ length }) => length > nth); nth++) yield* convert(all, nth)
}

/** A text that is in the output as often as it was given has only moved to another key. */
function withoutThoseKept(texts: Choice[], probe: Probe): Choice[] {
  if (!texts.some((choice) => probe.outputAt(choice) === undefined)) return texts
  const [given, kept] = [probe.best.stack.values, probe.best.output].map((data) =>
    groupBy(scalarsIn(data), (value) => value),
  )
  const isKept = ({ value }: Choice): boolean =>
    (kept?.get(value)?.length ?? 0) >= (given?.get(value)?.length ?? 1)
  return texts.filter((choice) => probe.outputAt(choice) !== undefined || !isKept(choice))
}

function scalarsIn(value: unknown): unknown[] {
  return isContainer(value) ? Object.values(value).flatMap(scalarsIn) : [value]
}

/** From the attempts with the other readings and with nonsense, it tells at which paths a change is for the better. */
type Compare = (other: Attempt, nonsense: Attempt) => Steps<(path: Path) => boolean>

function* adoptWhereBetter(
  probe: Probe,
  choices: Choice[],
  readingOf: (choice: Choice) => unknown,
  compare: Compare,
): Steps<void> {
  const better = yield* probe.sift(choices, function* (group) {
    const all = group.map(({ path }) => path)
    const other = yield* probe.readAs(group, readingOf)
    if (other.issues.length > 0) return refusedPaths(other)
    const changed = yield* probe.changes(other)
    if (changed.length === 0 && group.length > SMALL_GROUP) return all
    const nonsense = yield* probe.readAs(group, () => NONSENSE)
    if (nonsense.issues.length > 0) return changed.length === 0 ? all : refusedPaths(nonsense)
    // Under a fallback for a whole object, one wrong reading hides all that the others would change.
    if (changed.length === 0) return (yield* probe.changes(nonsense)).length === 0 ? [[]] : all
    const isBetter = yield* compare(other, nonsense)
    return changed.some(isBetter) ? changed.filter((path) => !isBetter(path)) : all
  })
  yield* probe.adopt(better, readingOf)
}

function mayBeSwallowed(choice: Choice, probe: Probe): boolean {
  const output = probe.outputAt(choice)
  // `!text` is false for 'false' too, which only looks right.
  if (choice.given.shape.getsTextFirst && typeof output === 'boolean') return true
  if (output === choice.value || !mayTakeAnything(choice, probe.best)) return false
  return !readingsOf(choice).some((reading) => isSame(reading, output))
}

/** Those of the output's type come first. A list comes with text items, then with typed ones. */
function typedReadingsOf(choice: Choice, probe: Probe): unknown[] {
  const isLikely = (reading: unknown): boolean => typeOf(reading) === typeOf(probe.outputAt(choice))
  const isPlain = (reading: unknown): boolean =>
    Array.isArray(reading) ? reading.length > 1 : typeof reading === 'number' || typeof reading === 'boolean'
  const readings = readingsOf(choice).filter((reading) => typeof reading !== 'string' && reading !== null)
  return [
    ...readings.filter(isLikely),
    ...readings.filter((reading) => isPlain(reading) && !isLikely(reading)),
  ].flatMap((reading) =>
    Array.isArray(reading)
      ? [reading, reading.map((item) => (typeof item === 'string' ? exactJson(item, item) : item))]
      : [reading],
  )
}
