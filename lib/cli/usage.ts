import { parseArgs } from 'node:util'

export const HELP = `Usage: rcascade COMMAND APP [flags] [-- the app's own arguments]

Commands
  explain APP [KEY]   each value, who set it, and what it overrode
  where APP           each place looked at: read, missing, or skipped and why
  print APP           the merged values
    --format FORMAT     json (default), yaml, ini or env
  check APP           every problem
    --environments A,B  check each of these environments
  types APP           TypeScript types for the config files
    --out FILE          write them to a file
    --check             fail if that file is out of date

Flags
  --rc                by the rules of rc(), for any tool built on rc
  --preset NAME       read another loader's folder, such as nodeConfig
  --options FILE      a module that exports options for load()
  --cwd FOLDER        act as if started there
  --json              print JSON, for scripts
  --show-secrets      do not mask secrets
  --help, --version

Exit status: 0, 1 for a problem in the config, 2 for wrong usage.`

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
}

const COMMANDS = ['explain', 'where', 'print', 'check', 'types'] as const
const FORMATS = ['json', 'yaml', 'ini', 'env'] as const
const OWNERS = { format: 'print', environments: 'check', out: 'types', check: 'types' } as const

export type Flags = {
  [Name in keyof typeof FLAGS]?: (typeof FLAGS)[Name]['type'] extends 'string' ? string : boolean
}
export type PrintFormat = (typeof FORMATS)[number]

export interface Request {
  command: (typeof COMMANDS)[number]
  app: string
  key: string | undefined
  flags: Flags
  /** What follows `--`. */
  appArgs: string[]
}

export class UsageError extends Error {}

export function parseCommandLine(args: string[]): Request | 'help' | 'version' {
  const end = args.includes('--') ? args.indexOf('--') : args.length
  const parsed = parseArgs({ args: args.slice(0, end), options: FLAGS, strict: false, tokens: true })
  const flags = parsed.values as Flags
  const [command, app, key, extra] = parsed.positionals
  if (flags.help || command === 'help') return 'help'
  if (flags.version) return 'version'

  for (const token of parsed.tokens) {
    if (token.kind !== 'option') continue
    const { rawName, name, value, inlineValue } = token
    if (!Object.hasOwn(FLAGS, name))
      throw new UsageError(`unknown flag ${rawName}; the app's own flags go after --`)
    const takesValue = FLAGS[name as keyof Flags].type === 'string'
    if (takesValue && (!value || (!inlineValue && value.startsWith('--'))))
      throw new UsageError(`${rawName} needs a value`)
    if (!takesValue && value !== undefined) throw new UsageError(`${rawName} takes no value`)
  }
  const known = oneOf('command', command, COMMANDS)
  if (app === undefined) throw new UsageError(`name the app, as in: rcascade ${known} myapp`)
  const surplus = known === 'explain' ? extra : key
  if (surplus !== undefined) throw new UsageError("too many arguments; the app's own go after --")
  checkCombination(known, flags)
  return { command: known, app, key, flags, appArgs: args.slice(end + 1) }
}

function checkCombination(command: Request['command'], flags: Flags): void {
  for (const [flag, owner] of Object.entries(OWNERS)) {
    if (flag in flags && owner !== command) throw new UsageError(`--${flag} goes with the command ${owner}`)
  }
  if (flags.format) oneOf('format', flags.format, FORMATS)
  if (flags.json && flags.format && flags.format !== 'json')
    throw new UsageError('give --json or --format, not both')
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
