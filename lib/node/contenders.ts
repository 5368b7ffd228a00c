import type { Layer } from '../core/layer'
import { provenanceOf, type Contender, type RuleOf } from '../core/provenance'
import type { Path } from '../core/tree'

/** What a real variable beat in a .env file is its nearest loser, wherever that file ranks. */
export function contendersIn(layers: Layer[], ruleOf: RuleOf): (path: Path) => Contender[] {
  const standingAt = provenanceOf(
    layers.filter((layer) => !layer.lost),
    ruleOf,
  )
  const lostAt = provenanceOf(
    layers.filter((layer) => layer.lost),
    ruleOf,
  )
  return (path) => {
    const [winner, ...losers] = standingAt(path)
    return winner ? [winner, ...lostAt(path), ...losers] : []
  }
}
