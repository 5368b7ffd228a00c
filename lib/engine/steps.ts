import { ConfigError } from '../core/problem'
import type { Steps } from './resolve'
import { isPromise } from '../result/readers'

export function runSync<Result>(steps: Steps<Result>): Result {
  let step = steps.next()
  while (!step.done) {
    const [result, giver] = step.value
    if (isPromise(result)) {
      // Nobody will wait for it, so its failure must not end the process as well.
      result.then(undefined, () => undefined)
      throw new ConfigError([
        { code: 'RCASCADE_ASYNC', message: `${giver} is asynchronous; use loadAsync()` },
      ])
    }
    step = steps.next(result)
  }
  return step.value
}

export async function runAsync<Result>(steps: Steps<Result>): Promise<Result> {
  let step = steps.next()
  while (!step.done) {
    step = await Promise.resolve(step.value[0]).then(
      (result) => steps.next(result),
      (error) => steps.throw(error),
    )
  }
  return step.value
}
