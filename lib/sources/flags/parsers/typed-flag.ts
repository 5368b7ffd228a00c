export interface TypedFlag {
  /** The parser's name for it, with dots to nest. */
  key: string
  /** As messages give it, then its other spellings. */
  spellings: [string, ...string[]]
  value: unknown
  /** The argument that may be its value. */
  text?: string | undefined
  /** It was typed several times, so a list may only be the parser's way to keep all of them. */
  isRepeated?: boolean
}

export interface TypedArgs {
  flags: TypedFlag[]
  operands: string[]
}

export interface Mention {
  spelling: string
  name: string
  text: string | undefined
}

/**
 * The flags among the arguments, for a parser whose result mixes them with its defaults. `isSwitch` is asked for each
 * letter of `-abc`, which ends at the first that takes a value. `isSign` tells whether another character is a flag,
 * as in `-4`, or starts a value.
 */
export function* mentionsIn(
  args: readonly string[],
  isSwitch: (letter: string) => boolean,
  isSign: (sign: string, arg: string, at: number) => boolean,
): Generator<Mention> {
  for (const [index, arg] of args.entries()) {
    if (arg === '--') return
    const [, long, attached = args[index + 1]] = /^--([^=]+)(?:=(.*))?$/s.exec(arg) ?? []
    if (long) yield { spelling: `--${long}`, name: long, text: attached }
    const letters = /^-[^-]/.test(arg) ? [...arg.slice(1)] : []
    for (const [at, name] of letters.entries()) {
      if (!/\p{L}/u.test(name) && !isSign(name, arg, at)) break
      yield { spelling: `-${name}`, name, text: arg.slice(at + 2).replace(/^=/, '') || args[index + 1] }
      if (!isSwitch(name)) break
    }
  }
}
