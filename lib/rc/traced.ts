import type { Surroundings } from '../core/process'
import type { Reporter } from '../core/reporter'
import { trace, traceExplanation, traceVisit } from '../core/trace'
import type { Tree } from '../core/tree'
import { gather, type Call } from './cascade'
import { explainSettings, layersOf } from './layers'
import { merge } from './merge'

/** rc() under `NODE_DEBUG=rcascade`. */
export function tracedRc(call: Call, surroundings: Surroundings, reporter: Reporter): Tree {
  trace(`rc(${JSON.stringify(call.name)})`)
  const cascade = gather(call, surroundings, { ...reporter, visit: traceVisit })
  const layers = layersOf(cascade, call, surroundings)
  const result = merge(cascade)
  try {
    explainSettings(result, layers).forEach(traceExplanation)
  } catch {
    // Tracing must not break a program whose defaults hold, say, a cycle.
    trace('the result cannot be listed')
  }
  return result
}
