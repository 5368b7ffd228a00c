// A schema may take text that cannot be meant: `Boolean` makes true of 'n', and `Number` makes 0 of nothing.
import type { Fault } from '../../core/fault'
import { originAt } from '../../core/layer'
import { convert } from '../../keys/convert'
import { wrongType } from '../guess/by-type'
import type { Steps } from '../steps'
import type { Standing } from './attempt'
import { mayTakeAnything, NONSENSE, type Probe } from './probe'
import { isOfNoDeclaredType } from './validated'

/** What a coercion made of bad text is an error. A fallback is the author's own choice, and gets a warning. */
export function* faultsOfBadText(probe: Probe): Steps<{ errors: Fault[]; warnings: Fault[] }> {
  const { doubts } = probe.best
  const suspects = [
    ...doubts.filter((doubt) => isOfNoDeclaredType(doubt) || looksCoerced(doubt, probe)),
    // What takes only text coerces nothing.
    ...(yield* probe.taking(
      doubts.filter((doubt) => isMovedText(doubt, probe)),
      true,
    )),
  ]
  const lenient = yield* probe.taking(suspects, NONSENSE)
  const unheeded = new Set(yield* probe.unmovedBy(lenient, () => NONSENSE))
  const heeded = suspects.filter((doubt) => !unheeded.has(doubt))

  const coerced = new Set([
    ...(yield* takenForTrue([...unheeded], probe)),
    ...(yield* takenForFalse(
      lenient.filter((doubt) => !unheeded.has(doubt)),
      probe,
    )),
    ...(yield* takenForZero(heeded, probe)),
  ])
  const unchecked = yield* probe.taking(
    heeded.filter((doubt) => isPassedOn(doubt, probe)),
    NaN,
  )

  const isError = (doubt: Standing): boolean =>
    isOfNoDeclaredType(doubt) && !(isBlank(doubt) && doubt.given.shape.isPreprocessed)
  const errors = [...coerced].filter(isError)
  const tolerated = [...new Set([...unheeded, ...unchecked])].filter(
    (doubt) => !coerced.has(doubt) && isOfNoDeclaredType(doubt) && !isComparison(doubt, probe),
  )
  const warnings = [...[...coerced].filter((doubt) => !isError(doubt)), ...tolerated]
  return {
    errors: errors.map(typeFault),
    warnings: warnings.map((doubt) => warningOf(doubt, probe.outputAt(doubt))),
  }
}

function isBlank({ value }: Standing): boolean {
  return typeof value === 'string' && value.trim() === ''
}

/** Where no type is declared, only the output can show it. */
function looksCoerced(doubt: Standing, probe: Probe): boolean {
  const output = probe.outputAt(doubt)
  if (typeof doubt.value !== 'string') return false
  return isBlank(doubt)
    ? output === 0 || output === BigInt(0)
    : output === true && !convert(doubt.value, ['boolean'])
}

function isMovedText(doubt: Standing, probe: Probe): boolean {
  const { value, given } = doubt
  const isMoved =
    given.shape.isOpen && probe.outputAt(doubt) === undefined && mayTakeAnything(doubt, probe.best)
  return isMoved && typeof value === 'string' && !convert(value, ['boolean'])
}

/** To `Boolean`, all texts but the empty one are the same. */
function* takenForTrue(unheeded: Standing[], probe: Probe): Steps<Standing[]> {
  const truths = unheeded.filter(
    (doubt) => (probe.outputAt(doubt) ?? (wants(doubt, 'boolean') || doubt.given.shape.isOpen)) === true,
  )
  const fallbacks = new Set(yield* probe.unmovedBy(truths, () => ''))
  return truths.filter((doubt) => !fallbacks.has(doubt))
}

function takenForFalse(lenient: Standing[], probe: Probe): Steps<Standing[]> {
  return probe.unmovedBy(
    lenient.filter((doubt) => isBlank(doubt) && wants(doubt, 'boolean')),
    () => false,
  )
}

/** A function that gets the text first may have put a default of 0 in its place. */
function takenForZero(heeded: Standing[], probe: Probe): Steps<Standing[]> {
  const mayCoerce = ({ given: { shape } }: Standing): boolean =>
    !shape.getsTextFirst && (shape.isLenient || shape.isOpen || !shape.bySchema)
  return probe.unmovedBy(
    heeded.filter((doubt) => isBlank(doubt) && mayCoerce(doubt) && !wants(doubt, 'boolean')),
    () => '0',
  )
}

/** Only the defaults declare its type, and it is in the output as it came, or under another key. */
function isPassedOn(doubt: Standing, probe: Probe): boolean {
  return (
    isOfNoDeclaredType(doubt) &&
    !doubt.given.shape.bySchema &&
    [doubt.value, undefined].includes(probe.outputAt(doubt))
  )
}

/** To `text === 'y'`, 'n' is as any other text, and rightly so. */
function isComparison(doubt: Standing, probe: Probe): boolean {
  const { getsTextFirst, isLenient } = doubt.given.shape
  return getsTextFirst && !isLenient && typeof probe.outputAt(doubt) === 'boolean'
}

function wants({ given }: Standing, type: string): boolean {
  return given.shape.types.includes(type)
}

function typeFault({ given, value, path }: Standing): Fault {
  const { refusal, got } = wrongType(value, given.shape)
  return { code: 'RCASCADE_TYPE', origin: originAt(given.layer, given.spelled), path, reason: refusal, got }
}

function warningOf(doubt: Standing, output: unknown): Fault {
  const expected = isBlank(doubt) ? 'expected a number' : 'expected true or false'
  const fault = typeFault(doubt)
  const isUnchecked = output === doubt.value
  return {
    ...fault,
    ...(!isOfNoDeclaredType(doubt) && { reason: expected }),
    advice: isUnchecked
      ? '; the schema lets it pass'
      : '; the schema does not refuse it, and may put another value in its place',
  }
}
