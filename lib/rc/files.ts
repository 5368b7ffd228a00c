import { withUnixNewlines } from '../core/text'
import { normalize } from 'node:path'
import type { Surroundings } from '../core/process'
import { SILENT, type Reporter } from '../core/reporter'
import { foldersUpward, homeLocations, inFolder, systemLocations } from '../files/locations'
import { readNamed, readSearched } from '../files/read'
import { isHostsFile, type RcFile } from './rc-file'

/** The files in `/etc` and at home, then the nearest `.namerc`. */
export function searchFiles(name: string, { etc, home, cwd }: Surroundings, reporter: Reporter): RcFile[] {
  const files: RcFile[] = []
  const found = new Map<string, boolean>()
  const tryOnce = (path: string): boolean => {
    if (!found.has(path)) {
      const file = readSearched(path, reporter)
      if (file?.text) files.push({ path, text: withUnixNewlines(file.text), named: false })
      found.set(path, file !== undefined)
    }
    return found.get(path) === true
  }
  systemLocations(name, etc).concat(homeLocations(name, home)).forEach(tryOnce)
  foldersUpward(cwd).some((folder) => tryOnce(inFolder(folder, `.${name}rc`)))
  return files
}

export function namedFile(path: unknown, reporter: Reporter): RcFile | undefined {
  if (typeof path !== 'string' || path === '') return undefined
  const listener = isHostsFile(path) ? { ...reporter, ...SILENT } : reporter
  const text = readNamed(path === '/dev/stdin' ? path : normalize(path), listener)?.text
  return text ? { path, text: withUnixNewlines(text), named: true } : undefined
}

/** Puts a named file on top. As in rc, a path that is listed already keeps its rank: semantic-release counts on it. */
export function withNamedFile(files: RcFile[], path: unknown, reporter: Reporter): RcFile[] {
  const file = files.some((listed) => listed.path === path) ? undefined : namedFile(path, reporter)
  return file ? [...files, file] : files
}
