import { messageOf } from '../core/fault'
import { isPromise } from '../core/promises'
import { mapValues, type Tree } from '../core/tree'
import { convert } from '../keys/convert'
import { describeTypes, typeOf } from '../keys/types'
import { pathOf, throwHiddenError, type Issue, type StandardSchema, type Verdict } from '../schema/standard'

/** One of `is`, any Standard Schema, or a function that returns the value or throws. */
export type Reader<Value> = StandardSchema<Value> | ((value: unknown) => Value)

/** `is` leaves the value out of its message, for the wording to add unless it is secret. */
type OwnIssue = Issue & { got?: unknown }

export function runReader<Value>(reader: Reader<Value>, value: unknown): Verdict<Value> {
  try {
    if (!('~standard' in reader))
      return value === undefined ? { issues: [{ message: 'is not set' }] } : { value: reader(value) }
    const verdict = reader['~standard'].validate(value)
    if (!isPromise(verdict)) return verdict
    verdict.catch(() => undefined)
    throwHiddenError(reader, value)
    return { issues: [{ message: 'the reader is asynchronous' }] }
  } catch (error) {
    return { issues: [{ message: messageOf(error) }] }
  }
}

function typed<Value>(
  type: string,
  expected = describeTypes([type]),
  refine = (value: never): Verdict<Value> | false => ({ value }),
): StandardSchema<Value> {
  const validate = (got: unknown): Verdict<Value> => {
    const value = typeof got === 'string' ? convert(got, [type]) : got
    const issue: OwnIssue = { message: got === undefined ? 'is not set' : `expected ${expected}`, got }
    return (typeOf(value) === type && refine(value as never)) || { issues: [issue] }
  }
  return { '~standard': { validate } }
}

function each<Value>(type: string, reader: Reader<unknown>): StandardSchema<Value> {
  return typed<Value>(type, undefined, (container: Tree) => {
    const issues: Issue[] = []
    const value = mapValues(container, (item, key) => {
      const verdict = runReader(reader, item)
      if (!verdict.issues) return verdict.value
      return issues.push(
        ...verdict.issues.map((issue) => ({
          ...issue,
          message: issue.message,
          path: [key, ...pathOf(issue)],
        })),
      )
    })
    return issues.length > 0 ? { issues } : { value: value as Value }
  })
}

/** Readers for `config.read`. Each converts text, as a declared type does. */
// With getters, a bundler can tell that it is safe to leave out.
export const is = {
  get string(): StandardSchema<string> {
    return typed('string')
  },
  get int(): StandardSchema<number> {
    return typed<number>(
      'number',
      'a whole number',
      (value: number) => Number.isSafeInteger(value) && { value },
    )
  },
  get number(): StandardSchema<number> {
    return typed('number')
  },
  get boolean(): StandardSchema<boolean> {
    return typed('boolean')
  },
  list: <Item>(reader: Reader<Item>): StandardSchema<Item[]> => each('array', reader),
  dict: <Item>(reader: Reader<Item>): StandardSchema<Record<string, Item>> => each('object', reader),
}
