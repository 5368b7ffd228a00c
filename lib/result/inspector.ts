import { printable } from '../core/display'
import { describeOrigin, originAt, shortened } from '../core/layer'
import { explain, provenanceOf, type Explanation } from '../core/provenance'
import { MASK, maskOf, unmasked } from '../core/secrets/mask'
import { maskInText, maskKey as maskKeyByRules } from '../core/secrets/text'
import type { Path } from '../core/tree'
import { describeTypes, typeOf } from '../keys/types'
import type { Outcome, Wording } from './outcome'
import { secrecyOf, type Secrecy } from './secrecy'

/** Everything that shows a configuration to a person. A load with nothing to say never makes one. */
export interface Inspector extends Wording, Pick<Secrecy, 'isKnownSecret'> {
  explain(path: Path, value: unknown): Explanation
  mask(values: unknown): unknown
}

export function inspect(outcome: Outcome, showsSecrets = false): Inspector {
  const { isSecret, isKnownSecret, scrub } = secrecyOf(outcome)
  const { maskKey = maskKeyByRules } = outcome
  const givenAt = provenanceOf(outcome.layers, outcome.ruleOf)
  const view = showsSecrets ? unmasked : maskOf(isSecret, maskKey)

  const show = (value: unknown, path: Path): string => {
    if (Object(value) === value) return value instanceof Date ? 'a date' : describeTypes([typeOf(value)])
    if (isSecret(path, value)) return MASK
    return typeof value === 'string'
      ? JSON.stringify(maskInText(value).replace(/(?<=^.{80}).+/s, '…'))
      : `${value}`
  }

  return {
    explain: (path, value) => explain(path, value, givenAt(path), view),
    givenAt,
    isKnownSecret,
    mask: (values) => view.value(values, []),

    word({ code, reason, path = [], origin, got, foreign, namesKey, advice = '' }) {
      const [winner] = origin || path.length === 0 ? [] : givenAt(path)
      origin ??= winner && originAt(winner.layer, winner.path)
      if (foreign)
        reason = maskInText(
          scrub(isSecret(path, undefined) ? reason.replace(/(?<=received )["\d-][^]*/i, MASK) : reason),
        )
      if (got !== undefined) reason += `, got ${show(got, path)}`
      reason += advice
      const key = path.map(maskKey).join('.')
      if (namesKey) reason = reason.replace(path.join('.'), () => key)
      const message = printable(
        [origin && shortened(describeOrigin(origin), outcome.context.cwd), !namesKey && key, reason]
          .filter(Boolean)
          .join(': '),
      )
      return { code, message, ...(key && { path: key }), ...(origin && { origin }) }
    },
  }
}
