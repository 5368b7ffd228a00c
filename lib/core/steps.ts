import { ConfigError } from './problem'
import { isPromise } from './promises'

/** What may be a promise. The driver sends its value back. */
export interface Step {
  result: unknown
  giver: string
  /** Called if it is a promise that nobody will wait for. It may throw a better error. */
  ifAsync?(): void
}

/** Work that is written once, for `load` and `loadAsync`. */
export type Steps<Result> = Generator<Step, Result, unknown>

export function runSync<Result>(steps: Steps<Result>): Result {
  let step = steps.next()
  while (!step.done)
    step = isPromise(step.value.result) ? refuse(step.value, steps) : steps.next(step.value.result)
  return step.value
}

function refuse<Result>(
  { result, giver, ifAsync }: Step,
  steps: Steps<Result>,
): IteratorResult<Step, Result> {
  // Nobody will wait for it, so its failure must not end the process as well.
  void (result as Promise<unknown>).then(undefined, () => undefined)
  try {
    ifAsync?.()
  } catch (error) {
    return steps.throw(error)
  }
  // So that it lets go of what it holds, such as a lock.
  steps.return(undefined as Result)
  throw new ConfigError([{ code: 'RCASCADE_ASYNC', message: `${giver} is asynchronous; use loadAsync()` }])
}

export async function runAsync<Result>(steps: Steps<Result>): Promise<Result> {
  let step = steps.next()
  while (!step.done) {
    step = await Promise.resolve(step.value.result).then(
      (result) => steps.next(result),
      (error) => steps.throw(error),
    )
  }
  return step.value
}
