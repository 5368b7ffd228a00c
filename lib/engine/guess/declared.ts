import { convert } from '../../keys/convert'
import type { Shape } from '../../keys/shape'
import { describeTypes } from '../../keys/types'
import type { Remark } from './given'

/** Text as a declared type; undefined if it is none of them. */
export function asDeclared(text: string, shape: Shape): unknown {
  return shape.hasWord(text) ? text : convert(text, shape.isNullable ? [...shape.types, 'null'] : shape.types)
}

export function wrongType(value: unknown, { types }: Shape): Remark {
  const expected = `expected ${describeTypes(types)}`
  // Text that was meant as JSON may hold secrets under keys that were never seen.
  return typeof value === 'string' && /^\s*[[{]/.test(value)
    ? { code: 'RCASCADE_TYPE', reason: `${expected}, got other or invalid JSON` }
    : { code: 'RCASCADE_TYPE', reason: expected, got: value }
}
