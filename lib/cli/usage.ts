import { parseArgs } from 'node:util'
import {
  COMMAND_SYNONYMS,
  COMMANDS,
  FLAG_SYNONYMS,
  FLAGS,
  NOT_IN_A_TOOL,
  PLACES,
  type Command,
  type Flags,
  type Syntax,
} from './commands'

export interface Request {
  command: Command
  app: string
  key: string | undefined
  /** What to set, add or remove, by its key. */
  values: [key: string, text: string][]
  flags: Flags
  /** What follows `--`. */
  appArgs: string[]
  /** How to type another command for the same app. */
  commandLine(command: Command): string
}

export class UsageError extends Error {}

const TAKE_A_VALUE = ['set', 'add', 'remove']

/** With `tool`, these are the arguments of that tool's `config` command, which name no app. */
export function parseCommandLine(
  args: readonly string[],
  tool?: string,
): Request | { helpFor: Command | undefined } | 'version' {
  const end = args.includes('--') ? args.indexOf('--') : args.length
  const isOffered = (name: string): boolean => !tool || !NOT_IN_A_TOOL.includes(name)
  const offered = (Object.keys(COMMANDS) as Command[]).filter(isOffered)
  const masked = withValuesMasked(args.slice(0, end), tool)
  const { values, tokens } = parseArgs({ args: masked, options: FLAGS, strict: false, tokens: true })
  const flags = values as Flags
  const [word, ...operands] = tokens.flatMap(({ kind, index }) =>
    kind === 'positional' ? (args[index] ?? []) : [],
  )
  const named = (given = ''): string => COMMAND_SYNONYMS.get(given) ?? given
  if (masked.includes('--help') || masked.includes('-h') || word === 'help')
    return { helpFor: offered.find((each) => each === named(word === 'help' ? operands[0] : word)) }
  if (flags.version && !tool) return 'version'

  for (const token of tokens) {
    if (token.kind !== 'option') continue
    const { rawName, value, inlineValue } = token
    if (!Object.hasOwn(FLAGS, token.name) || !isOffered(token.name))
      throw unknownFlag(rawName, word, operands.length, tool)
    const takesValue = FLAGS[token.name as keyof Flags].type === 'string'
    if (takesValue && (!value || (!inlineValue && value.startsWith('--'))))
      throw new UsageError(`${rawName} needs a value`)
    if (!takesValue && value !== undefined) throw new UsageError(`${rawName} takes no value`)
  }
  const command = oneOf('command', word && named(word), offered)
  const app = tool ?? operands.shift()
  if (app === undefined) throw new UsageError(`name the app, as in: rcascade ${command} myapp`)
  const commandLine = (other: Command): string =>
    tool ? `${tool} config ${other}` : `rcascade ${other} ${app}${flags.rc ? ' --rc' : ''}`

  const appArgs = args.slice(end + 1)
  const takesValue = TAKE_A_VALUE.includes(command)
  const arePairs = (): boolean =>
    takesValue &&
    operands.length > 0 &&
    operands.every(isPair) &&
    (command === 'set' || operands.length === 1)
  // As for git, `--` may end the flags.
  while (takesValue && operands.length < 2 && !arePairs() && appArgs.length > 0)
    operands.push(appArgs.shift() as string)
  if (takesValue && !arePairs() && isPair(operands[0] ?? ''))
    throw new UsageError('too many arguments; put KEY=VALUE in quotes')
  if (!arePairs()) checkOperands(command, operands, commandLine(command))
  checkCombination(command, flags, isOffered)
  const pairs: Request['values'] = arePairs()
    ? operands.map(splitPair)
    : takesValue
      ? [operands as [string, string]]
      : []
  return { command, app, key: pairs[0]?.[0] ?? operands[0], values: pairs, flags, appArgs, commandLine }
}

