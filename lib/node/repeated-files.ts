import type { Layer } from '../core/layer'
import { isTree, mapValues, type Path } from '../core/tree'
import type { Stack } from '../engine/stack'
import { identityOf } from '../files/locations'

/**
 * One file may come several times: as the base of two others, through a link, or by both `--config` and a search.
 * Each time counts, but its lists are appended only the first.
 */
export function withListsAppendedOnce(stack: Stack): Stack {
  const seen = new Set<string>()
  const repeats = new Set<Layer>()
  for (const layer of stack.batches.flatMap(({ layers }) => layers)) {
    if (!layer.isWholeFile || layer.arrays) continue
    const identity = identityOf(layer.origin.name)
    if (seen.has(identity)) repeats.add(layer)
    seen.add(identity)
  }
  if (repeats.size === 0) return stack

  const emptied = (layer: Layer, value: unknown, path: Path): unknown => {
    if (Array.isArray(value)) return stack.rules.ruleOf(layer, path) === 'append' ? [] : value
    return isTree(value) ? mapValues(value, (child, key) => emptied(layer, child, [...path, key])) : value
  }
  return stack.again(stack.choices, stack.rules, (layer) => {
    if (!repeats.has(layer)) return [layer]
    // The rules go by the declared keys and types, which ini's `log_files = a,b` has only once it is fitted.
    const fitted = stack.layers.find(({ origin }) => origin === layer.origin) ?? layer
    return [{ ...fitted, data: emptied(fitted, fitted.data, []) }]
  })
}
