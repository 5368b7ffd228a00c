import type { Context } from '../context/context'
import { checkingOptions } from '../context/options'
import type { SyncSource } from '../context/source'
import type { Layer } from '../core/layer'

/** One object. Under the load's `extendsKey`, what it extends lies beneath it. */
export function fromValues(data: object): SyncSource
export function fromValues(data: object, options?: unknown): SyncSource {
  // A test may call it with no context.
  const read = (context?: Partial<Context>): Layer[] => {
    const layer = { data, origin: { kind: 'values', name: 'values' } }
    return context?.files?.extendsKey
      ? (context as Context).engine.withBases(layer, context as Context)
      : [layer]
  }
  return checkingOptions('fromValues', options, [], { name: 'values', read })
}
