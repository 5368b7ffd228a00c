import { withUnixNewlines } from '../core/text'
import { join } from 'node:path'
import { workingFolder } from '../core/process'
import { SILENT } from '../core/reporter'
import type { Variables } from '../core/variables'
import { exists } from '../files/look'
import { foldersUpward } from '../files/locations'
import { readNamed } from '../files/read'
import { namedFile } from './files'
import { parseFile, warnOnce } from './index'
import { nestVariables } from './variables'

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- rc's helpers have no types to narrow
type Data = Record<string, any>
type Part = string | null | undefined

const reporter = { warn: warnOnce }

/** Parses JSON with comments, or ini. */
export function parse(content: string): Data {
  const text = withUnixNewlines(content.replace(/^\uFEFF/, ''))
  return parseFile({ path: '<text>', text, named: true }, SILENT) as Data
}

/** The text of the file at the joined path, or undefined. */
export function file(...parts: Part[]): string | undefined {
  const path = joined(parts)
  return path === undefined ? undefined : readNamed(path, reporter)?.text
}

/** The parsed file at the joined path, or null. */
export function json(...parts: Part[]): Data | null {
  const found = namedFile(joined(parts), reporter)
  return found ? (parseFile(found, reporter) as Data) : null
}

/** The variables that start with `prefix`, nested at `__`. */
export function env(prefix: string, variables?: Variables): Data {
  return nestVariables(prefix, variables || process.env)
}

/** The nearest file or folder of this name, from the working folder upward. */
export function find(...parts: string[]): string | undefined {
  return foldersUpward(workingFolder())
    .map((folder) => join(folder, ...parts))
    .find(exists)
}

function joined(parts: Part[]): string | undefined {
  const given = parts.filter((part) => part !== null && part !== undefined)
  return given.every((part) => typeof part === 'string') ? join(...given) : undefined
}
