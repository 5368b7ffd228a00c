import { messageOf } from '../../core/fault'
import { copy } from '../../core/tree'
import { throwHiddenError, type Issue, type StandardSchema, type Verdict } from '../../schema/standard'
import type { Steps } from '../steps'

/** The schema passed the input if there are no issues. */
export interface Answer {
  issues: readonly Issue[]
  output?: unknown
  /** What the schema threw, if it did. It is among the issues too. */
  thrown?: { error: unknown }
}

/** `input` makes a fresh copy, since a schema may change what it is given. */
export function* ask(schema: StandardSchema, input: () => unknown): Steps<Answer> {
  try {
    const result = schema['~standard'].validate(input())
    const ifAsync = (): void => throwHiddenError(schema, input())
    const verdict = (yield { result, giver: 'the schema', ifAsync }) as Verdict<unknown>
    // The output may hold the schema's own default objects, which must not be frozen.
    if (!verdict.issues) return { issues: [], output: copy(verdict.value) }
    return {
      issues: verdict.issues.length > 0 ? [...verdict.issues] : [{ message: 'refused by the schema' }],
    }
  } catch (error) {
    return { issues: [{ message: messageOf(error) }], thrown: { error } }
  }
}
