import { messageOf } from '../../core/fault'
import { Raw } from '../../core/raw'
import { copy, type Tree } from '../../core/tree'
import { Lookups } from '../../schema/asked-keys'
import {
  throwHiddenError,
  verdictOf,
  type Issue,
  type StandardSchema,
  type Verdict,
} from '../../schema/standard'
import { boxed } from '../prepare'
import type { Rules } from '../rules'
import type { Steps } from '../../core/steps'

export interface Judge {
  schema: StandardSchema
  canWait: boolean
  rules: Pick<Rules, 'declared' | 'declarations'>
}

/** The schema passed the input if there are no issues. */
export interface Answer {
  issues: readonly Issue[]
  output?: unknown
  /** What the schema threw, if it did. It is among the issues too. */
  thrown?: { error: unknown }
}

/** Gives a raw value itself. */
type Open = (value: unknown) => unknown

/** `input` makes a fresh copy, since a schema may change what it is given. */
export function* ask({ schema, canWait, rules }: Judge, input: (open: Open) => unknown): Steps<Answer> {
  const raws = new Set<unknown>()
  const open: Open = (value) => (value instanceof Raw ? (raws.add(value.value), value.value) : value)
  try {
    const result = verdictOf(schema, input(open), canWait)
    const ifAsync = (): void => throwHiddenError(schema, input(open))
    const verdict = (yield { result, giver: 'the schema', ifAsync }) as Verdict<unknown>
    // The output may hold the schema's own default objects, which must not be frozen.
    if (!verdict.issues)
      return {
        issues: [],
        output: rules.declarations?.hasRaw ? boxed(verdict.value, rules.declared, raws) : copy(verdict.value),
      }
    return {
      issues: verdict.issues.length > 0 ? [...verdict.issues] : [{ message: 'refused by the schema' }],
    }
  } catch (error) {
    return { issues: [{ message: messageOf(error) }], thrown: { error } }
  }
}

export type Observed = Answer & Pick<Lookups, 'asked' | 'named'>

/** For an opaque schema: its answer, and the keys that it looked up. */
export function* askAndObserve(judge: Judge, values: Tree): Steps<Observed> {
  const lookups = new Lookups()
  const answer = yield* ask(judge, (open) => lookups.observe(values, open))
  if ((answer.thrown?.error as Error | undefined)?.name !== 'DataCloneError')
    return { ...answer, asked: lookups.asked, named: lookups.named }
  // structuredClone refuses the observed copy. It would have asked for every key.
  return { ...(yield* ask(judge, (open) => copy(values, open))), asked: values, named: {} }
}
