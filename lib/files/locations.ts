import { dirname, join, normalize, sep } from 'node:path'
import { exists, statsOf } from './look'

/** `join`, for a folder that is already normal. It runs a dozen times a call, and a plain name needs none of its work. */
export function inFolder(folder: string, name: string): string {
  if (name === '' || name === '.' || name === '..' || name.includes('/') || name.includes(sep))
    return join(folder, name)
  if (folder === '.' || folder === `.${sep}`) return name
  return folder.endsWith(sep) ? folder + name : folder + sep + name
}

// These lists run from the lowest priority to the highest.

export function systemLocations(name: string, etc: string | undefined): string[] {
  return etc ? [inFolder(inFolder(etc, name), 'config'), inFolder(etc, `${name}rc`)] : []
}

export function homeLocations(name: string, home: string | undefined): string[] {
  if (!home) return []
  const folder = normalize(home)
  return configFolderLocations(name, inFolder(folder, '.config')).concat(
    inFolder(inFolder(folder, `.${name}`), 'config'),
    inFolder(folder, `.${name}rc`),
  )
}

export function configFolderLocations(name: string, folder: string): string[] {
  const own = inFolder(folder, name)
  return [inFolder(own, 'config'), own]
}

/** The working folder and each one above it, nearest first. */
export function foldersUpward(cwd: string | undefined): string[] {
  if (cwd === undefined || wasDeleted(cwd)) return []
  const folders = [cwd]
  for (let folder = cwd, parent; (parent = dirname(folder)) !== folder; folder = parent) folders.push(parent)
  return folders
}

/** Node remembers a working folder that was deleted. One that a test made up is not there either, but has parents. */
function wasDeleted(cwd: string): boolean {
  return !exists(cwd) && statsOf('.')?.nlink === 0
}
