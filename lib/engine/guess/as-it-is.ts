// Most data has the types of its defaults already, or has none declared. It needs no guess for each value.
import { isAllText, type Layer } from '../../core/layer'
import { MAX_DEPTH } from '../../core/limits'
import { isContainer, isTree, type Tree } from '../../core/tree'
import { isExact, ordinaryContainersOf } from '../../formats/census'
import type { GivenAtKey } from './given'

/** Each level that is tried in vain walks all below it again. */
const LEVELS_TRIED = 3

/** For a load without a schema: the container as the result may hold it, if nothing in it needs a closer look. */
export function asItIs({ value, layer, shape, path }: GivenAtKey, mayShare: boolean): unknown {
  if (!isContainer(value) || !isTyped(layer) || path.length >= LEVELS_TRIED || shape.samples.length > 1)
    return undefined
  const [sample] = shape.samples
  const parsed = mayShare ? ordinaryContainersOf(layer.data) : undefined
  if (!parsed?.has(value)) return fitting(value, sample, MAX_DEPTH - path.length, true)
  if (!declaresNothingIn(sample, value) && fitting(value, sample, MAX_DEPTH, false) === undefined)
    return undefined
  // The result shares them, and need not walk them to freeze them.
  if (!Object.isFrozen(value)) for (const container of parsed) Object.freeze(container)
  return value
}

function isTyped(layer: Layer): boolean {
  return !isAllText(layer) && !layer.guided && !layer.infer && !layer.secret
}

/** The value, or with `copies` a copy of it. Undefined if any part is other than the sample declares, or is unusual. */
function fitting(value: unknown, sample: unknown, levels: number, copies: boolean): unknown {
  const isOpen = sample === undefined || sample === null
  if (typeof value !== 'object') {
    const isUsual =
      typeof value === 'number' ? isExact(value) : typeof value === 'string' || typeof value === 'boolean'
    return isUsual && (isOpen || typeof value === typeof sample) ? value : undefined
  }
  // In YAML, null may be a key with nothing under it.
  if (value === null) return isOpen && !copies ? value : undefined
  if (levels === 0) return undefined
  if (Array.isArray(value))
    return isOpen || Array.isArray(sample)
      ? fittingList(value, (sample ?? []) as unknown[], levels, copies)
      : undefined
  return isTree(value) && (isOpen || isTree(sample))
    ? fittingTree(value, (sample ?? {}) as Tree, levels, copies)
    : undefined
}

function fittingList(list: unknown[], samples: unknown[], levels: number, copies: boolean): unknown {
  // Several objects declare their keys together.
  if (samples.length > 1 && samples.some(isContainer)) return undefined
  const items: unknown[] = []
  for (const item of list) {
    items.push(fitting(item, samples[0], levels - 1, copies))
    if (items.at(-1) === undefined) return undefined
  }
  return items
}

function fittingTree(tree: Tree, sample: Tree, levels: number, copies: boolean): unknown {
  const result: Tree = copies ? {} : tree
  let takesAnyKey: boolean | undefined
  for (const key of Object.keys(tree)) {
    const isDeclared = tree === sample || Object.hasOwn(sample, key)
    if (key === '__proto__' || !(isDeclared || (takesAnyKey ??= Object.keys(sample).length === 0)))
      return undefined
    const child = fitting(tree[key], isDeclared ? sample[key] : undefined, levels - 1, copies)
    if (child === undefined) return undefined
    if (copies) result[key] = child
  }
  return result
}

function declaresNothingIn(sample: unknown, value: Tree): boolean {
  if (sample === undefined || sample === null) return true
  if (!isContainer(sample) || Array.isArray(sample) !== Array.isArray(value)) return false
  return Object.keys(sample).length === 0
}
