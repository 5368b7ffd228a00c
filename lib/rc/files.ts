import { join, normalize } from 'node:path'
import type { Surroundings } from '../core/process'
import type { Reporter } from '../core/reporter'
import { foldersUpward, homeLocations, identityOf, systemLocations } from '../files/locations'
import { readNamed, readSearched, withUnixNewlines, type Found } from '../files/read'
import { isHostsFile, type RcFile } from './parse-file'

/** The files in `/etc` and at home, then the nearest `.namerc`. */
export function searchFiles(name: string, { etc, home, cwd }: Surroundings, reporter: Reporter): RcFile[] {
  const tried = new Map<string, Found | undefined>()
  const tryOnce = (path: string): Found | undefined => {
    if (!tried.has(path)) tried.set(path, readSearched(path, reporter))
    return tried.get(path)
  }
  for (const path of systemLocations(name, etc)) tryOnce(path)
  for (const path of homeLocations(name, home)) tryOnce(path)
  for (const folder of foldersUpward(cwd)) if (tryOnce(join(folder, `.${name}rc`))) break

  const files: RcFile[] = []
  for (const found of tried.values()) {
    if (found?.text) files.push({ path: found.path, text: withUnixNewlines(found.text), named: false })
  }
  return files
}

export function namedFile(path: unknown, reporter: Reporter): RcFile | undefined {
  if (typeof path !== 'string' || path === '') return undefined
  const listener = isHostsFile(path) ? { ...reporter, warn: () => undefined } : reporter
  const text = readNamed(path === '/dev/stdin' ? path : normalize(path), listener)?.text
  return text ? { path, text: withUnixNewlines(text), named: true } : undefined
}

/** Puts a named file on top, and takes it from where the search had placed it. */
export function withNamedFile(files: RcFile[], path: unknown, reporter: Reporter): RcFile[] {
  const file = namedFile(path, reporter)
  if (!file) return files
  const identity = identityOf(file.path)
  const others = files.filter((other) => identityOf(other.path) !== identity)
  const searched = files.some((other) => !other.named && !others.includes(other))
  return [...others, { ...file, named: !searched }]
}
