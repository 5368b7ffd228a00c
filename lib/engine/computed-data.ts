import type { Layer } from '../core/layer'
import { MAX_DEPTH } from '../core/limits'
import { isContainer } from '../core/tree'
import { computationOf, unwrapped } from '../formats/module/config-package'

/** A layer of code as far as it can be known alone, for the sources above it to go by. */
export function withoutComputedValues(layer: Layer): Layer {
  return layer.kind === 'code' ? { ...layer, data: plainData(layer.data) } : layer
}

function plainData(given: unknown, depth = 0): unknown {
  const value = unwrapped(given)
  // Data that is too deep passes as it is, to be refused.
  if (value !== given || !isContainer(value) || depth > MAX_DEPTH) return value
  const entries = Object.keys(value).flatMap((key) => {
    try {
      const child = value[key]
      return computationOf(child) ? [] : [[key, plainData(child, depth + 1)]]
    } catch {
      // The getter needs a value from another layer.
      return []
    }
  })
  return Array.isArray(value) ? Object.assign([], Object.fromEntries(entries)) : Object.fromEntries(entries)
}
