import { printable } from '../core/display'
import type { Fault } from '../core/fault'
import { describeOrigin, originAt } from '../core/layer'
import { explain, provenanceOf, type Claim, type Explanation } from '../core/provenance'
import { hasSecretName, MASK, maskInText, maskOf, unmasked, type IsSecret } from '../core/secrets'
import { isContainer, isIndex, valueAt, type Path } from '../core/tree'
import { describeTypes } from '../keys/convert'
import { fold, typeOf, type Shape } from '../keys/shape'
import type { Problem } from '../core/problem'
import type { Ledger, UnknownKey } from '../engine/ledger'

/** Everything that shows a configuration to a person. A load with nothing to say never makes one. */
export interface Inspector {
  explain(path: Path, value: unknown): Explanation
  mask(values: unknown): unknown
  word(fault: Fault): Problem
  /** With `always`, also a key that is near no declared one. */
  unknownKey(key: UnknownKey, always: boolean): Fault[]
}

/** What Node adds, and a page does not pay for. */
export interface Manner {
  /** What to say after an unknown key, if it is near a declared one. */
  hintFor?: (path: Path, shape: Shape) => string | undefined
  /** In place of the plain provenance of the layers. */
  claimsAt?: (path: Path) => Claim[]
  shorten?: (place: string) => string
  /** In views only. Messages mask secrets all the same. */
  showsSecrets?: boolean
}

export function inspect(
  ledger: Ledger,
  output: unknown,
  {
    claimsAt = provenanceOf(ledger.layers, ledger.ruleOf),
    hintFor,
    shorten = String,
    showsSecrets,
  }: Manner = {},
): Inspector {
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

  const view = showsSecrets ? unmasked : maskOf(isSecret)

  const show = (value: unknown, path: Path): string => {
    if (Object(value) === value) return describeTypes([typeOf(value)])
    if (isSecret(path)) return MASK
    return typeof value === 'string'
      ? JSON.stringify(maskInText(value).replace(/(?<=^.{80}).+/s, '…'))
      : `${value}`
  }

  return {
    explain: (path, value) => explain(path, value, claimsAt(path), view),
    mask: (values) => view(values, []),

    word({ code, reason, path = [], origin, got, foreign, namesKey }) {
      const [winner] = origin || path.length === 0 ? [] : claimsAt(path)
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

    unknownKey({ path, shape, origin }, always) {
      const hint = hintFor?.(path, shape)
      const reason = `unknown key "${path.join('.')}"${hint ?? ''}`
      return hint || always
        ? [{ code: 'RCASCADE_UNKNOWN_KEY', reason, path, origin: origin(), namesKey: true }]
        : []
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
