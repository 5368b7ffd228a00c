// Masks err towards hiding. A build may stop only for what is surely secret.
import { jsonOr } from '../../core/json'
import { isSurelySecretName, looksSecret } from '../../core/secrets/names'
import { maskInText } from '../../core/secrets/text'
import { ownValue, type Path } from '../../core/tree'

/** What services hand out for use in a page: Sentry, Stripe and Clerk, Mapbox, PostHog, Supabase. */
const PUBLIC_BY_DESIGN =
  /^https?:\/\/[a-z\d]+@[^\s/@]+(?:\/[\w-]+)*\/\d+$|\b(?:pk_(?:live|test)_|pk\.eyJ|phc_|sb_publishable_)[\w.=$-]+/g
const JWT = /\beyJ[\w-]+\.([\w-]+)\.[\w-]+/g

export function judge(path: Path, value: unknown, holder: unknown): 'public' | 'unsure' | 'secret' {
  const text = typeof value === 'string' ? withoutPublicParts(value) : undefined
  if (text === '' && value !== '') return 'public'
  const isNamed = looksSecret(path, value, holder, isSurelySecretName)
  return isNamed || (text !== undefined && showsSecret(text)) ? 'secret' : 'unsure'
}

function withoutPublicParts(text: string): string {
  const isAnonymous = (claims: string): boolean =>
    ownValue(jsonOr(Buffer.from(claims, 'base64url').toString()), 'role') === 'anon'
  return text
    .replace(PUBLIC_BY_DESIGN, '')
    .replace(JWT, (token, claims) => (isAnonymous(claims) ? '' : token))
}

/** Google's keys look the same for pages and for servers, and a URL's user may be just a name. */
function showsSecret(text: string): boolean {
  const rest = text.replace(/\bAIza/g, '').replace(/:\/\/([^\s/:@]+)@/g, ' $1 ')
  return maskInText(rest, isSurelySecretName) !== rest
}
