export interface TypedFlag {
  /** The parser's name for it, with dots to nest. */
  key: string
  /** As messages give it, then its other spellings. */
  spellings: [string, ...string[]]
  value: unknown
  /** The argument that may be its value. */
  text?: string | undefined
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
 * letter of `-abc`, which ends at the first that takes a value.
 */
export function* mentionsIn(
  args: readonly string[],
  isSwitch: (letter: string) => boolean,
): Generator<Mention> {
  for (const [index, arg] of args.entries()) {
    if (arg === '--') return
    const [, long, attached = args[index + 1]] = /^--([^=]+)(?:=(.*))?$/s.exec(arg) ?? []
    if (long) yield { spelling: `--${long}`, name: long, text: attached }
    const letters = /^-[a-z]/i.test(arg) ? [...arg.slice(1)] : []
    for (const [at, name] of letters.entries()) {
      if (!/[a-z]/i.test(name)) break
      yield { spelling: `-${name}`, name, text: arg.slice(at + 2).replace(/^=/, '') || args[index + 1] }
      if (!isSwitch(name)) break
    }
  }
}
