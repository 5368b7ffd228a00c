import type { Surroundings } from '../core/process'
import type { Reporter } from '../core/reporter'
import { trace, traceExplanation, traceVisit } from '../core/trace'
import type { Tree } from '../core/tree'
import type { Call } from './cascade'
import { gather, merge } from './index'
import { layersOfCascade } from './layers'
import { reportOn } from './report'

// The command and `set` explain rc() too, and share this chunk.
export { layersOfCascade, reportOn }

/** rc() under `NODE_DEBUG=rcascade`. */
export function tracedRc(call: Call, surroundings: Surroundings, reporter: Reporter): Tree {
  trace(`rc(${JSON.stringify(call.name)})`)
  const cascade = gather(call, surroundings, { ...reporter, visit: traceVisit })
  const layers = layersOfCascade(cascade, call, surroundings)
  const result = merge(cascade)
  try {
    const { explanations, withheld } = reportOn(result, layers)
    explanations().forEach(traceExplanation)
    for (const file of withheld) trace(`the keys of ${file} are not listed, since it is not ini`)
  } catch {
    // Tracing must not break a program whose defaults hold, say, a cycle.
    trace('the result cannot be listed')
  }
  return result
}
