import { sep } from 'node:path'
import { provenanceOf, type Claim } from '../core/provenance'
import type { Path } from '../core/tree'
import type { Shape } from '../keys/shape'
import { suggest } from '../keys/suggest'
import { inspect, type Inspector } from '../result/inspector'
import type { Ledger } from '../engine/ledger'

type ClaimsAt = (path: Path) => Claim[]

/** The inspector, with suggestions for typos and with paths relative to the working folder. */
export function inspectInNode(
  ledger: Ledger,
  output: unknown,
  cwd: string | undefined,
  showsSecrets?: boolean,
): Inspector {
  const shorten = (place: string): string =>
    cwd && place.startsWith(cwd + sep) ? place.slice(cwd.length + 1) : place
  const [standing, lost] = [false, true].map((isLost) =>
    provenanceOf(
      ledger.layers.filter((layer) => !!layer.lost === isLost),
      ledger.ruleOf,
    ),
  ) as [ClaimsAt, ClaimsAt]
  // What a real variable beat in a .env file is its nearest loser, wherever that file ranks.
  const claimsAt: ClaimsAt = (path) => {
    const [winner, ...losers] = standing(path)
    return winner ? [winner, ...lost(path), ...losers] : []
  }
  return inspect(ledger, output, { claimsAt, hintFor, shorten, showsSecrets })
}

function hintFor(path: Path, shape: Shape): string | undefined {
  const near = suggest(path.at(-1) as string, shape)
  if (!near) return undefined
  const meant = [...path.slice(0, -1), ...near].join('.')
  return meant === path.join('.') ? '; a dot does not nest here' : `; did you mean "${meant}"?`
}
