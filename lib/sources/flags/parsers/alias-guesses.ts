// A parser's bare result does not say which of its keys are one option. An alias has the value of its key, but so may a default.
import { isDeepStrictEqual } from 'node:util'
import type { Context } from '../../../context/context'
import { fault } from '../../../core/fault'
import { warningAt } from '../../../core/reporter'
import { fold } from '../../../keys/shape'
import { keyOfFlag } from '../../../names/key'

export interface Evidence {
  /** Those of the result, in its order. */
  keys: string[]
  /** Those that the arguments name. */
  typed: string[]
  valueOf(key: string): unknown
  /** Whether the load knows such a key. */
  isKnown(name: string): boolean
  context: Context
}

const GIVE_INSTANCE = 'give fromParsedArgs the yargs instance'

/** yargs puts an option's other names right after the one that was typed first, and all defaults after the last. */
export function aliasByOrder(key: string, spelling: string, evidence: Evidence): string {
  const { keys, typed, valueOf, isKnown } = evidence
  if (isKnown(key)) return key
  const alike = alikeKeys(key, evidence)
  const isTyped = (other: string): boolean => typed.includes(other) && fold(other) !== fold(key)
  const following = keys.slice(keys.indexOf(key) + 1)
  // Two names of one option may both be typed, as in `-t a --tags b`, or `-v --verbose`.
  const mayBeOwn = (index: number): boolean =>
    Array.isArray(valueOf(key)) || (key.length === 1 && index === 0)
  const end = following.findIndex(
    (other, index) =>
      !isDeepStrictEqual(valueOf(other), valueOf(key)) || (isTyped(other) && !mayBeOwn(index)),
  )
  const run = following.slice(0, end < 0 ? undefined : end).filter((other) => alike.includes(other))
  // A second name of one option, as in `--port 1 -p 2`, came along with the first.
  const earlier = keys.slice(0, keys.indexOf(key)).filter((other) => alike.includes(other))
  const twin = Array.isArray(valueOf(key)) ? earlier.find(isTyped) : undefined
  if (twin && !twin.startsWith(key)) warnOfGuess(spelling, twin, GIVE_INSTANCE, evidence)
  if (twin) return aliasByOrder(twin, spelling, evidence)

  const [next] = run
  const isSwitch = typeof valueOf(key) === 'boolean'
  // A switch shares its value with too many defaults to be taken for one that stands further off.
  const isPlausible = (other: string): boolean =>
    !isSwitch || (key.length === 1 && fold(other) === fold(next ?? ''))
  const typedLater = typed.slice(typed.indexOf(key)).filter((other) => following.includes(other))
  const mayHoldDefaults = typedLater.every((other) => isDeepStrictEqual(valueOf(other), valueOf(key)))
  const known = run.filter(isKnown).find((other) => !mayHoldDefaults || isPlausible(other))
  const meant = known ?? (key.length === 1 ? next : undefined) ?? key

  // Digits and dotted names stand elsewhere in the result, and so does a name that came along with an earlier one.
  const isInOrder = !/^\d+$/.test(key) && earlier.length === 0
  const isSure = isInOrder && !mayHoldDefaults && (known !== undefined || !alike.some(isKnown))
  const isInitial = meant === next && meant.startsWith(key) && (isKnown(meant) || !alike.some(isKnown))
  if (alike.length > 0 && !isSure && !isInitial) warnOfGuess(spelling, meant, GIVE_INSTANCE, evidence)
  return meant
}

const GIVE_ALIASES = "give fromParsedArgs the parser's aliases, in the option alias"

/** minimist and citty keep no order that tells. Undefined for a flag that is refused. */
export function aliasByValue(key: string, spelling: string, evidence: Evidence): string | undefined {
  const { keys, typed, valueOf, isKnown, context } = evidence
  if (isKnown(key)) return key
  const isTyped = (other: string): boolean => typed.some((each) => fold(each) === fold(other))
  const alike = [...new Map(alikeKeys(key, evidence).map((other) => [fold(other), other])).values()]
  const candidates = alike.filter((other) => key.length === 1 || (isKnown(other) && !isTyped(other)))
  if (candidates.length === 0) return key

  const isMentioned = (other: string): boolean => isTyped(other) || typed.includes(other.charAt(0))
  const initials = candidates.filter((other) => key.length === 1 && other.startsWith(key))
  const initial = initials.length === 1 ? initials[0] : undefined
  if (initial && candidates.every(isMentioned)) return initial

  const isNext = (other = ''): boolean => fold(keys[keys.indexOf(key) + 1] ?? '') === fold(other)
  const isSwitch = typeof valueOf(key) === 'boolean'
  const areDefaults = candidates.every(
    (other) => other === initial || isMentioned(other) || isDefault(other, evidence),
  )
  const only = candidates.length === 1 && (!isSwitch || isNext(candidates[0])) ? candidates[0] : undefined
  const likely = initial && (areDefaults || isNext(initial)) ? initial : only
  const meant = key.length > 1 && (isSwitch || !likely) ? key : likely
  if (meant !== undefined) warnOfGuess(spelling, meant, GIVE_ALIASES, evidence)
  else {
    const reason = `the parser's result does not say which option this is; type its long name, or ${GIVE_ALIASES}`
    context.engine.fail(fault('RCASCADE_USAGE', { kind: 'args', name: spelling }, reason))
  }
  return meant
}

/** The other long names with the same value, but for camelCase twins. */
function alikeKeys(key: string, { keys, valueOf }: Evidence): string[] {
  return keys.filter(
    (other) =>
      other.length > 1 && fold(other) !== fold(key) && isDeepStrictEqual(valueOf(other), valueOf(key)),
  )
}

/** A parser's default is most often that of the load too. */
function isDefault(key: string, { valueOf, context }: Evidence): boolean {
  const { shape } = keyOfFlag(key, { kind: 'args', name: key }, context.engine.declared)
  const defaults = [...shape.samples, ...shape.nodes.map((node) => node.default)]
  return defaults.some((each) => isDeepStrictEqual(each, valueOf(key)))
}

function warnOfGuess(spelling: string, meant: string, cure: string, { context }: Evidence): void {
  context.warn(
    warningAt(
      'RCASCADE_GUESSED_ALIAS',
      { kind: 'args', name: spelling },
      `taken for "${meant}", though the parser's result does not say which option it is; ${cure}`,
    ),
  )
}
