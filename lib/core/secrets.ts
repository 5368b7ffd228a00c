import { isContainer, isObject, isTree, mapValues, type Path } from './tree'

export const MASK = '[secret]'

const SECRET_NAME =
  /passw|passphrase|token(?!iz)|secret|credential|authorization|(private|api|access|signing|encryption)[-_. ]?key|_auth$|(^|[^a-z])(pass|pwd)$/i
const SECRET_CAMEL_CASE_NAME = /[a-z](Pass|Pwd)$/
// People paste passwords unescaped, so one may hold `/` or `@`. Digits and then a slash are a port.
const URL_PASSWORD = /(:\/\/[^\s/:[]*:)(?!\d+[/\s])(?:(?!:\/\/)[^])*@/g
// In a query, a connection string, or JSON that stayed text.
const NAMED_IN_TEXT = /((?:password|token|secret|api_?key)(?:=|": ?))(?:"(?:\\.|[^"\\])*"|[^&;\s]+)/gi

export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name) || SECRET_CAMEL_CASE_NAME.test(name)
}

export function maskInText(text: string): string {
  return text.replace(URL_PASSWORD, `$1${MASK}@`).replace(NAMED_IN_TEXT, `$1${MASK}`)
}

export type IsSecret = (path: Path) => boolean

export const hasSecretName: IsSecret = (path) => path.some(isSecretName)

export type Mask = (value: unknown, path: Path) => unknown

export const unmasked: Mask = (value) => value

/** Makes copies that are safe to show. Keys stay visible, so that a masked tree keeps its leaves. */
export function maskOf(isSecret: IsSecret): Mask {
  return function mask(value, path): unknown {
    if (value === undefined) return value
    if (!isTree(value) && isSecret(path)) return MASK
    if (isContainer(value)) return mapValues(value, (child, key) => mask(child, [...path, key]))
    if (typeof value === 'string' || value instanceof URL) return maskInText(`${value}`)
    // JSON.stringify would throw.
    if (typeof value === 'bigint') return `${value}`
    // A client or a pool may hold a password anywhere inside it.
    const opaque = isObject(value) && !(value instanceof Date || value instanceof RegExp)
    return opaque ? `[${value.constructor.name}]` : value
  }
}
