import { isDeepStrictEqual } from 'node:util'
import type { Context } from '../../../context/context'
import { valueAt, type Tree } from '../../../core/tree'
import { fold } from '../../../keys/shape'
import { mentionsIn, type TypedArgs, type TypedFlag } from './typed-flag'

/** yargs' result mixes what was typed with defaults, aliases and twins. The arguments tell them apart. */
export function typedInYargs(parsed: object, context: Context): TypedArgs {
  const argv = parsed as Tree
  const keys = Object.keys(argv).filter((key) => !['_', '$0', '--'].includes(key))
  const keyOf = (name: string): string | undefined =>
    valueAt(argv, name.split('.')) !== undefined
      ? name
      : keys.find((key) => name.length > 1 && fold(key) === fold(name))

  // To yargs, `-abc` is three flags.
  const mentions = [...mentionsIn(context.args, () => true)].flatMap((mention) => {
    const key = keyOf(mention.name) ?? keyOf(mention.name.replace(/^no-/, ''))
    return key === undefined ? [] : [{ ...mention, key }]
  })
  const typed = new Set(mentions.map(({ key }) => key))

  /** An alias stands right after the key that was typed, with the same value. So may the first default. */
  const meantBy = (key: string): string => {
    const following = keys.includes(key) ? keys.slice(keys.indexOf(key) + 1) : []
    const end = following.findIndex((other) => !isDeepStrictEqual(argv[other], argv[key]))
    const alike = following.slice(0, end < 0 ? undefined : end).filter((other) => other.length > 1)
    const isKnown = (name: string): boolean => context.known().matches(name).length > 0
    if (isKnown(key)) return key
    if (key.length === 1) return earlierAlias(key) ?? alike[0] ?? key
    const mayBeDefault = typeof argv[key] === 'boolean' && !following.some((other) => typed.has(other))
    return (mayBeDefault ? undefined : alike.find((other) => !typed.has(other) && isKnown(other))) ?? key
  }
  /** For `--port 1 -p 2`, where the letter came along with the long name. */
  const earlierAlias = (key: string): string | undefined =>
    Array.isArray(argv[key])
      ? keys
          .slice(0, keys.indexOf(key))
          .find((other) => other.length > 1 && typed.has(other) && isDeepStrictEqual(argv[other], argv[key]))
      : undefined

  const flags = new Map<string, TypedFlag>()
  for (const { key, spelling, text } of mentions) {
    const meant = meantBy(key)
    flags.set(fold(meant), { key: meant, spellings: [spelling], value: valueAt(argv, key.split('.')), text })
  }
  return { flags: [...flags.values()], operands: [argv._, argv['--'] ?? []].flat().map(String) }
}
