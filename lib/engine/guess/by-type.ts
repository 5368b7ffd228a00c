// Guesses by the declared type alone, which is all that a page needs.
import { DEFAULTS } from '../../core/layer'
import { convert, isLongInteger } from '../../keys/convert'
import type { Shape } from '../../keys/shape'
import { describeTypes } from '../../keys/types'
import type { Given, Guesser, Refusal } from './given'

export const guessByType: Guesser = (given, { hasSchema, isOpaque }) => {
  const { value, shape, layer } = given
  if (Number.isNaN(value) && !hasSchema && layer.origin !== DEFAULTS)
    return shape.isOpen
      ? { value, warning: { code: 'RCASCADE_INEXACT_NUMBER', reason: 'is NaN' } }
      : { value }
  const isText = typeof value === 'string'
  const converted = isText ? asDeclared(value, shape) : undefined
  // A schema that coerces would round it.
  const isNumber = shape.types.includes('number') && (shape.bySchema ? !shape.isOpen : !hasSchema)
  if (isText && isNumber && converted === undefined && isLongInteger(value)) {
    // `set` writes a large number into ini and .env as JavaScript prints it, which reads back as it was.
    const isPrinted = layer.origin.kind === 'file' && `${Number(value)}` === value
    return isPrinted ? { value: Number(value) } : wrongType(value, shape)
  }
  if (staysAsWritten(given, isOpaque)) return { value }
  if (converted !== undefined) return { value: converted }
  const wantsBigint = shape.types.includes('bigint') && !shape.types.includes('number')
  return { value: wantsBigint && Number.isSafeInteger(value) ? BigInt(value as number) : value }
}

/** Whether the declared types may not be all that is taken. */
export function staysAsWritten({ shape, layer }: Given, isOpaque: boolean): boolean {
  // A default shows only one of the types that a schema takes, and a typed format could have spelled that one.
  return shape.isOpen || shape.getsTextFirst || (isOpaque && !layer.allText)
}

/** Text as a declared type; undefined if it is none of them. */
export function asDeclared(text: string, shape: Shape): unknown {
  return shape.hasWord(text) ? text : convert(text, shape.isNullable ? [...shape.types, 'null'] : shape.types)
}

export function wrongType(value: unknown, { types }: Shape): Refusal {
  const expected = `expected ${describeTypes(types)}`
  // Text that was meant as JSON may hold secrets under keys that were never seen.
  return typeof value === 'string' && /^\s*[[{]/.test(value)
    ? { refusal: `${expected}, got other or invalid JSON` }
    : { refusal: expected, got: value }
}
