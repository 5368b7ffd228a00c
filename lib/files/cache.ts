import type { Problem } from '../core/problem'
import type { Reporter, Visit } from '../core/reporter'

/** A reporter, and the map of the option `cache` if there is one. */
export interface Caching extends Reporter {
  cache?: Map<unknown, unknown> | undefined
}

interface Memory<Value> {
  outcome: { value: Value } | { error: unknown }
  warnings: Problem[]
  visits: Visit[]
}

/** Does `work` once for a key. What it reported or threw is repeated for every load. */
export function remembered<Value>(key: string, caching: Caching, work: (reporter: Reporter) => Value): Value {
  const { cache } = caching
  if (!cache) return work(caching)
  if (!cache.has(key)) cache.set(key, memoryOf(work))
  const { outcome, warnings, visits } = cache.get(key) as Memory<Value>
  if (caching.visit) for (const visit of visits) caching.visit(visit)
  for (const warning of warnings) caching.warn(warning)
  if ('error' in outcome) throw outcome.error
  return outcome.value
}

function memoryOf<Value>(work: (reporter: Reporter) => Value): Memory<Value> {
  const warnings: Problem[] = []
  const visits: Visit[] = []
  try {
    const value = work({
      warn: (warning) => void warnings.push(warning),
      visit: (visit) => void visits.push(visit),
    })
    return { outcome: { value }, warnings, visits }
  } catch (error) {
    return { outcome: { error }, warnings, visits }
  }
}
