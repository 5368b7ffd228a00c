import fs from 'node:fs'
import { join } from 'node:path'
import { fault } from '../core/fault'
import { fileOrigin } from '../core/layer'
import { warningAt, type Reporter } from '../core/reporter'
import { remembered, type Caching } from './cache'
import { causeOf, isDenied, isFile } from './look'

/** The sorted names in a folder. A missing one has none, and gets a warning unless it is `optional`. */
export function listFolder(path: string, caching: Caching, optional = false): string[] {
  return remembered(`folder ${optional} ${path}`, caching, (reporter) => list(path, reporter, optional))
}

function list(path: string, reporter: Reporter, optional: boolean): string[] {
  try {
    const names = fs
      .readdirSync(path)
      .filter((name) => !isExplorers(name, path))
      .sort()
    reporter.visit?.({ path, outcome: 'listed' })
    return names
  } catch (error) {
    const code = causeOf(error)
    const missing = code === 'ENOENT' || code === 'ENOTDIR' || (optional && isDenied(code))
    reporter.visit?.(
      missing ? { path, outcome: 'missing' } : { path, outcome: 'skipped', why: `cannot be read (${code})` },
    )
    if (!missing) throw fault('RCASCADE_UNREADABLE', fileOrigin(path), `cannot be read (${code})`)
    if (!optional) reporter.warn(warningAt('RCASCADE_MISSING_FOLDER', fileOrigin(path), 'no such folder'))
    return []
  }
}

/** For a source that reads every file, which on Windows takes any `desktop.ini` for Explorer's. */
export function isDesktopIni(name: string): boolean {
  return process.platform === 'win32' && name.toLowerCase() === 'desktop.ini'
}

/** Windows' Explorer leaves these in any folder. Another `desktop.ini` may hold an app's own settings. */
function isExplorers(name: string, folder: string): boolean {
  if (!/^(desktop\.ini|(eh)?thumbs\.db)$/i.test(name)) return false
  if (/\.db$/i.test(name)) return true
  const text = isFile(join(folder, name)) ? fs.readFileSync(join(folder, name), 'latin1') : ''
  // It is often UTF-16.
  return /\[(\.ShellClassInfo|ViewState|LocalizedFileNames)\]/i.test(text.replaceAll('\0', ''))
}
