import { isTree, type Path } from './tree'

export const MASK = '[secret]'

const SECRET_NAME =
  /passw|passphrase|token(?!iz)|secret|credential|authorization|(private|api|access|signing|encryption)[-_. ]?key|_auth$|(^|[^a-z])(pass|pwd)$/i
const SECRET_CAMEL_CASE_NAME = /[a-z](Pass|Pwd)$/
// People paste passwords unescaped, so one may hold `/` or `@`. Digits and then a slash are a port.
const URL_PASSWORD = /(:\/\/[^\s/:[]*:)(?!\d+[/\s])(?:[^/]*|(?:(?!:\/\/).)*?)@/g
const URL_PARAMETER = /([?&;][\w-]{0,20}(?:password|token|secret|api_?key)=)[^&;\s]+/gi

export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name) || SECRET_CAMEL_CASE_NAME.test(name)
}

export function maskUrls(text: string): string {
  return text.replace(URL_PASSWORD, `$1${MASK}@`).replace(URL_PARAMETER, `$1${MASK}`)
}

export type IsSecret = (path: Path) => boolean

export const hasSecretName: IsSecret = (path) => path.some(isSecretName)

/** A copy that is safe to show. Keys stay visible, so that a masked tree keeps its leaves. */
export function masked(value: unknown, path: Path, isSecret: IsSecret): unknown {
  if (isTree(value)) {
    const entries = Object.entries(value)
    return Object.fromEntries(entries.map(([key, child]) => [key, masked(child, [...path, key], isSecret)]))
  }
  if (value === undefined) return value
  if (isSecret(path)) return MASK
  if (Array.isArray(value)) return value.map((item, index) => masked(item, [...path, `${index}`], isSecret))
  if (typeof value === 'string' || value instanceof URL) return maskUrls(`${value}`)
  const opaque = typeof value === 'object' && value !== null
  // A client or a pool may hold a password anywhere inside it.
  return opaque && !(value instanceof Date || value instanceof RegExp) ? `[${value.constructor.name}]` : value
}
