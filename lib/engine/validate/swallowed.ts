// A schema may take a value without heeding it: a fallback makes 80 of '81', and `Boolean` makes true of 'false'.
import { spellForJson } from '../../core/display'
import { valueAt } from '../../core/tree'
import { typeOf } from '../../keys/types'
import type { StandardSchema } from '../../schema/standard'
import type { Steps } from '../steps'
import { attempt, type Attempt, type Standing } from './attempt'
import { readingsOf } from './readings'

const NONSENSE = '\0'

/** For an attempt that passed. It asks the schema again only where the output is none of a value's readings. */
export function* withSwallowedValuesReread(schema: StandardSchema, passed: Attempt): Steps<Attempt> {
  let best = passed
  for (const doubt of passed.doubts) {
    const outputOf = ({ output }: Attempt): unknown => valueAt(output, doubt.path)
    const rival = rivalReading(doubt, outputOf(best))
    if (rival === undefined) continue
    const readAs = (value: unknown): Attempt['stack'] =>
      best.stack.again(new Map(best.stack.choices).set(doubt.id, value))

    // Text was heeded if nonsense gives something else, as when a transform makes 30000 of '30'.
    const isText = typeof doubt.value === 'string'
    if (isText && !isSame(outputOf(yield* attempt(schema, readAs(NONSENSE))), outputOf(best))) continue
    const other = yield* attempt(schema, readAs(rival))
    if (other.issues.length === 0 && (isText || outputOf(other) === doubt.value)) best = other
  }
  return best
}

function rivalReading(doubt: Standing, output: unknown): unknown {
  const { value, given } = doubt
  const { bySchema, isLenient, isPreprocessed } = given.shape
  if (output === undefined || output === value) return undefined
  // `v === 'true'` makes false of the boolean that ini, YAML or a bare flag gives.
  if (typeof value === 'boolean' && output === !value && (!bySchema || isPreprocessed))
    return readingsOf(doubt).find((reading) => typeof reading === 'string')
  if (typeof value !== 'string' || (bySchema && !isLenient)) return undefined

  const readings = readingsOf(doubt).filter((reading) => typeof reading !== 'string')
  if (readings.some((reading) => isSame(reading, output))) return undefined
  const isScalar = (reading: unknown): boolean => typeof reading === 'number' || typeof reading === 'boolean'
  return readings.find((reading) => typeOf(reading) === typeOf(output)) ?? readings.find(isScalar)
}

function isSame(one: unknown, other: unknown): boolean {
  return (
    typeOf(one) === typeOf(other) && JSON.stringify(one, spellForJson) === JSON.stringify(other, spellForJson)
  )
}