/** parseArgs would take a negative number for flags, and so a value such as `-Xmx2g`. Those become `-`. */
function withValuesMasked(args: readonly string[], tool: string | undefined): string[] {
  const words: string[] = []
  let isFlagsValue = false
  return args.map((given) => {
    const arg = FLAG_SYNONYMS.get(given) ?? given
    const [, name = arg === '-h' ? 'help' : ''] = /^--([^=]+)/.exec(arg) ?? []
    const isFlag = Object.hasOwn(FLAGS, name) && !(tool && NOT_IN_A_TOOL.includes(name))
    const wasFlagsValue = isFlagsValue
    isFlagsValue = isFlag && FLAGS[name as keyof Flags].type === 'string' && !arg.includes('=')
    if (wasFlagsValue) return /^-\.?\d/.test(given) ? '-' : given
    if (isFlag) return arg
    const isValue =
      TAKE_A_VALUE.includes(words[0] ?? '') && words.length === (tool ? 2 : 3) && !isPair(words.at(-1) ?? '')
    if (/^-./.test(arg) && !isValue && !/^-\.?\d/.test(arg)) return arg
    words.push(arg)
    return arg.startsWith('-') ? '-' : arg
  })
}

function isPair(operand: string): boolean {
  return operand.indexOf('=') > 0
}

function splitPair(operand: string): [string, string] {
  return [operand.slice(0, operand.indexOf('=')), operand.slice(operand.indexOf('=') + 1)]
}

function unknownFlag(flag: string, command = '', count: number, tool?: string): UsageError {
  // In place of a value, it may be a secret that starts with a dash.
  if (TAKE_A_VALUE.includes(command) && count < (tool ? 1 : 2))
    return new UsageError('unknown flag; the key comes first, then the value')
  const isCommand = Object.hasOwn(COMMANDS, flag.replace(/^--/, ''))
  return new UsageError(
    `unknown flag ${flag}; ${isCommand ? `${flag.slice(2)} is a command` : "the app's own flags go after --"}`,
  )
}

function checkOperands(command: Command, given: string[], opening: string): void {
  const { operands = [] }: Syntax = COMMANDS[command]
  if (given.length > operands.length)
    throw new UsageError(
      `too many arguments; ${TAKE_A_VALUE.includes(command) ? 'check the flags, and put the value in quotes' : "the app's own go after --"}`,
    )
  const missing = operands[given.length]
  if (missing && !missing.startsWith('['))
    throw new UsageError(`give the ${missing.toLowerCase()}, as in: ${opening} ${operands.join(' ')}`)
}

function checkCombination(command: Command, flags: Flags, isOffered: (name: string) => boolean): void {
  for (const flag of Object.keys(flags)) {
    const owners = Object.entries<Syntax>(COMMANDS).flatMap(([name, syntax]) =>
      syntax.flags?.includes(flag as keyof Flags) && isOffered(name) ? name : [],
    )
    if (owners.length > 0 && !owners.includes(command))
      throw new UsageError(
        `--${flag} goes with the command ${owners.join(', ').replace(/, (?=\w+$)/, ' or ')}`,
      )
  }
  const { formats = [] }: Syntax = COMMANDS[command]
  if (flags.format) oneOf('format', flags.format, formats)
  if (
    flags.json &&
    flags.format &&
    flags.format !== 'json' &&
    !flags.out &&
    ['print', 'describe'].includes(command)
  )
    throw new UsageError('give --json or --format, not both')
  if (PLACES.filter((place) => place in flags).length > 1)
    throw new UsageError('give only one of --user, --project, --system and --file')
  if (flags.rc && flags.preset) throw new UsageError('give --rc or --preset, not both')
  if (flags.rc && flags.environments) throw new UsageError('rc() has no environments')
  if (flags.check && !flags.out) throw new UsageError('--check needs --out FILE, to compare with')
}

export function oneOf<Choice extends string>(
  what: string,
  given: string | undefined,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(given as Choice)) return given as Choice
  const problem = given === undefined ? `give a ${what}` : `unknown ${what} "${given}"`
  throw new UsageError(`${problem}; there are ${choices.join(', ')}`)
}
