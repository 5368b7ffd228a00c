/** For `rcascade`, or with `tool` for that tool's own `config` command, which needs no app to be named. */
export function helpText(tool?: string): string {
  const app = tool ? '' : ' APP'
  const row = (head: string, text: string): string => `  ${head.padEnd(22)}${text}`.trimEnd()
  const ofRcascade = (...lines: string[]): string[] => (tool ? [] : lines)
  return [
    tool
      ? `Usage: ${tool} config COMMAND [flags]`
      : "Usage: rcascade COMMAND APP [flags] [-- the app's own arguments]",
    '',
    'Commands',
    row(`get${app} KEY`, 'one value'),
    row(`set${app} KEY VALUE`, 'write one value to a file; - reads it from stdin'),
    row('  --typed', '  VALUE is JSON, such as 80, true or ["a"]'),
    row(`unset${app} KEY`, 'remove one value from a file'),
    row(`explain${app} [KEY]`, 'each value, who set it, and what it overrode'),
    row(`where${app}`, 'each place looked at: read, missing, or skipped and why'),
    row(`print${app}`, 'the merged values'),
    row('  --format FORMAT', '  json (default), yaml, ini or env'),
    row(`check${app}`, 'every problem'),
    row('  --environments A,B', '  check each of these environments'),
    row(`describe${app}`, 'each declared setting'),
    row('  --format FORMAT', '  help (default), markdown, env or json-schema'),
    ...ofRcascade(row('types APP', 'TypeScript types for the config files')),
    '',
    'Flags for get, set and unset',
    row('--user', 'the file in your home folder (default for set, unset)'),
    row('--project', "the project's file"),
    row('--system', 'the file for all users'),
    row('--file FILE', 'this file'),
    '',
    `Flags for describe${tool ? '' : ' and types'}`,
    row('--out FILE', 'write to a file'),
    row('--check', 'fail if that file is out of date'),
    '',
    'Flags for all commands',
    ...ofRcascade(
      row('--rc', 'by the rules of rc(), for any tool built on rc'),
      row('--preset NAME', "read another loader's folder, such as nodeConfig"),
      row('--options FILE', 'a module that exports options for load()'),
      row('--cwd FOLDER', 'act as if started there'),
    ),
    row('--json', 'print JSON, for scripts'),
    row('--show-secrets', 'do not mask secrets'),
    row(tool ? '--help' : '--help, --version', ''),
    '',
    'Exit status: 0, 1 for a problem in the config, 2 for wrong usage.',
  ].join('\n')
}
