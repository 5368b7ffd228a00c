import { trace, traceExplanation, traceVisit } from '../core/trace'
import type { Config } from '../result/config'
import type { Steps } from '../engine/steps'
import type { LoadOptions } from '../engine/options'

/** A load under `NODE_DEBUG=rcascade`. */
export function* traced(
  name: string,
  options: LoadOptions,
  stepsOf: (options: LoadOptions) => Steps<Config>,
): Steps<Config> {
  trace(`load(${JSON.stringify(name)})`)
  const config = yield* stepsOf({
    ...options,
    trace,
    onVisit(visit) {
      traceVisit(visit)
      options.onVisit?.(visit)
    },
  })
  config.explain().forEach(traceExplanation)
  return config
}
