// The commands and their flags, for parsing and for help.
const TEXT = { type: 'string' } as const
const SWITCH = { type: 'boolean' } as const

export const FLAGS = {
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

export type Flags = {
  [Name in keyof typeof FLAGS]?: (typeof FLAGS)[Name]['type'] extends 'string' ? string : boolean
}

/** What git and npm call the same things. */
export const FLAG_SYNONYMS = new Map([
  ['--global', '--user'],
  ['-g', '--user'],
  ['--local', '--project'],
])
export const COMMAND_SYNONYMS = new Map([
  ['delete', 'unset'],
  ['rm', 'unset'],
  ['ls', 'list'],
])

/** A tool brings its own options, and has its own version. */
export const NOT_IN_A_TOOL = ['rc', 'preset', 'options', 'cwd', 'version', 'types']

export const PLACES = ['user', 'project', 'system', 'file'] as const

export interface Syntax {
  summary: string
  /** What follows the app's name. One in brackets may be left out. */
  operands?: string[]
  /** Those that not all commands take. */
  flags?: readonly (keyof Flags)[]
  /** The first is the default. */
  formats?: string[]
  /** For the command's own help. */
  details?: string[]
}

const WRITING = { flags: [...PLACES, 'typed', 'format'], formats: ['json', 'ini'] } satisfies Partial<Syntax>

export const COMMANDS = {
  get: {
    summary: 'one value',
    operands: ['KEY'],
    flags: PLACES,
    details: ['Text is printed as it is, and any other value as JSON.'],
  },
  list: { summary: 'every value, as KEY=VALUE', flags: PLACES },
  set: {
    summary: 'write one value to a file; - reads it from stdin',
    operands: ['KEY', 'VALUE'],
    ...WRITING,
    details: [
      'KEY=VALUE works too, also for several keys at once.',
      'A value that is spelled like one of these flags goes after --.',
    ],
  },
  unset: {
    summary: 'remove one value from a file',
    operands: ['KEY'],
    flags: PLACES,
    details: ['delete is the same command.'],
  },
  add: {
    summary: 'add an item to a list',
    operands: ['KEY', 'ITEM'],
    ...WRITING,
    details: ["A file that has no such list yet starts from the default's items."],
  },
  remove: { summary: 'remove an item from a list', operands: ['KEY', 'ITEM'], ...WRITING },
  edit: {
    summary: 'open the file in $VISUAL or $EDITOR, then check it',
    flags: [...PLACES, 'format'],
    formats: WRITING.formats,
    details: ['A new file starts with every setting, commented out.'],
  },
  path: { summary: 'the file that set would write', operands: ['[KEY]'], flags: PLACES },
  explain: { summary: 'each value, who set it, and what it overrode', operands: ['[KEY]'] },
  where: { summary: 'each place looked at: read, missing, or skipped and why' },
  print: { summary: 'the merged values', flags: ['format'], formats: ['json', 'yaml', 'ini', 'env'] },
  check: { summary: 'every problem', flags: ['environments'] },
  describe: {
    summary: 'each declared setting',
    flags: ['format', 'out', 'check'],
    formats: ['help', 'markdown', 'env', 'json-schema', 'yaml', 'toml', 'jsonc'],
  },
  types: { summary: 'TypeScript types for the config files', flags: ['out', 'check'] },
} satisfies Record<string, Syntax>

export type Command = keyof typeof COMMANDS
