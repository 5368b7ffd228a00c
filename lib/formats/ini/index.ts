import { fileOrigin } from '../../core/layer'
import { warningAt, type Reporter } from '../../core/reporter'
import type { Tree } from '../../core/tree'
import { parseIni } from './parse'
import { changedValues, foreignLine } from './misreads'

// A line of one of these shapes is read as it stands, so most files never need the closer look.
export const UNUSUAL_LINE =
  /^(?![ \t]*(?:$|[;#]|\[[\w. -]+\]$|[\w@/][\w@/.:-]*(?<!exports)(?:\[\])? *=[^;#\\\n]*$))|[\u2028\u2029]/m

export interface IniReading {
  reporter: Reporter
  /** A file that the user named may be the host program's own, in any format. */
  named: boolean
  exact?: boolean
}

export function parseIniWithWarnings(
  text: string,
  name: string,
  { reporter, named, exact }: IniReading,
): Tree {
  const clashes: (number | undefined)[] = []
  const data = parseIni(text, name, { exact, onClash: (line) => clashes.push(line) })
  const unusual = UNUSUAL_LINE.test(text)
  const foreign = unusual ? foreignLine(text) : undefined
  if (foreign) {
    if (!named) reporter.warn(warningAt('RCASCADE_NOT_INI', fileOrigin(name, foreign.line), foreign.reason))
    return data
  }
  if (unusual) for (const warning of changedValues(text, name)) reporter.warn(warning)
  if (clashes.length > 0) {
    const reason = 'this section has the name of a key, so one of the two is lost; rename one'
    reporter.warn(warningAt('RCASCADE_NAME_CLASH', fileOrigin(name, clashes[0]), reason))
  }
  return data
}
