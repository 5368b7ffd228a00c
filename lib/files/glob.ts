import fs from 'node:fs'
import { resolve } from 'node:path'
import { globSync, isDynamicPattern, type GlobOptions } from 'tinyglobby'
import type { Reporter } from '../core/reporter'
import { listFolder } from './folder'
import { exists } from './look'

/** The files that a mask matches. Every folder that is read is reported, so that watch() sees new files. */
export function glob(mask: string, cwd: string, reporter: Reporter): string[] {
  const parts = mask.split('/')
  const firstDynamic = parts.findIndex((part) => isDynamicPattern(part.replace(/\\./g, '_')))
  const fixedCount = firstDynamic < 0 ? parts.length - 1 : firstDynamic
  const base = resolve(
    cwd,
    parts
      .slice(0, fixedCount)
      .map((part) => `${part.replace(/\\(.)/g, '$1')}/`)
      .join(''),
  )
  if (!exists(base)) return listFolder(base, reporter)

  const readFolder = (path: string, options: never): unknown => {
    try {
      const entries = fs.readdirSync(path, options)
      reporter.visit?.({ path: resolve(path), outcome: 'listed' })
      return entries
    } catch {
      unreadable.push(path)
      return []
    }
  }
  const unreadable: string[] = []
  const files = globSync(parts.slice(fixedCount).join('/'), {
    cwd: base,
    absolute: true,
    expandDirectories: false,
    fs: { readdirSync: readFolder } as GlobOptions['fs'],
  })
  // tinyglobby would pass over these in silence. Listing one again throws an error that names it.
  for (const path of unreadable) listFolder(path, reporter)
  return files.map((file) => resolve(file))
}
