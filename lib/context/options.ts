import { warningAt } from '../core/reporter'
import { isObject } from '../core/tree'
import type { Source, SourceContext } from './source'

/** The source, which warns in each load of the options that its function `call` does not take. */
export function checkingOptions<Built extends Source>(
  call: string,
  options: unknown,
  known: readonly string[],
  source: Built,
): Built {
  if (!isObject(options)) return source
  const unknown = Object.keys(options).filter((name) => !known.includes(name) && options[name] !== undefined)
  if (unknown.length === 0) return source
  const origin = { kind: 'source', name: `${call}()` }
  const takes = known.length > 0 ? known.join(', ') : 'none'
  return {
    ...source,
    prepare(context: SourceContext) {
      for (const name of unknown)
        context.warn(
          warningAt('RCASCADE_UNKNOWN_OPTION', origin, `has no option "${name}"; it takes ${takes}`),
        )
      source.prepare?.(context)
    },
  }
}
