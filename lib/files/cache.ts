import type { Problem } from '../core/problem'
import type { Reporter, Visit } from '../core/reporter'

/** A reporter, and the map of the option `cache` if there is one. */
export interface Caching extends Reporter {
  cache?: Map<unknown, unknown> | undefined
}

interface Memory<Value> {
  outcome: { value: Value } | { error: unknown }
  warnings: Problem[]
  /** Undefined if nobody was listening. */
  visits: Visit[] | undefined
}

/** Does `work` once for a key. What it reported or threw is repeated for every load. */
export function remembered<Value>(
  key: unknown,
  caching: Caching,
  work: (reporter: Reporter) => Value,
): Value {
  const { cache, visit } = caching
  if (!cache) return work(caching)
  let memory = cache.get(key) as Memory<Value> | undefined
  if (!memory || (visit && !memory.visits)) cache.set(key, (memory = memoryOf(work, !!visit)))
  if (visit) for (const each of memory.visits ?? []) visit(each)
  for (const warning of memory.warnings) caching.warn(warning)
  if ('error' in memory.outcome) throw memory.outcome.error
  return memory.outcome.value
}

/** A part of the cache for one kind of work, whose keys can then be plain paths. Those are much faster to look up. */
export function cachePart(kind: string, { warn, visit, cache }: Caching): Caching {
  if (cache && !cache.has(kind)) cache.set(kind, new Map())
  return { warn, visit, cache: cache?.get(kind) as Caching['cache'] }
}

function memoryOf<Value>(work: (reporter: Reporter) => Value, keepsVisits: boolean): Memory<Value> {
  const warnings: Problem[] = []
  const visits: Visit[] | undefined = keepsVisits ? [] : undefined
  try {
    const value = work({
      warn: (warning) => void warnings.push(warning),
      visit: visits && ((visit) => void visits.push(visit)),
    })
    return { outcome: { value }, warnings, visits }
  } catch (error) {
    return { outcome: { error }, warnings, visits }
  }
}
