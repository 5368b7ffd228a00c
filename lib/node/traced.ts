// A load under `NODE_DEBUG=rcascade`.
import { trace, traceExplanation, traceVisit } from '../core/trace'
import type { Findings } from '../engine/examine'
import type { LoadOptions } from '../engine/options'
import type { Config } from '../result/config'

export function traceVisits(name: string, options: LoadOptions): LoadOptions {
  trace(`load(${JSON.stringify(name)})`)
  return {
    ...options,
    onVisit(visit) {
      traceVisit(visit)
      options.onVisit?.(visit)
    },
  }
}

export function traceResult({ stack }: Findings, result: () => Config): Config {
  stack.notes.flatMap(({ skipped }) => skipped).forEach(trace)
  const config = result()
  config.explain().forEach(traceExplanation)
  return config
}
