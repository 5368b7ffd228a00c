import { existsSync, realpathSync } from 'node:fs'
import { dirname, join } from 'node:path'

// Both lists run from the lowest priority to the highest.

export function systemLocations(name: string, etc: string | undefined): string[] {
  return etc ? [join(etc, name, 'config'), join(etc, `${name}rc`)] : []
}

export function homeLocations(name: string, home: string | undefined): string[] {
  if (!home) return []
  return [
    ...configFolderLocations(name, join(home, '.config')),
    join(home, `.${name}`, 'config'),
    join(home, `.${name}rc`),
  ]
}

export function configFolderLocations(name: string, folder: string): string[] {
  return [join(folder, name, 'config'), join(folder, name)]
}

/** The working folder and each one above it, nearest first. */
export function foldersUpward(cwd: string | undefined): string[] {
  // Node remembers the working folder, also after it has been deleted.
  if (cwd === undefined || !existsSync(cwd)) return []
  const folders = [cwd]
  for (let folder = cwd, parent; (parent = dirname(folder)) !== folder; folder = parent) folders.push(parent)
  return folders
}

/** One spelling for each file, to tell whether two paths lead to the same one. */
export function identityOf(path: string): string {
  try {
    return realpathSync.native(path)
  } catch {
    return path
  }
}
