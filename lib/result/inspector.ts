import { printable } from '../core/display'
import type { Fault } from '../core/fault'
import { describeOrigin, originAt } from '../core/layer'
import type { Problem } from '../core/problem'
import { explain, provenanceOf, type Contender, type Explanation } from '../core/provenance'
import { MASK, maskInText, maskOf, unmasked } from '../core/secrets'
import type { Path } from '../core/tree'
import { describeTypes, typeOf } from '../keys/types'
import type { Manner, Outcome } from './outcome'
import { secrecyOf } from './secrecy'

/** Everything that shows a configuration to a person. A load with nothing to say never makes one. */
export interface Inspector {
  explain(path: Path, value: unknown): Explanation
  mask(values: unknown): unknown
  word(fault: Fault): Problem
}

export function inspect(outcome: Outcome, { shorten, showsSecrets }: Manner): Inspector {
  const { isSecret, scrub } = secrecyOf(outcome)
  const contendersAt = contendersIn(outcome)
  const view = showsSecrets ? unmasked : maskOf(isSecret)

  const show = (value: unknown, path: Path): string => {
    if (Object(value) === value) return value instanceof Date ? 'a date' : describeTypes([typeOf(value)])
    if (isSecret(path)) return MASK
    return typeof value === 'string'
      ? JSON.stringify(maskInText(value).replace(/(?<=^.{80}).+/s, '…'))
      : `${value}`
  }

  return {
    explain: (path, value) => explain(path, value, contendersAt(path), view),
    mask: (values) => view(values, []),

    word({ code, reason, path = [], origin, got, foreign, namesKey }) {
      const [winner] = origin || path.length === 0 ? [] : contendersAt(path)
      origin ??= winner && originAt(winner.layer, winner.path)
      if (foreign)
        reason = maskInText(
          scrub(isSecret(path) ? reason.replace(/(?<=received )["\d-][^]*/i, MASK) : reason),
        )
      if (got !== undefined) reason += `, got ${show(got, path)}`
      const key = path.join('.')
      const message = printable(
        [origin && shorten(describeOrigin(origin)), !namesKey && key, reason].filter(Boolean).join(': '),
      )
      return { code, message, ...(key && { path: key }), ...(origin && { origin }) }
    },
  }
}

/** What a real variable beat in a .env file is its nearest loser, wherever that file ranks. */
function contendersIn({ layers, ruleOf }: Outcome): (path: Path) => Contender[] {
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
