import type { TypedArgs, TypedFlag } from './typed-flag'

/** The part of commander's `Command` that is needed. */
interface Command {
  parent?: Command | null
  commands: Command[]
  options: { long?: string; short?: string; negate: boolean; implied?: object; attributeName(): string }[]
  args: string[]
  name(): string
  aliases(): string[]
  getOptionValue(key: string): unknown
  getOptionValueSource(key: string): string | undefined
}

export function typedInCommand(parsed: object): TypedArgs {
  const commands = lineOf(parsed as Command)
  return { flags: commands.flatMap(typedIn), operands: [...(commands.at(-1)?.args ?? [])] }
}

/** The flags that a user could type, if `parsed` is a command. */
export function optionsOfCommand(parsed: object): { key: string; flags: string[] }[] {
  if (!('getOptionValueSource' in parsed)) return []
  return lineOf(parsed as Command)
    .flatMap(({ options }) => options.filter(({ negate }) => !negate))
    .map((option) => ({ key: option.attributeName(), flags: [option.long ?? [], option.short ?? []].flat() }))
}

/** From the program down to the subcommand that ran, through the given one. */
function lineOf(command: Command): Command[] {
  const above = (each: Command): Command[] => (each.parent ? [...above(each.parent), each.parent] : [])
  const below = ({ commands, args }: Command): Command[] => {
    const isNamed = (each: Command): boolean => [each.name(), ...each.aliases()].includes(args[0] ?? '')
    // A default subcommand runs without being named.
    const ran = commands.find(isNamed) ?? commands.find((each) => typedIn(each).length > 0)
    return ran ? [ran, ...below(ran)] : []
  }
  return [...above(command), command, ...below(command)]
}

function typedIn(command: Command): TypedFlag[] {
  const keys = new Set(command.options.map((option) => option.attributeName()))
  return [...keys]
    .filter((key) => command.getOptionValueSource(key) === 'cli')
    .flatMap((key) => {
      const value = command.getOptionValue(key)
      // `--color` and `--no-color` share a key.
      const twins = command.options.filter((option) => option.attributeName() === key)
      const { long, short, implied } =
        twins.find(({ negate }) => negate === (value === false)) ?? twins[0] ?? {}
      const spellings: TypedFlag['spellings'] = [long ?? short ?? key, ...(short ? [short] : [])]
      const following = Object.keys(implied ?? {}).filter(
        (other) => command.getOptionValueSource(other) === 'implied',
      )
      return [key, ...following].map((each) => ({
        key: each,
        value: command.getOptionValue(each),
        spellings,
      }))
    })
}
