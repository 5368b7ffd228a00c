import { losesDigits, MAY_LOSE_DIGITS } from '../../core/numbers'
import type { Position } from '../positions'
import { spanPlacer } from '../span'
import { jsonSpans } from './spans'

export function jsonPositions(text: string): Position {
  // JSON does not guess types, so only a number that its parser rounds needs its text.
  const place = spanPlacer(text, (literal) => MAY_LOSE_DIGITS.test(literal) && losesDigits(literal))
  return place({}, jsonSpans(text))
}
