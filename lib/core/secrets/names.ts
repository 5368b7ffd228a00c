import { isIndex, ownValue, type Path } from '../tree'

// These are tried on a name in snake case.
const SURELY_SECRET =
  /passw|passphrase|passcode|mnemonic|seed_?phrase|(^|_)pepper$|token(?!iz)|secret(?!ar)|credential|authorization|(priv|private|api|access|signing|encryption|jwt|master|session|cookie)_?keys?(_|$)|(_|^|db|smtp|mail|ftp|sql|redis|admin|root|user|key|store|require|bind)(pass|pwd|pw)$|(^|_)(basic_auth|creds|psk|(github|gitlab|azure)_pat)$/
const OFTEN_SECRET = /app_?keys?(_|$)|(^|_)(auth|dsn|salt|jwt|cookie|web_?hook(_ur[li])?)$/
/** Tried on the name as it is, since its words may not be parted as expected: `apikeyprod`, `myTOKENx`. */
const UNMISTAKABLE = /passw|token(?!iz)|secret(?!ar)|apikey(?!board)/i
/** A name that tells about a secret, without holding it. */
const ABOUT_A_SECRET =
  /^(max|min|num)_.*tokens$|tokens_per_|^proxy_pass$|(?<!secret|credentials?|hook)_(ur[li]|endpoint)$|_(length|len|ttl|expiry|expiration|expires(_in)?|lifetime|timeout|interval|age|count|limit|max|min|type|name|path|file|dir|policy|rounds|algorithm|ms|seconds|minutes|days|size|field|stdin)$/
/** Any other `…Key` is taken for a service's, as `stripeKey` is. */
const HARMLESS_KEY =
  /(sort|primary|public|publishable|pub|site|foreign|partition|range|unique|index|lookup|group|routing|cache|storage|object|id|idempotency|row|column|field|item|data|value|label|name|title|message|translation|config|state|project|error|nested|timestamp|s3|i18n|shard|redis|lock|queue|hot|short(cut)?|meta|ctrl|alt|shift|modifier)_key$/
/** An object of such a name holds more than a secret, as `auth` holds the user's name. */
const ONLY_AS_TEXT = /(^|._)(auth|jwt|cookie)$|hook$|(?<!private|api|access|signing|encryption|secret)_key$/

function snakeCase(name: string): string {
  return name
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[^a-zA-Z\d]+/g, '_')
    .toLowerCase()
    .replace(/_?\d+$/, '')
}

export function isSecretName(name: string): boolean {
  // The shell's own variable.
  if (name === 'PWD') return false
  const words = snakeCase(name)
  const hasWord = SURELY_SECRET.test(words) || OFTEN_SECRET.test(words) || UNMISTAKABLE.test(name)
  return hasWord ? !ABOUT_A_SECRET.test(words) : /._key$/.test(words) && !HARMLESS_KEY.test(words)
}

/** Unlike `mapsKey` and `dsn`, whose values are often public. */
export function isSurelySecretName(name: string): boolean {
  return (
    isSecretName(name) &&
    (SURELY_SECRET.test(snakeCase(name)) || UNMISTAKABLE.test(name) || /_auth$/i.test(name))
  )
}

/** Whether the keys on the way to a value say that it is a secret. */
function hasSecretName(path: Path, value?: unknown, isSecret = isSecretName): boolean {
  const keys = path.filter((key) => !isIndex(key))
  const [last = '', parent = 'app'] = [...keys].reverse()
  if (typeof value === 'boolean') return false
  const isCount = keys.some((key) => /tokens$/i.test(key)) && !isSecretName(last.replace(/tokens$/i, ''))
  if (
    typeof value === 'number' &&
    (/tokens$/i.test(last) || isCount || ABOUT_A_SECRET.test(`_${snakeCase(last)}`))
  )
    return false
  // The option of `fetch`.
  if (last === 'credentials' && ['include', 'omit', 'same-origin'].includes(value as string)) return false
  // `stripe.key` and `webhook.url` are read as one name. A list's items have a `key` that is none.
  const isJoined = /^(keys?|url)$/i.test(last) && path[path.length - 2] === keys[keys.length - 2]
  if (isJoined && isSecret(`${parent}_${last}`)) return true
  return keys.some((key) => isSecret(key) && (key === last || !ONLY_AS_TEXT.test(snakeCase(key))))
}

/** Whether a name has a secret's word in it, and only tells about that secret: `token url`. */
export function isAboutSecret(name: string): boolean {
  return ABOUT_A_SECRET.test(snakeCase(name))
}

/** By the keys on the way to it, or by what stands beside it in its `holder`. */
export function looksSecret(path: Path, value: unknown, holder: unknown, isSecret = isSecretName): boolean {
  return hasSecretName(path, value, isSecret) || isNamedByNeighbour(path, value, holder, isSecret)
}

/** The item after `--password` in a list, or the `value` beside `name: 'DB_PASSWORD'`. */
function isNamedByNeighbour(path: Path, value: unknown, holder: unknown, isSecret = isSecretName): boolean {
  if (typeof value === 'boolean') return false
  const key = path[path.length - 1] ?? ''
  if (!Array.isArray(holder)) {
    // The private parts of a JSON Web Key.
    if (/^(d|p|q|dp|dq|qi|k)$/.test(key) && typeof ownValue(holder, 'kty') === 'string') return true
    const name = key === 'value' && ownValue(holder, 'name')
    return typeof name === 'string' && isSecret(name)
  }
  const before: unknown = holder[Number(key) - 1]
  if ((before === '-u' || before === '--user') && holder.includes('curl')) return true
  const isFlag = typeof before === 'string' && /^--?(?!-?no-)[\w-]+$/.test(before)
  return isFlag && isSecret(before) && !(typeof value === 'string' && value.startsWith('--'))
}
