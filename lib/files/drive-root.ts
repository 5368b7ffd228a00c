import { basename, dirname } from 'node:path'

/** On Windows any user can make a folder in `C:\`, such as `.config`, and Node does not tell whose it is. */
export function isInDriveRoot(file: string): boolean {
  if (process.platform !== 'win32') return false
  const folder = basename(dirname(file)).toLowerCase() === '.config' ? dirname(dirname(file)) : dirname(file)
  // The root of a network share has rights of its own.
  return dirname(folder) === folder && !/^\\\\[^?.]/.test(folder)
}
