import { isContainer, isObject, isTree, type Path } from '../tree'
import { Raw } from '../raw'
import { looksSecret } from './names'
import { MASK, maskInText, maskKey } from './text'

export { MASK }

/** True to mask a value, false to show it whole, and undefined to mask what its text shows to be secret. */
export type IsSecret = (path: Path, value: unknown) => boolean | undefined

/** Makes what is safe to show. */
export interface Mask {
  /** A copy. A masked tree keeps its leaves. */
  value(value: unknown, path: Path): unknown
  key(key: string): string
}

export const unmasked: Mask = { value: (value) => value, key: (key) => key }

/** `isSecret` has the first word, and the rules decide where it has none. */
export function maskOf(isSecret?: IsSecret, ofKey = maskKey): Mask {
  const mask = (value: unknown, path: Path, holder?: unknown): unknown => {
    if (value === undefined) return value
    const decided = isTree(value) ? false : isSecret?.(path, value)
    if (decided ?? looksSecret(path, value, holder)) return MASK
    if (Array.isArray(value)) return value.map((item, index) => mask(item, [...path, `${index}`], value))
    if (isContainer(value))
      return Object.fromEntries(
        Object.entries(value).map(([key, child]) => [ofKey(key), mask(child, [...path, key], value)]),
      )
    if (typeof value === 'string' || value instanceof URL)
      return decided === false ? `${value}` : maskInText(`${value}`)
    // JSON.stringify would throw.
    if (typeof value === 'bigint') return `${value}`
    if (value instanceof Raw) return '[raw]'
    // A client or a pool may hold a password anywhere inside it.
    const opaque = isObject(value) && !(value instanceof Date || value instanceof RegExp)
    return opaque ? `[${value.constructor.name}]` : value
  }
  return { value: mask, key: ofKey }
}
