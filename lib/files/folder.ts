import { readdirSync } from 'node:fs'
import { codeOf, fault } from '../core/fault'
import { warningAt, type Reporter } from '../core/reporter'

/** The sorted names in a folder. A missing one has none, and gets a warning unless it is `optional`. */
export function listFolder(path: string, reporter: Reporter, optional = false): string[] {
  try {
    const names = readdirSync(path).sort()
    reporter.visit?.({ path, outcome: 'listed' })
    return names
  } catch (error) {
    const code = codeOf(error)
    const missing = code === 'ENOENT' || code === 'ENOTDIR'
    reporter.visit?.(
      missing ? { path, outcome: 'missing' } : { path, outcome: 'skipped', why: `cannot be read (${code})` },
    )
    if (!missing) throw fault('RCASCADE_UNREADABLE', { name: path }, `cannot be read (${code})`)
    if (!optional) reporter.warn(warningAt('RCASCADE_MISSING_FOLDER', { name: path }, 'no such folder'))
    return []
  }
}
