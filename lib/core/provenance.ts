import type { Layer, Origin } from './layer'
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
export interface Claim<L extends Layer = Layer> {
  layer: L
  /** The key's path within the layer. */
  path: Path
  value: unknown
}

/** Every claim on one key, the winner first. */
export interface Provenance<L extends Layer = Layer> {
  claims: Claim<L>[]
  children?: Map<string, Provenance<L>>
}

/** `layers` run from the lowest priority to the highest. */
export function provenanceOf<L extends Layer>(layers: readonly L[]): Provenance<L> {
  return { claims: layers.map((layer) => ({ layer, path: [], value: layer.data })).reverse() }
}

/** Each level is indexed once, on first use, so explaining every key takes linear time. */
export function childOf<L extends Layer>(parent: Provenance<L>, key: string): Provenance<L> | undefined {
  if (!parent.children) {
    parent.children = new Map()
    for (const { layer, path, value } of parent.claims) {
      for (const [name, child] of isContainer(value) ? Object.entries(value) : []) {
        const node = parent.children.get(name) ?? { claims: [] }
        node.claims.push({ layer, path: [...path, name], value: child })
        parent.children.set(name, node)
      }
    }
  }
  return parent.children.get(key)
}

export function claimsAt<L extends Layer>(root: Provenance<L>, path: Path): Claim<L>[] {
  return path.reduce<Provenance<L> | undefined>((node, key) => node && childOf(node, key), root)?.claims ?? []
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
    origin: winner ? originOf(winner) : { kind: 'default', name: 'defaults' },
    overridden: losers.map((claim) => ({
      value: masked(claim.value, path, isSecret),
      origin: originOf(claim),
    })),
  }
}
