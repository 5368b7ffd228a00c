import { parseArgs } from 'node:util'

const TEXT = { type: 'string' } as const
const SWITCH = { type: 'boolean' } as const
const FLAGS = {
  rc: SWITCH,
  preset: TEXT,
  options: TEXT,
  cwd: TEXT,
  json: SWITCH,
  'show-secrets': SWITCH,
  help: { ...SWITCH, short: 'h' },
  version: SWITCH,
  format: TEXT,
  environments: TEXT,
  out: TEXT,
  check: SWITCH,
  user: SWITCH,
  project: SWITCH,
  system: SWITCH,
  file: TEXT,
  typed: SWITCH,
}
/** A tool brings its own options, and has its own version. */
const NOT_IN_A_TOOL = ['rc', 'preset', 'options', 'cwd', 'version', 'types']

export const PLACES = ['user', 'project', 'system', 'file'] as const

interface Syntax {
  /** What follows the app's name. One in brackets may be left out. */
  operands?: string[]
  /** Those that not all commands take. */
  flags?: readonly string[]
  formats?: string[]
}

const COMMANDS = {
  get: { operands: ['KEY'], flags: PLACES },
  set: { operands: ['KEY', 'VALUE'], flags: [...PLACES, 'typed', 'format'], formats: ['json', 'ini'] },
  unset: { operands: ['KEY'], flags: PLACES },
  explain: { operands: ['[KEY]'] },
  where: {},
  print: { flags: ['format'], formats: ['json', 'yaml', 'ini', 'env'] },
  check: { flags: ['environments'] },
  describe: { flags: ['format', 'out', 'check'], formats: ['help', 'markdown', 'env', 'json-schema'] },
  types: { flags: ['out', 'check'] },
} satisfies Record<string, Syntax>

type Command = keyof typeof COMMANDS
export type Flags = {
  [Name in keyof typeof FLAGS]?: (typeof FLAGS)[Name]['type'] extends 'string' ? string : boolean
}

export interface Request {
  command: Command
  app: string
  key: string | undefined
  value: string | undefined
  flags: Flags
  /** What follows `--`. */
  appArgs: string[]
  /** How to type another command for the same app. */
  commandLine(command: Command): string
}

export class UsageError extends Error {}

/** With `tool`, these are the arguments of that tool's `config` command, which name no app. */
export function parseCommandLine(args: readonly string[], tool?: string): Request | 'help' | 'version' {
  const end = args.includes('--') ? args.indexOf('--') : args.length
  const isOffered = (name: string): boolean => !tool || !NOT_IN_A_TOOL.includes(name)
  // parseArgs would take a negative number for flags.
  const masked = args.slice(0, end).map((arg) => (/^-\.?\d/.test(arg) ? '-' : arg))
  const { values, tokens } = parseArgs({ args: masked, options: FLAGS, strict: false, tokens: true })
  const flags = values as Flags
  const [name, ...operands] = tokens.flatMap(({ kind, index }) =>
    kind === 'positional' ? (args[index] ?? []) : [],
  )
  // `-h` within a value such as `-Xh3` asks for no help.
  if (masked.includes('--help') || masked.includes('-h') || name === 'help') return 'help'
  if (flags.version && !tool) return 'version'

  for (const token of tokens) {
    if (token.kind !== 'option') continue
    const { rawName, value, inlineValue } = token
    if (!Object.hasOwn(FLAGS, token.name) || !isOffered(token.name))
      throw unknownFlag(rawName, name, operands.length, tool)
    const takesValue = FLAGS[token.name as keyof Flags].type === 'string'
    if (takesValue && (!value || (!inlineValue && value.startsWith('--'))))
      throw new UsageError(`${rawName} needs a value`)
    if (!takesValue && value !== undefined) throw new UsageError(`${rawName} takes no value`)
  }
  const command = oneOf('command', name, (Object.keys(COMMANDS) as Command[]).filter(isOffered))
  const app = tool ?? operands.shift()
  if (app === undefined) throw new UsageError(`name the app, as in: rcascade ${command} myapp`)
  const commandLine = (other: Command): string =>
    tool ? `${tool} config ${other}` : `rcascade ${other} ${app}${flags.rc ? ' --rc' : ''}`
  checkOperands(command, operands, commandLine(command))
  checkCombination(command, flags, isOffered)
  return {
    command,
    app,
    key: operands[0],
    value: operands[1],
    flags,
    appArgs: args.slice(end + 1),
    commandLine,
  }
}

/** In place of a value, it may be a secret that starts with a dash. */
function unknownFlag(flag: string, command: string | undefined, count: number, tool?: string): UsageError {
  if (command === 'set' && count < (tool ? 2 : 3))
    return new UsageError(
      'unknown flag; for a value that starts with a dash, give - and send the value to stdin',
    )
  return new UsageError(`unknown flag ${flag}; the app's own flags go after --`)
}

function checkOperands(command: Command, given: string[], opening: string): void {
  const { operands = [] }: Syntax = COMMANDS[command]
  if (given.length > operands.length)
    throw new UsageError(
      `too many arguments; ${command === 'set' ? 'put the value in quotes' : "the app's own go after --"}`,
    )
  const missing = operands[given.length]
  if (missing && !missing.startsWith('['))
    throw new UsageError(`give the ${missing.toLowerCase()}, as in: ${opening} ${operands.join(' ')}`)
}

function checkCombination(command: Command, flags: Flags, isOffered: (name: string) => boolean): void {
  for (const flag of Object.keys(flags)) {
    const owners = Object.entries<Syntax>(COMMANDS).flatMap(([name, syntax]) =>
      syntax.flags?.includes(flag) && isOffered(name) ? name : [],
    )
    if (owners.length > 0 && !owners.includes(command))
      throw new UsageError(`--${flag} goes with the command ${owners.join(' or ')}`)
  }
  const { formats = [] }: Syntax = COMMANDS[command]
  if (flags.format) oneOf('format', flags.format, formats)
  if (flags.json && flags.format && flags.format !== 'json' && command !== 'set' && !flags.out)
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
