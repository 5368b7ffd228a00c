import type { Layer } from '../core/layer'
import { explain, provenanceOf, type Explanation } from '../core/provenance'
import { maskOf, unmasked } from '../core/secrets/mask'
import { isContainer, isTree, leavesOf, type Path, type Tree } from '../core/tree'

export interface Report {
  /** The result without what rc() adds of its own. */
  settings: Tree
  explanations(): Explanation[]
  /** Files that are not ini. Their junk keys may hold secrets, and are left out. */
  withheld: string[]
}

export function reportOn(result: Tree, layers: Layer[], showsSecrets = false): Report {
  const givenAt = provenanceOf(layers)
  const mask = showsSecrets ? unmasked : maskOf()
  const added = Array.isArray(result.configs) ? ['_', 'config', 'configs'] : ['_']
  const withheld = new Set<string>()

  const isShown = (value: unknown, path: Path): boolean => {
    if (path.length === 1 && added.includes(path[0] as string)) return false
    const givens = givenAt(path)
    const layer = givens[0]?.layer
    const isJunk =
      !showsSecrets && layer?.secret && (!isContainer(value) || givens.every((given) => given.layer.secret))
    if (isJunk) withheld.add(layer.origin.name)
    return !isJunk
  }
  const prune = (tree: Tree, path: Path): Tree =>
    Object.fromEntries(
      Object.entries(tree)
        .filter(([key, value]) => isShown(value, [...path, key]))
        .map(([key, value]) => [key, isTree(value) ? prune(value, [...path, key]) : value]),
    )

  const settings = prune(result, [])
  return {
    settings: mask.value(settings, []) as Tree,
    explanations: () => leavesOf(settings).map(([path, value]) => explain(path, value, givenAt(path), mask)),
    withheld: [...withheld],
  }
}
