import { printable, showValue } from '../core/display'
import { describeOrigin, type Origin } from '../core/layer'
import { explain, originOf, provenanceOf, type Explanation } from '../core/provenance'
import { hasSecretName, MASK, masked, maskInText, type IsSecret } from '../core/secrets'
import { isContainer, isIndex, valueAt, type Path } from '../core/tree'
import { describeTypes } from '../keys/convert'
import { fold, typeOf } from '../keys/shape'
import { suggest } from '../keys/suggest'
import type { Problem } from './config-error'
import type { Finding } from './finding'
import type { Ledger, UnknownKey } from './ledger'

/** Everything that shows a configuration to a person. A load with nothing to say never makes one. */
export interface Inspector {
  explain(path: Path, value: unknown): Explanation
  mask(values: unknown): unknown
  word(finding: Finding): Problem
  /** With `always`, also a key that is near no declared one. */
  unknownKey(key: UnknownKey, always: boolean): Finding[]
}

export function inspect(ledger: Ledger, output: unknown): Inspector {
  const claimsAt = provenanceOf(ledger.layers, ledger.ruleOf)
  const isListed = pathMatcher(ledger.secrets)
  const isSecretKey: IsSecret = (path) => hasSecretName(path) || isListed(path)
  let secretTexts: string[] | undefined

  const scrub = (text: string): string =>
    (secretTexts ??= secretsIn(ledger, isSecretKey)).reduce((rest, secret) => without(secret, rest), text)

  /** A schema may move a secret to another key, or build a text around it. */
  const isSecret: IsSecret = (path) => {
    const value = valueAt(output, path)
    return (
      isSecretKey(path) ||
      (typeof value === 'string' && value !== valueAt(ledger.values, path) && scrub(value) !== value)
    )
  }

  const show = (value: unknown, path: Path): string => {
    if (isContainer(value)) return describeTypes([typeOf(value)])
    return isSecret(path) ? MASK : showValue(masked(value, path, isSecret)).replace(/(?<=^.{80}).+/, '…')
  }

  const shorten = (origin: Origin): string => {
    const place = describeOrigin(origin)
    const inside =
      origin.kind === 'file' &&
      ledger.cwd &&
      place.startsWith(ledger.cwd) &&
      /[\\/]/.test(place.charAt(ledger.cwd.length))
    return inside ? place.slice((ledger.cwd as string).length + 1) : place
  }

  return {
    explain: (path, value) => explain(path, value, claimsAt(path), isSecret),
    mask: (values) => masked(values, [], isSecret),

    word({ code, reason, path = [], origin, got, foreign, namesKey }) {
      const [winner] = origin || path.length === 0 ? [] : claimsAt(path)
      origin ??= winner && originOf(winner)
      if (foreign)
        reason = maskInText(
          scrub(isSecret(path) ? reason.replace(/(?<=received )["\d-][^]*/i, MASK) : reason),
        )
      if (got !== undefined) reason += `, got ${show(got, path)}`
      const key = path.join('.')
      const message = printable(
        [origin && shorten(origin), !namesKey && key, reason].filter(Boolean).join(': '),
      )
      return { code, message, ...(key && { path: key }), ...(origin && { origin }) }
    },

    unknownKey({ path, shape, origin }, always) {
      const near = suggest(path.at(-1) as string, shape)
      if (!near && !always) return []
      const key = path.join('.')
      const meant = near && [...path.slice(0, -1), ...near].join('.')
      const hint = meant === key ? '; a dot does not nest here' : meant ? `; did you mean "${meant}"?` : ''
      return [
        {
          code: 'RCASCADE_UNKNOWN_KEY',
          reason: `unknown key "${key}"${hint}`,
          path,
          origin: origin(),
          namesKey: true,
        },
      ]
    },
  }
}

/** Matches the paths and all below them. `*` is any key. An index is taken for `*`, since appending shifts items. */
function pathMatcher(paths: Path[]): IsSecret {
  interface Branch extends Map<string, Branch> {
    ends?: boolean
  }
  const root: Branch = new Map()
  for (const path of paths) {
    let branch = root
    for (const key of path) {
      const name = isIndex(key) ? '*' : fold(key)
      branch = branch.get(name) ?? (branch.set(name, new Map()).get(name) as Branch)
    }
    branch.ends = true
  }
  const matches = (branch: Branch | undefined, [key, ...rest]: Path): boolean =>
    !!branch &&
    (branch.ends ?? (key !== undefined && [fold(key), '*'].some((name) => matches(branch.get(name), rest))))
  return (path) => paths.length > 0 && matches(root, path)
}

/** The longest first, since one secret may hold another. */
function secretsIn({ layers }: Ledger, isSecret: IsSecret): string[] {
  const texts = new Set<string>()
  const collect = (value: unknown, path: Path): void => {
    if (isContainer(value)) for (const [key, child] of Object.entries(value)) collect(child, [...path, key])
    else if (/string|number/.test(typeof value) && isSecret(path)) texts.add(`${value}`.trim())
  }
  for (const { data } of layers) collect(data, [])
  return [...texts].filter(Boolean).sort((one, other) => other.length - one.length)
}

/** A short secret is masked only as a whole word, or it would take the message with it. */
function without(secret: string, text: string): string {
  if (secret.length > 5) return text.replaceAll(secret, MASK)
  return text.replace(/\w+/g, (word) => (word === secret ? MASK : word))
}
