import { DEFAULTS, type ArrayRule, type Layer, type Origin } from './layer'
import { masked, type IsSecret } from './secrets'
import { isContainer, type Path } from './tree'

export interface Explanation {
  path: string
  value: unknown
  origin: Origin
  /** The values that lost, the nearest loser first. */
  overridden: { value: unknown; origin: Origin }[]
}

/** What one layer says about a key. */
export interface Claim {
  layer: Layer
  /** The key's path within the layer. */
  path: Path
  value: unknown
}

/** Every claim on one key, the winner first. */
interface Node {
  claims: Claim[]
  children?: Map<string, Node>
}

export type RuleOf = (layer: Layer, path: Path) => ArrayRule

/**
 * Gives a function from a path to the claims on it, the winner first. `layers` run from the lowest priority
 * to the highest. Each level is indexed once, on first use, so explaining every key takes linear time.
 */
export function provenanceOf(
  layers: readonly Layer[],
  ruleOf: RuleOf = () => 'replace',
): (path: Path) => Claim[] {
  const root: Node = { claims: layers.map((layer) => ({ layer, path: [], value: layer.data })).reverse() }
  const childOf = (node: Node | undefined, key: string): Node | undefined =>
    node && (node.children ??= childrenOf(node.claims, ruleOf)).get(key)
  return (path) => path.reduce(childOf, root)?.claims ?? []
}

function childrenOf(claims: Claim[], ruleOf: RuleOf): Map<string, Node> {
  const children = new Map<string, Node>()
  let listLength = 0
  for (const { layer, path, value } of claims.toReversed()) {
    const isList = Array.isArray(value)
    const rule = isList && ruleOf(layer, path)
    const offset = rule === 'append' ? listLength : 0
    if (rule === 'replace' && !layer.lost) children.clear()
    if (!layer.lost)
      listLength = isList ? Math.max(offset + value.length, rule === 'by-index' ? listLength : 0) : 0
    for (const [key, child] of isContainer(value) && !(isList && layer.lost) ? Object.entries(value) : []) {
      const name = offset ? `${offset + +key}` : key
      const node = children.get(name) ?? { claims: [] }
      node.claims.push({ layer, path: [...path, key], value: child })
      children.set(name, node)
    }
  }
  for (const { claims } of children.values()) {
    // A lost layer may rank above the one that beat it.
    const winner = claims.reverse().findIndex(({ layer }) => !layer.lost)
    if (winner > 0) claims.unshift(...claims.splice(winner, 1))
  }
  return children
}

export function originOf({ layer, path }: Omit<Claim, 'value'>): Origin {
  return layer.originOf?.(path) ?? layer.origin
}

export function explain(path: Path, value: unknown, claims: Claim[], isSecret: IsSecret): Explanation {
  const [winner, ...losers] = claims
  return {
    path: path.join('.'),
    value: masked(value, path, isSecret),
    // No layer claims what a schema or an inherited default filled in.
    origin: winner ? originOf(winner) : DEFAULTS,
    overridden: losers.map((claim) => ({
      value: masked(claim.value, path, isSecret),
      origin: originOf(claim),
    })),
  }
}
