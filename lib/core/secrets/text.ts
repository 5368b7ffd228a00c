import { isAboutSecret, isSecretName } from './names'

export const MASK = '[secret]'

// People paste passwords unescaped, so one may hold `/` or `@`.
const URL_USER = /\b([a-z][\w+.-]{0,30}):\/\/([^\s/:[@?#]*)(?::((?:(?!:\/\/)[^])*))?@/gi
const FORMS = [
  /-----BEGIN [A-Z ]*PRIVATE KEY[^]*?(?:-----END [A-Z ]*-----|$)/,
  /(?<=\bBearer )(?!(?:token|auth[a-z]*)\b(?![-.]))[\w.~+/=-]+/,
  /(?<=\bBasic )(?=\S*[\d=])[\w+/=]{8,}/,
  // Oracle's jdbc:oracle:thin:user/password@host, and a URL that has lost a slash
  /(?<=\bjdbc:oracle:\w{1,8}:[^\s/@]{1,128}\/|^[a-z]{2,16}:\/[^\s/:@]{1,128}:).*(?=@)/,
  // Go's MySQL driver: user:password@tcp(host)/name
  /(?<=:)(?<=^[\w.-]+:)(?!\/\/).*(?=@(?:tcp|unix)\()/,
  /\b(?:gh[pousr]_|github_pat_|glpat-|xox[a-z]-|xapp-|hv[sbr]\.|AGE-SECRET-KEY-|[sr]k_(?:live|test)_|whsec_|A[KS]IA|AIza|SG\.|eyJ)[\w.-]{8,}/,
  /\b(?:sk-[\w-]{20,}|(?:npm|hf)_[a-zA-Z\d]{30,})/,
  /(?<=hooks\.slack\.com\/|discord(?:app)?\.com\/api\/webhooks\/|\.office\.com\/webhook(?:b2)?\/)\S+/,
  /(?<=api\.telegram\.org\/(?:file\/)?bot)\d+:[\w-]+/,
  /(?<=\s(?:-u ?|--user[ =])["']?[^\s:"']{1,128}:)(?<=\bcurl\b.{1,512})[^\s"']+/,
  // The private part of a JSON Web Key that stayed text.
  /(?<="(?:d|p|q|dp|dq|qi|k)": ?")[\w-]{22,}/,
]
const BY_FORM = new RegExp(FORMS.map(({ source }) => source).join('|'), 'g')
// In a query, a connection string, a header, a command, or JSON that stayed text.
const NAME_IN_TEXT =
  /(?<![\w-])(?:(--[\w-]{1,40}) +(?!-)|([\w-]{1,40})(?: ?= ?|\\?["'] ?: ?)|([A-Z][a-z]*(?:-[\w-]{1,40}|zation)): ?)/g
const VALUE_IN_QUERY = /[^&\s]*/y
/** Up to a semicolon if one is near, as in a connection string. */
const VALUE_IN_TEXT = /"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'|\{[^}]{0,256}\}|[^;\n]{0,256}(?=;)|[^;&\s]*/y
const REST_OF_LINE = /.*/y

export function maskInText(text: string, isSecret = isSecretName): string {
  return maskNamedValues(text.replace(URL_USER, maskUser).replace(BY_FORM, MASK), isSecret)
}

function maskUser(
  whole: string,
  scheme: string,
  user: string,
  password: string | undefined,
  at: number,
  text: string,
): string {
  // An image's tag, and then its digest.
  if (text.startsWith('sha256:', at + whole.length)) return whole
  const isWeb = /http|^wss?$/i.test(scheme)
  if (password === undefined) return isWeb || /^(redis|nats)/.test(scheme) ? `${scheme}://${MASK}@` : whole
  // What looked like a password may be a port, and then a query or a path with an @ in it.
  const isPath =
    isWeb && /^\d+\//.test(password) && (/\.|^localhost$/.test(user) || !/^\d+\/[^/]+$/.test(password))
  const leadsToHost =
    /^\d+,[^\s,]*$/.test(password) &&
    /^[\w.-]+(:\d|\/)/.test(text.slice(at + whole.length, at + whole.length + 256))
  if (isPath || (/^\d+([\s,;]|[^?#]*[?#].*=)/.test(password) && !leadsToHost)) return whole
  return `${scheme}://${['', 'x-oauth-basic'].includes(password) || user.length >= 20 ? MASK : user}:${MASK}@`
}

function maskNamedValues(text: string, isSecret: (name: string) => boolean): string {
  let masked = ''
  let from = 0
  for (const { 0: opening, 1: flag, 2: key, 3: header, index } of text.matchAll(NAME_IN_TEXT)) {
    const name = flag ?? key ?? header ?? ''
    const isInQuery = text[index - 1] === '?' || text[index - 1] === '&'
    const isSignature = isInQuery && /^(sig|.*signature)$/i.test(name)
    if (index < from || !(isSignature || isSecret(isInQuery && /^key$/i.test(name) ? 'serviceKey' : name)))
      continue
    const start = index + opening.length
    // The last entry of a connection string, and a header, may hold spaces too.
    const runsToEnd = header || (text[index - 1] === ';' && !text.includes(';', start))
    const pattern = runsToEnd ? REST_OF_LINE : isInQuery ? VALUE_IN_QUERY : VALUE_IN_TEXT
    pattern.lastIndex = start
    const value = pattern.exec(text)?.[0] ?? ''
    if (/^(|true|false)$/i.test(value)) continue
    masked += text.slice(from, start) + MASK
    from = start + value.length
  }
  return masked + text.slice(from)
}

/** A typo may leave a secret in a key: ini's `password hunter2`, or YAML's `{password:hunter2}`. */
export function maskKey(key: string): string {
  return maskKeyBy(isSecretName, key)
}

export function maskKeyBy(isSecret: (name: string) => boolean, key: string): string {
  if (!/[\s:=]/.test(key)) return key
  const gap = [...key.slice(0, 80).matchAll(/[\s:=]+(?=.)/g)].find(({ index }) =>
    isSecret(key.slice(0, index)),
  )
  const isOneName = isAboutSecret(key) || /^\W*(key|id)$/i.test(key.slice(gap?.index))
  return gap && !isOneName ? key.slice(0, gap.index) + gap[0] + MASK : maskInText(key)
}
