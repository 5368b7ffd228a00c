import type { Surroundings } from '../core/process'
import type { Reporter } from '../core/reporter'
import type { Tree } from '../core/tree'
import { namedFile, searchFiles, withNamedFile } from './files'
import { parseFlags } from './flags'
import { parseFile } from './parse-file'
import type { RcFile } from './rc-file'
import type { Parser } from './types'
import { nestVariables } from './variables'

export interface Call {
  name: string
  defaults?: unknown
  argv?: unknown
  parse?: Parser
}

export interface ParsedFile extends RcFile {
  data: unknown
  /** A custom parser may keep what it returns; JSON and ini make data that is ours alone. */
  ours: boolean
}

/** What one call found, from the lowest priority to the highest. */
export interface Cascade {
  defaults: Tree
  defaultsFile: RcFile | undefined
  files: ParsedFile[]
  variables: Tree
  flags: Tree
}

export function gather(call: Call, surroundings: Surroundings, reporter: Reporter): Cascade {
  const flags = (call.argv as Tree | undefined) || parseFlags(surroundings.args)
  const variables = nestVariables(`${call.name}_`, surroundings.env)
  const defaultsFile = namedFile(call.defaults, reporter)
  const defaults =
    typeof call.defaults === 'string' ? defaultsFile && parseFile(defaultsFile, reporter) : call.defaults

  let files = searchFiles(call.name, surroundings, reporter)
  files = withNamedFile(files, variables.config, reporter)
  files = withNamedFile(files, flags.config, reporter)

  return {
    defaults: (defaults || {}) as Tree,
    defaultsFile,
    files: files.map((file) => ({ ...file, data: parseFile(file, reporter, call.parse), ours: !call.parse })),
    variables,
    flags,
  }
}
