import type { Fault } from '../../core/fault'
import { originAt } from '../../core/layer'
import { idOf, valueAt } from '../../core/tree'
import { TEXT_TYPES } from '../../keys/convert'
import type { FoundKey } from '../../keys/unknown'
import { faultOfIssue, type Issue, type StandardSchema } from '../../schema/standard'
import type { Doubt } from '../fit'
import { asDeclared, wrongType } from '../guess/by-type'
import type { Stack } from '../stack'
import type { Steps } from '../steps'

export interface Validated {
  /** As the schema wanted it read. */
  stack: Stack
  /** Undefined if the schema refused. */
  output: unknown
  faults: Fault[]
  warnings?: Fault[]
  unknown: FoundKey[]
}

/** Gives the schema the last word. */
export type Validator = (schema: StandardSchema, stack: Stack) => Steps<Validated>

/** The faults that `inOurWords` can word, then those in the schema's words. */
export function faultsOf(
  issues: readonly Issue[],
  stack: Stack,
  inOurWords: (id: string) => Fault | undefined,
): Fault[] {
  // What was refused or unreadable is missing now, which is no second problem.
  const refused = new Set(stack.errors.map(({ path }) => path && idOf(path)))
  const isNew = ({ path = [] }: Fault): boolean =>
    !refused.has(idOf(path)) && !(refused.has(undefined) && valueAt(stack.values, path) === undefined)
  const faults = issues
    .map((issue) => faultOfIssue(issue))
    .filter(isNew)
    .map((fault) => inOurWords(idOf(fault.path ?? [])) ?? fault)
  return [...faults.filter(({ foreign }) => !foreign), ...faults.filter(({ foreign }) => foreign)]
}

export function isOfNoDeclaredType({ given: { shape }, value }: Doubt): boolean {
  if (typeof value !== 'string' || shape.isOpen || shape.types.length === 0) return false
  return asDeclared(value, shape) === undefined
}

/** For text that is none of the declared types. The schema would only say that it got text, as any variable is. */
export function typeFaultOf(doubt: Doubt): Fault | undefined {
  const { shape, layer, path, spelled } = doubt.given
  const mayBeText = shape.isPreprocessed || shape.types.some((type) => TEXT_TYPES.includes(type))
  if (mayBeText || !isOfNoDeclaredType(doubt)) return undefined
  const { refusal, got } = wrongType(doubt.value, shape)
  return { code: 'RCASCADE_TYPE', origin: originAt(layer, spelled), path, reason: refusal, got }
}
