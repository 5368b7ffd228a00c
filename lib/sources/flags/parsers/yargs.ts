import { isDeepStrictEqual } from 'node:util'
import type { Context } from '../../../context/context'
import { warningAt } from '../../../core/reporter'
import { leavesOf, valueAt, type Tree } from '../../../core/tree'
import { fold } from '../../../keys/shape'
import { mentionsIn, type TypedArgs, type TypedFlag } from './typed-flag'

/** yargs' result mixes what was typed with defaults, aliases and twins. The arguments tell them apart. */
export function typedInYargs(parsed: object, context: Context): TypedArgs {
  const argv = parsed as Tree
  const valueOf = (key: string): unknown => valueAt(argv, key.split('.'))
  const keys = leavesOf(argv)
    .map(([path]) => path.join('.'))
    .filter((key) => !['_', '$0', '--'].includes(key))
  const operands = [argv._, argv['--'] ?? []].flat().map(String)
  const keyOf = (name: string): string | undefined =>
    valueOf(name) !== undefined ? name : keys.find((key) => name.length > 1 && fold(key) === fold(name))

  // To yargs, `-abc` is three flags.
  const mentions = [...mentionsIn(withoutTail(context.args, operands), () => true)].flatMap((mention) => {
    const key = keyOf(mention.name) ?? keyOf(mention.name.replace(/^no-/, ''))
    if (key !== undefined) return [{ ...mention, key }]
    if (!operands.some((operand) => operand.startsWith(mention.spelling)))
      context.warn(
        warningAt(
          'RCASCADE_IGNORED',
          { kind: 'args', name: mention.spelling },
          'not read: it is missing from the result of yargs, as under strip-aliased',
        ),
      )
    return []
  })
  const typed = new Set(mentions.map(({ key }) => key))

  /** An alias stands right after the key that was typed, with the same value. So may the first default. */
  const meantBy = (key: string): string => {
    const following = keys.includes(key) ? keys.slice(keys.indexOf(key) + 1) : []
    const end = following.findIndex((other) => !isDeepStrictEqual(valueOf(other), valueOf(key)))
    const alike = following.slice(0, end < 0 ? undefined : end).filter((other) => other.length > 1)
    const isKnown = (name: string): boolean =>
      context.engine.known().matches(name).length > 0 ||
      context.claims.isClaimed(`--${name}`, 'chooses a file')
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
          .find(
            (other) => other.length > 1 && typed.has(other) && isDeepStrictEqual(valueOf(other), argv[key]),
          )
      : undefined

  const flags = new Map<string, TypedFlag>()
  for (const { key, spelling, text } of mentions) {
    const meant = meantBy(key)
    flags.set(fold(meant), { key: meant, spellings: [spelling], value: valueOf(key), text })
  }
  return { flags: [...flags.values()], operands }
}

/** Without the arguments at the end that yargs left as operands. Under `halt-at-non-option` they may look like flags. */
function withoutTail(args: readonly string[], operands: string[]): readonly string[] {
  let count = 0
  const isSame = (arg = '', operand?: string): boolean => arg === operand || `${Number(arg)}` === operand
  while (count < args.length && isSame(args.at(-1 - count), operands.at(-1 - count))) count++
  // The first of them may be a flag's value as well.
  return args.slice(0, args.length - count + (args[args.length - count]?.startsWith('-') ? 0 : 1))
}
