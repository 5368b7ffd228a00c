import { COMMANDS, NOT_IN_A_TOOL, PLACES, type Command, type Flags, type Syntax } from './commands'

const FLAG_HELP: Record<keyof Flags, [head: string, text: string]> = {
  user: ['--user, --global', 'the file in your home folder (default for writing)'],
  project: ['--project, --local', "the project's file"],
  system: ['--system', 'the file for all users'],
  file: ['--file FILE', 'this file'],
  typed: ['--typed', 'the value is JSON, such as 80, true or ["a"]'],
  format: ['--format FORMAT', ''],
  environments: ['--environments A,B', 'check each of these environments'],
  out: ['--out FILE', 'write to a file'],
  check: ['--check', 'fail if that file is out of date'],
  rc: ['--rc', 'by the rules of rc(), for any tool built on rc'],
  preset: ['--preset NAME', "read another loader's folder, such as nodeConfig"],
  options: ['--options FILE', 'a module that exports options for load()'],
  cwd: ['--cwd FOLDER', 'act as if started there'],
  json: ['--json', 'print JSON, for scripts'],
  'show-secrets': ['--show-secrets', 'do not mask secrets'],
  help: ['--help', 'after a command, all of its flags'],
  version: ['--version', ''],
}
const FOR_ALL = ['rc', 'preset', 'options', 'cwd', 'json', 'show-secrets'] as const

/** For `rcascade`, or with `tool` for that tool's own `config` command, which needs no app to be named. */
export function helpText(command: Command | undefined, tool?: string): string {
  const isOffered = (name: string): boolean => !tool || !NOT_IN_A_TOOL.includes(name)
  const headOf = (name: Command): string =>
    [name, ...(tool ? [] : ['APP']), ...((COMMANDS[name] as Syntax).operands ?? [])].join(' ')
  const flagRows = (names: readonly (keyof Flags)[]): string[] =>
    names.filter(isOffered).map((name) => row(...FLAG_HELP[name]))
  const program = tool ? `${tool} config` : 'rcascade'

  if (command) {
    const { summary, details = [], flags = [], formats = [] }: Syntax = COMMANDS[command]
    const choices = formats.map((format, index) => (index === 0 ? `${format} (default)` : format)).join(', ')
    const ofFormat = flags.includes('user') ? `for a new file: ${choices}` : choices
    return [
      `Usage: ${program} ${headOf(command)} [flags]`,
      '',
      `${summary.charAt(0).toUpperCase()}${summary.slice(1)}.`,
      ...details,
      '',
      'Flags',
      ...flags.map((name) => row(FLAG_HELP[name][0], name === 'format' ? ofFormat : FLAG_HELP[name][1])),
      ...flagRows(FOR_ALL),
    ].join('\n')
  }
  return [
    tool
      ? `Usage: ${program} COMMAND [flags]`
      : "Usage: rcascade COMMAND APP [flags] [-- the app's own arguments]",
    '',
    'Commands',
    ...(Object.keys(COMMANDS) as Command[])
      .filter(isOffered)
      .map((name) => row(headOf(name), COMMANDS[name].summary)),
    '',
    'Flags that choose a file',
    ...flagRows(PLACES),
    '',
    'Flags for all commands',
    ...flagRows([...FOR_ALL, 'help', 'version']),
    '',
    'Exit status: 0, 1 for a problem in the config, 2 for wrong usage.',
  ].join('\n')
}

function row(head: string, text: string): string {
  const lines = text.match(/\S.{0,55}(?= |$)/g) ?? []
  return `  ${head.padEnd(22)}${lines.join(`\n${' '.repeat(24)}`)}`.trimEnd()
}
