import { lastOfEach } from '../../../core/lists'
import { mentionsIn, type Mention, type TypedArgs, type TypedFlag } from './typed-flag'

interface Result {
  values: Record<string, unknown>
  positionals: string[]
  tokens?: { kind: string; name?: string; rawName?: string }[]
}

export function typedInParseArgs(parsed: object, args: readonly string[]): TypedArgs {
  const { values, positionals, tokens } = parsed as Result
  const mentions = tokens
    ? tokens.flatMap(({ name, rawName }) => (name && rawName ? [[name, rawName] as const] : []))
    : spellingsIn(args, values)
  const spellings = new Map(mentions)
  // The last of `--color` and `--no-color` wins, also where they are two options.
  const flags = lastOfEach(mentions.map(([key]) => key)).map((key): TypedFlag => ({
    key,
    spellings: [spellings.get(key) as string],
    value: values[key],
  }))
  return { flags, operands: positionals }
}

/** Without tokens nothing says which key a letter is for. But keys stand in the order typed, and defaults come last. */
function spellingsIn(args: readonly string[], values: Result['values']): (readonly [string, string])[] {
  const mentions: [key: string, spelling: string][] = []
  const spellings = new Map<string, string>()
  const keyOfLetter = new Map<string, string | undefined>()
  const isSwitch = (letter: string): boolean =>
    typeof [values[keyOfLetter.get(letter) ?? '']].flat()[0] !== 'string'

  const holds = (key: string | undefined, text: unknown): boolean => [values[key ?? '']].flat().includes(text)
  const keyFor = ({ spelling, text }: Mention): string | undefined => {
    const next = Object.keys(values).find((key) => !spellings.has(key))
    if (holds(next, text)) return next
    // The letter may repeat an option that was typed in full.
    if ([...spellings.keys()].some((key) => holds(key, text))) return undefined
    return holds(next, true) || args.filter((arg) => arg === spelling).length > 1 ? next : undefined
  }

  for (const mention of mentionsIn(args, isSwitch, () => true)) {
    const { spelling, name } = mention
    if (!spelling.startsWith('--') && !keyOfLetter.has(name)) keyOfLetter.set(name, keyFor(mention))
    const key = spelling.startsWith('--')
      ? [name, name.replace(/^no-/, '')].find((each) => each in values)
      : keyOfLetter.get(name)
    if (key === undefined) continue
    spellings.set(key, spelling)
    mentions.push([key, spelling])
  }
  return mentions
}
