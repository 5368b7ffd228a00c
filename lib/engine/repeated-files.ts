import type { Stack } from './stack'

/**
 * One file may come several times: as the base of two others, through a link, or by both `--config` and a search.
 * Only its highest time is kept. That overrides all of the others, which would only append its lists again.
 */
export function withEachFileOnce(stack: Stack): Stack {
  const layers = stack.layersAsGiven
  if (layers.filter(({ file }) => file?.identity).length < 2) return stack
  // A source with list rules of its own has decided for itself.
  const files = layers.map(({ file, arrays, project }) =>
    // A project's use of a file may lose keys that the user's keeps.
    arrays || !file?.identity ? undefined : `${project === true} ${file.identity()}`,
  )
  const highest = new Map(files.map((file, rank) => [file, rank]))
  const isKept = files.map((file, rank) => file === undefined || highest.get(file) === rank)
  // By rank, since a cache gives the very same layer each time.
  let rank = 0
  return isKept.every(Boolean) ? stack : stack.changing((layer) => (isKept[rank++] ? [layer] : []))
}
