import fs from 'node:fs'
import { resolve } from 'node:path'
import { globSync, isDynamicPattern, type GlobOptions } from 'tinyglobby'
import type { Reporter } from '../core/reporter'
import { listFolder } from './folder'
import { exists } from './look'

/** The files that a mask matches. Every folder that is read is reported, so that watch() sees new files. */
export function glob(mask: string, cwd: string, reporter: Reporter): string[] {
  const masks = withoutSlashesInBraces(mask)
  return [...new Set(masks.flatMap((each) => globOne(each, cwd, reporter, masks.length > 1)))]
}

/** `{a/x,b/c}` gives a mask for each, since folders are matched one name at a time. */
function withoutSlashesInBraces(mask: string): string[] {
  const open: number[][] = []
  for (const { 0: mark, index } of mask.matchAll(/\\.|[{,}]/g)) {
    if (mark === '{') open.push([index])
    else if (mark === ',') open.at(-1)?.push(index)
    const [start = 0, ...commas] = (mark === '}' && open.pop()) || []
    if (commas.length === 0 || !mask.slice(start, index).includes('/')) continue
    const choices = [start, ...commas].map((from, nth) => mask.slice(from + 1, commas[nth] ?? index))
    return choices.flatMap((choice) =>
      withoutSlashesInBraces(mask.slice(0, start) + choice + mask.slice(index + 1)),
    )
  }
  return [mask]
}

/** The folder that a mask starts with, and the rest. A folder that is there, such as `[id]`, is no pattern. */
function baseOf(mask: string, cwd: string): [base: string, rest: string] {
  const parts = mask.split('/')
  let fixed = ''
  while (parts.length > 1) {
    const part = parts[0] as string
    const longer = `${fixed}${part.replace(/\\(.)/g, '$1')}/`
    if (isDynamicPattern(part.replace(/\\./g, '_')) && !exists(resolve(cwd, longer))) break
    fixed = longer
    parts.shift()
  }
  return [resolve(cwd, fixed), parts.join('/')]
}

function globOne(mask: string, cwd: string, reporter: Reporter, isOneOfSeveral: boolean): string[] {
  // Parentheses are a pattern only with a sign before them or a bar between them: `app (1)` is a name.
  const [base, rest] = baseOf(mask.replace(/(?<![\\?*+@!])\(([^()|\\]*)\)(?![?+])/g, '\\($1\\)'), cwd)
  if (!exists(base)) return listFolder(base, reporter, isOneOfSeveral)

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
  const files = globSync(rest, {
    cwd: base,
    absolute: true,
    expandDirectories: false,
    fs: { readdirSync: readFolder } as GlobOptions['fs'],
  })
  // tinyglobby would pass over these in silence. Listing one again throws an error that names it.
  for (const path of unreadable) listFolder(path, reporter)
  return files.map((file) => resolve(file))
}
