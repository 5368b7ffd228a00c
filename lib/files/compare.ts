// The one place where paths are compared. Windows, and macOS as it comes, take a name in any letter case.
import fs from 'node:fs'
import { extname, join, sep } from 'node:path'

/** The same for all spellings of a path that the platform takes for one. It follows no link. */
export function comparable(path: string): string {
  if (process.platform === 'win32') return path.replaceAll('/', sep).toLowerCase()
  return process.platform === 'darwin' ? path.normalize().toLowerCase() : path
}

export function isSamePlace(one: string | undefined, other: string | undefined): boolean {
  return one !== undefined && other !== undefined && comparable(one) === comparable(other)
}

/** A folder holds itself too. */
export function holds(folder: string, path: string): boolean {
  return comparable(join(path, sep)).startsWith(comparable(join(folder, sep)))
}

/** Whether a file is at one of the locations, with or without an extension. */
export function isAtAny(file: string, locations: string[]): boolean {
  return locations.some(
    (location) => isSamePlace(file, location) || isSamePlace(file, location + extname(file)),
  )
}

/** The path itself, where there is nothing. */
export function realPathOf(path: string): string {
  try {
    return fs.realpathSync.native(path)
  } catch {
    return path
  }
}

/** One spelling for each file, to tell whether two paths lead to the same one. */
export function identityOf(path: string): string {
  return comparable(realPathOf(path))
}
