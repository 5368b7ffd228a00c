// In a layer of code, getters and deferred values see the merged values.
import { messageOf } from '../core/fault'
import { DEFAULTS, originAt, type Layer } from '../core/layer'
import { MAX_DEPTH } from '../core/limits'
import { isPromise } from '../core/promises'
import {
  copy,
  isContainer,
  isIndex,
  isTree,
  nest,
  ownValue,
  valueAt,
  type Path,
  type Tree,
} from '../core/tree'
import { computationOf } from '../formats/module/config-package'
import { emptyNotes } from '../names/naming'
import { withoutComputedValues } from './computed-data'
import { merge } from './merge'
import type { Stack } from './stack'

interface Computed {
  layer: Layer
  path: Path
  /** `self` is the merged object that holds the key, and `lower` what the key overrides. */
  compute(root: Tree, self: unknown, lower: () => unknown): unknown
  /** Unlike a getter's, its object replaces the one below. */
  replaces: boolean
}

/** The stack with its computed values worked out. One may read another, and each is worked out once. */
export function withComputedValues(stack: Stack): Stack {
  if (!stack.fits.some(({ layer }) => layer.kind === 'code')) return stack
  const given = stack.layersAsGiven
  const all = given.flatMap((layer) => (layer.kind === 'code' ? computedIn(layer, layer.data, []) : []))
  if (all.length === 0) return stack

  const root = copy(stack.values) as Tree
  const results = new Map<Computed, unknown>()
  const resultOf = (each: Computed): unknown => {
    const self = each.path.some(isIndex) ? undefined : valueAt(root, each.path.slice(0, -1))
    if (!results.has(each))
      results.set(
        each,
        each.compute(root, self, () => lowerValue(each, given)),
      )
    return results.get(each)
  }
  const winning = all.filter((each) => !isOverridden(each, given))
  for (const each of winning) {
    const holder = valueAt(root, each.path.slice(0, -1))
    const key = each.path.at(-1) as string
    if (isContainer(holder))
      Object.defineProperty(holder, key, { get: () => resultOf(each), enumerable: true })
  }

  const errors = winning.flatMap((each) => {
    try {
      if (isPromise(resultOf(each)) && each.replaces)
        throw new Error('an asynchronous deferConfig is not supported')
      return []
    } catch (error) {
      const reason = error instanceof RangeError ? 'it depends on itself' : messageOf(error)
      const { layer, path } = each
      return [
        {
          code: 'RCASCADE_MODULE',
          origin: originAt(layer, path),
          path,
          reason: `failed to run: ${reason}`,
          foreign: true,
        },
      ]
    }
  })

  const computed = stack.changing((layer) => {
    const own = winning.filter((each) => each.layer === layer)
    if (own.length === 0) return [layer]
    const { data } = withoutComputedValues(layer)
    for (const each of own)
      (valueAt(data, each.path.slice(0, -1)) as Tree)[each.path.at(-1) as string] = results.get(each)
    const cleared = own.filter(
      (each) => each.replaces && isTree(results.get(each)) && !each.path.some(isIndex),
    )
    return [
      ...cleared.map(({ path }) => ({
        data: nest(path, undefined),
        origin: layer.origin,
        project: layer.project,
        unsets: true,
      })),
      { ...layer, data },
    ]
  })
  computed.add({ origin: DEFAULTS, parts: [], files: [], notes: { ...emptyNotes(), errors } })
  return computed
}

function computedIn(layer: Layer, holder: unknown, parent: Path): Computed[] {
  if (!isContainer(holder) || parent.length > MAX_DEPTH) return []
  return Object.keys(holder).flatMap((key): Computed[] => {
    const path = [...parent, key]
    const { get, value } = Object.getOwnPropertyDescriptor(holder, key) as PropertyDescriptor
    if (get) return [{ layer, path, replaces: false, compute: (_root, self) => get.call(self ?? holder) }]
    const compute = computationOf(value)
    if (!compute) return computedIn(layer, value, path)
    return [{ layer, path, replaces: true, compute: (root, _self, lower) => compute(root, lower()) }]
  })
}

/** Whether a higher layer sets the key, or something other than an object on the way to it. */
function isOverridden({ layer, path }: Computed, given: Layer[]): boolean {
  const covers = (value: unknown, [key, ...rest]: Path): boolean =>
    key === undefined ||
    !isTree(value) ||
    (Object.hasOwn(value, key) && covers(rest.length > 0 ? ownValue(value, key) : 0, rest))
  return given.slice(given.indexOf(layer) + 1).some((higher) => !higher.lost && covers(higher.data, path))
}

function lowerValue({ layer, path }: Computed, given: Layer[]): unknown {
  return given
    .slice(0, given.indexOf(layer))
    .map((lower) => valueAt(withoutComputedValues(lower).data, path))
    .reduce(
      (merged, value) => (value === undefined ? merged : merge(merged, value, () => 'replace')),
      undefined,
    )
}
