// A schema may take a value without heeding it: a fallback makes 80 of '81', and `Boolean` makes true of 'false'.
import { isDeepStrictEqual as isSame } from 'node:util'
import { exactJson } from '../../core/json'
import { valueAt } from '../../core/tree'
import { typeOf } from '../../keys/types'
import type { StandardSchema } from '../../schema/standard'
import { textOf } from '../guess/by-layer'
import type { Steps } from '../steps'
import { attempt, type Attempt, type Standing } from './attempt'
import { readingsOf } from './readings'

const NONSENSE = '\0'

/** For an attempt that passed. It asks the schema again only where the output is none of a value's readings. */
export function* withSwallowedValuesReread(schema: StandardSchema, passed: Attempt): Steps<Attempt> {
  let best = passed
  const readAs = (moves: [Standing, unknown][]): Steps<Attempt> => {
    const choices = moves.map(([{ id }, reading]) => [id, reading] as const)
    return attempt(schema, best.stack.again(new Map([...best.stack.choices, ...choices])))
  }
  const outputAt = ({ output }: Attempt, { path }: Standing): unknown => valueAt(output, path)
  // Where a transform has moved the key, only the whole output can tell.
  const differs = (other: Attempt, doubt: Standing): boolean =>
    outputAt(best, doubt) === undefined
      ? !isSame(other.output, best.output)
      : !isSame(outputAt(other, doubt), outputAt(best, doubt))

  const ignored: Standing[] = []
  for (const doubt of passed.doubts.filter((each) => mayBeSwallowed(each, passed))) {
    if (typeof doubt.value !== 'string') {
      const text = textOf(doubt.given)
      const other = yield* readAs([[doubt, text]])
      if (other.issues.length === 0 && [text, doubt.value].includes(outputAt(other, doubt))) best = other
      continue
    }
    // Text was heeded if nonsense gives something else, as when a transform makes 30000 of '30'.
    const probe = yield* readAs([[doubt, NONSENSE]])
    if (probe.issues.length === 0 && !differs(probe, doubt)) ignored.push(doubt)
  }

  // One fallback may cover a whole object, so first all together.
  const together = ignored.map((doubt): [Standing, unknown] => [
    doubt,
    rivalsOf(doubt, outputAt(best, doubt))[0],
  ])
  const joint = together.length > 1 ? yield* readAs(together) : best
  if (joint.issues.length === 0 && ignored.some((doubt) => differs(joint, doubt))) best = joint
  for (const doubt of ignored) {
    if (readingsOf(doubt).some((reading) => isSame(reading, outputAt(best, doubt)))) continue
    for (const rival of rivalsOf(doubt, outputAt(best, doubt))) {
      const other = yield* readAs([[doubt, rival]])
      if (other.issues.length > 0 || !differs(other, doubt)) continue
      best = other
      break
    }
  }
  return best
}

function mayBeSwallowed(doubt: Standing, { output: whole, asked, stack }: Attempt): boolean {
  const { value, given, path } = doubt
  const output = valueAt(whole, path)
  const { isLenient, isPreprocessed } = given.shape
  const { isOpaque } = stack.rules
  if (output === value || (isOpaque && valueAt(asked, path) === undefined)) return false
  // `v === 'true'` makes false of the boolean that ini, YAML or a bare flag gives.
  if (typeof value === 'boolean' && output === !value)
    return (isOpaque || isPreprocessed) && textOf(given) !== undefined
  if (!isOpaque && !isLenient) return false
  // `String` makes '1.1' of YAML's `1.10`.
  if (typeof value === 'number')
    return typeof output === 'string' && ![undefined, output].includes(textOf(given))
  if (typeof value !== 'string') return false
  return !readingsOf(doubt).some((reading) => isSame(reading, output)) && rivalsOf(doubt, output).length > 0
}

/** The typed readings of a text, those of the output's type first. A list comes with text items, then with typed ones. */
function rivalsOf(doubt: Standing, output: unknown): unknown[] {
  const isLikely = (reading: unknown): boolean => typeOf(reading) === typeOf(output)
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
