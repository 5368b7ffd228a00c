// A schema may take text that cannot be meant: `Boolean` makes true of 'n', and `Number` makes 0 of nothing.
import type { Fault } from '../../core/fault'
import { isLongInteger } from '../../keys/convert'
import { SPELLED_CLASSES, typeOf } from '../../keys/types'
import type { Choice } from '../fit'
import { NOTHING } from '../guess/given'
import { isBlank } from '../guess/typed'
import type { Steps } from '../../core/steps'
import { isOfNoDeclaredType, typeFaultOf } from './faults'
import { mayTakeAnything, NONSENSE, type Probe } from './probe'

/** Where no type is declared, `Boolean` may be meant to ask whether a text is there. These cannot mean yes. */
const NOT_YES = /^(\s+|false|f|no?|nope|none|never|off|0|disabled?)$/i

/** What a coercion made of it is an error where a type is declared. A fallback is the author's choice, and gets a warning. */
export function* faultsOfBadText(probe: Probe): Steps<{ errors: Fault[]; warnings: Fault[] }> {
  const suspects = probe.best.choices.filter(
    (choice) => isOfNoDeclaredType(choice) || mayBeCoerced(choice, probe),
  )
  const lenient = new Set(yield* probe.taking(suspects, NONSENSE))
  const unheeded = new Set(yield* probe.unmovedBy([...lenient], () => NONSENSE))
  const heeded = suspects.filter((choice) => !unheeded.has(choice))

  const coerced = new Map([
    ...(yield* takenForTrue([...unheeded], probe)).map(as('boolean')),
    ...(yield* takenForFalse(
      heeded.filter((choice) => lenient.has(choice)),
      probe,
    )).map(as('boolean')),
    ...(yield* takenForZero(heeded, probe)).map(as('number')),
    ...heeded.filter((choice) => isRounded(choice, probe)).map(as('number')),
  ])
  const unchecked = yield* probe.taking(
    heeded.filter((choice) => isPassedOn(choice, probe)),
    NaN,
  )
  const tolerated = [...unheeded, ...unchecked].filter(
    (choice) => !coerced.has(choice) && isOfNoDeclaredType(choice) && !isComparison(choice, probe),
  )

  const isError = ([choice, type]: [Choice, string]): boolean =>
    typeof choice.value === 'string' && (wants(choice, type) || isOfNoDeclaredType(choice))
  return {
    errors: [...[...coerced].filter(isError).map(coercionFault), ...(yield* faultsOfFalseObjects(probe))],
    warnings: [
      ...[...coerced].filter((each) => !isError(each)).map(coercionFault),
      ...tolerated.map((choice) => ({
        ...typeFaultOf(choice),
        advice: '; the schema does not refuse it, and may replace it',
      })),
    ],
  }
}

/** To valibot and zod 3, a URL or a pattern is an object like any other. Under another key, the output does not show that. */
function* faultsOfFalseObjects(probe: Probe): Steps<Fault[]> {
  const isMovedInstance = (choice: Choice): boolean =>
    SPELLED_CLASSES.includes(typeOf(choice.value)) &&
    choice.value !== choice.firstGuess &&
    probe.outputAt(choice) === undefined
  const objects = yield* probe.taking(probe.best.choices.filter(isMovedInstance), {})
  return objects.map(({ path }) => ({ code: 'RCASCADE_TYPE', path, reason: 'expected an object' }))
}

function as(type: string): (choice: Choice) => [Choice, string] {
  return (choice) => [choice, type]
}

function coercionFault([choice, type]: [Choice, string]): Fault {
  if (isOfNoDeclaredType(choice)) return typeFaultOf(choice)
  const reason = `the schema coerces it to a ${type} that it does not spell`
  return { ...typeFaultOf(choice), reason }
}

/** Where the declared types take the text, only the output can show it. Under another key, it shows nothing. */
function mayBeCoerced(choice: Choice, probe: Probe): boolean {
  const output = probe.outputAt(choice)
  const isMoved = output === undefined && mayTakeAnything(choice, probe.best)
  if (typeof choice.value === 'string' && NOT_YES.test(choice.value) && (output === true || isMoved))
    return true
  const isZero = output === 0 || output === BigInt(0)
  return isEmpty(choice) ? isZero || isMoved : isRounded(choice, probe)
}

function isEmpty({ value, given }: Choice): boolean {
  return typeof value === 'string' ? value.trim() === '' : value === null && isBlank(given)
}

/** To `Boolean`, all texts but the empty one are the same. */
function* takenForTrue(unheeded: Choice[], probe: Probe): Steps<Choice[]> {
  const truths = unheeded.filter(
    (choice) => (probe.outputAt(choice) ?? (wants(choice, 'boolean') || choice.given.shape.isOpen)) === true,
  )
  const fallbacks = new Set(yield* probe.unmovedBy(truths, () => ''))
  return truths.filter((choice) => !fallbacks.has(choice))
}

function takenForFalse(lenient: Choice[], probe: Probe): Steps<Choice[]> {
  return probe.unmovedBy(
    lenient.filter((choice) => isEmpty(choice) && wants(choice, 'boolean')),
    () => false,
  )
}

function* takenForZero(heeded: Choice[], probe: Probe): Steps<Choice[]> {
  const empty = heeded.filter((choice) => isEmpty(choice) && !wants(choice, 'boolean'))
  const zeros = yield* probe.unmovedBy(empty, () => '0')
  // A function of the schema's may have taken it for unset, with a default of 0.
  const mayBeUnset = zeros.filter(({ given: { shape } }) => shape.isPreprocessed || shape.isOpen)
  const unset = new Set(yield* probe.unmovedBy(mayBeUnset, () => NOTHING))
  return zeros.filter((choice) => !unset.has(choice))
}

function isRounded(choice: Choice, probe: Probe): boolean {
  const { value } = choice
  return typeof value === 'string' && probe.outputAt(choice) === Number(value) && isLongInteger(value)
}

/** Only the defaults declare its type, and it is in the output as it came, or under another key. */
function isPassedOn(choice: Choice, probe: Probe): boolean {
  const isKept = [choice.value, undefined].includes(probe.outputAt(choice))
  return isKept && isOfNoDeclaredType(choice) && !choice.given.shape.bySchema
}

/** To `text === 'y'`, 'n' is as any other text, and rightly so. */
function isComparison(choice: Choice, probe: Probe): boolean {
  const { getsTextFirst, isLenient } = choice.given.shape
  return getsTextFirst && !isLenient && typeof probe.outputAt(choice) === 'boolean'
}

function wants({ given }: Choice, type: string): boolean {
  return given.shape.types.includes(type)
}
