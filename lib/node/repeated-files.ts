import type { Layer } from '../core/layer'
import type { Stack } from '../engine/stack'
import { identityOf } from '../files/locations'

/**
 * One file may come several times: as the base of two others, through a link, or by both `--config` and a search.
 * Only its highest time is kept. That overrides all of the others, which would only append its lists again.
 */
export function withEachFileOnce(stack: Stack): Stack {
  const layers = stack.batches.flatMap((batch) => batch.layers)
  if (layers.filter(({ isWholeFile }) => isWholeFile).length < 2) return stack
  const files = layers.map(fileOf)
  const highest = new Map(files.map((file, rank) => [file, rank]))
  const isKept = files.map((file, rank) => file === undefined || highest.get(file) === rank)
  // By rank, since a cache gives the very same layer each time.
  let rank = 0
  return isKept.every(Boolean)
    ? stack
    : stack.again(stack.choices, stack.rules, (layer) => (isKept[rank++] ? [layer] : []))
}

/** A source with list rules of its own has decided for itself. */
function fileOf({ isWholeFile, arrays, origin }: Layer): string | undefined {
  return isWholeFile && !arrays ? identityOf(origin.name) : undefined
}
