import { isContainer } from '../core/tree'
import type { Shape } from '../keys/shape'
import type { Stack } from './stack'

/**
 * One file may come several times: as the base of two others, through a link, or by both `--config` and a search.
 * Only its highest time is kept. That overrides all of the others, which would only append its lists again.
 */
export function withEachFileOnce(stack: Stack): Stack {
  const layers = stack.layersAsGiven
  if (layers.filter(({ file }) => file?.identity).length < 2) return stack
  // A source with list rules of its own has decided for itself.
  const files = layers.map(({ file, arrays }) => (arrays ? undefined : file?.identity?.()))
  const highest = new Map(files.map((file, rank) => [file, rank]))
  const highestOwn = new Map(
    files.flatMap((file, rank) => (layers[rank]?.project === true ? [] : [[file, rank]])),
  )
  if (files.every((file, rank) => file === undefined || highest.get(file) === rank)) return stack

  // By rank, since a cache gives the very same layer each time.
  let rank = -1
  return stack.changing((layer) => {
    const file = files[++rank]
    if (file === undefined || highest.get(file) === rank) return [layer]
    // A project's use of the file loses keys that the user's keeps.
    return highestOwn.get(file) === rank
      ? [{ ...layer, data: guardedIn(layer.data, stack.rules.declared) ?? {} }]
      : []
  })
}

/** Undefined if a project may set all of it. */
function guardedIn(value: unknown, shape: Shape): unknown {
  if (shape.fields.project === false) return value
  if (!isContainer(value)) return undefined
  const entries = Object.entries(value)
    .map(([key, child]) => [key, guardedIn(child, shape.child(shape.keyFor(key)))] as const)
    .filter(([, child]) => child !== undefined)
  return entries.length === 0 ? undefined : Array.isArray(value) ? value : Object.fromEntries(entries)
}
