import { DEFAULTS, originAt, type ArrayRule, type Layer, type Origin } from './layer'
import { reversed } from './lists'
import type { Mask } from './secrets/mask'
import { idOf, isContainer, type Path } from './tree'

export interface Explanation {
  path: string
  value: unknown
  origin: Origin
  /** The values that lost, the nearest loser first. */
  overridden: { value: unknown; origin: Origin }[]
}

/** What one layer says about a key. */
export interface Given {
  layer: Layer
  /** The key's path within the layer. */
  path: Path
  value: unknown
}

/** All that is given for one key, the winner first. */
interface Node {
  givens: Given[]
  children?: Map<string, Node>
}

export type RuleOf = (layer: Layer, path: Path) => ArrayRule

/**
 * Gives a function from a path to what each layer gives for it, the winner first. `layers` run from the lowest priority
 * to the highest. What a real variable beat in a .env file is its nearest loser, wherever that file ranks.
 */
export function provenanceOf(
  layers: readonly Layer[],
  ruleOf: RuleOf = () => 'replace',
): (path: Path) => Given[] {
  const mergedAt = indexOf(
    layers.filter(({ lost }) => !lost),
    ruleOf,
  )
  if (!layers.some(({ lost }) => lost)) return mergedAt
  const lostAt = indexOf(
    layers.filter(({ lost }) => lost),
    ruleOf,
  )
  return (path) => {
    const [winner, ...losers] = mergedAt(path)
    return winner ? [winner, ...lostAt(path), ...losers] : []
  }
}

/** Each level is indexed once, on first use, so explaining every key takes linear time. */
function indexOf(layers: readonly Layer[], ruleOf: RuleOf): (path: Path) => Given[] {
  const root: Node = { givens: layers.map((layer) => ({ layer, path: [], value: layer.data })).reverse() }
  const childOf = (node: Node | undefined, key: string): Node | undefined =>
    node && (node.children ??= childrenOf(node.givens, ruleOf)).get(key)
  return (path) => path.reduce(childOf, root)?.givens ?? []
}

function childrenOf(givens: Given[], ruleOf: RuleOf): Map<string, Node> {
  const children = new Map<string, Node>()
  let wasList = false
  for (const { layer, path, value } of reversed(givens)) {
    const rule = Array.isArray(value) && ruleOf(layer, path)
    // As in merging, a value of another kind starts afresh.
    if (rule === 'replace' || layer.whole?.has(idOf(path)) || !isContainer(value) || wasList !== !!rule)
      children.clear()
    wasList = !!rule
    const offset = rule === 'append' ? children.size : 0
    for (const [key, child] of Object.entries(isContainer(value) ? value : {})) {
      const name = offset ? `${offset + +key}` : key
      const node = children.get(name) ?? { givens: [] }
      node.givens.push({ layer, path: [...path, key], value: child })
      children.set(name, node)
    }
  }
  for (const node of children.values()) node.givens.reverse()
  return children
}

export function explain(path: Path, value: unknown, givens: Given[], mask: Mask): Explanation {
  const [winner, ...losers] = givens
  return {
    path: path.map(mask.key).join('.'),
    value: mask.value(value, path),
    // No layer holds what a schema or an inherited default filled in.
    origin: winner ? originAt(winner.layer, winner.path) : DEFAULTS,
    overridden: losers.map((given) => ({
      value: mask.value(given.value, path),
      origin: originAt(given.layer, given.path),
    })),
  }
}
