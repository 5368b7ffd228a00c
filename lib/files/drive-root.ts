import { dirname, join, parse } from 'node:path'
import { isSamePlace } from './compare'

/**
 * Whether a search has found the file in a drive's root, in its `.config`, or at one of the `places` there. On Windows any
 * user can make a folder in `C:\`, and Node does not tell whose it is.
 */
export function isInDriveRoot(file: string, places: readonly string[] = []): boolean {
  const { root } = parse(file)
  // The root of a network share has rights of its own.
  if (process.platform !== 'win32' || /^\\\\[^?.]/.test(root)) return false
  const folders = [root, join(root, '.config'), ...places.map((place) => dirname(join(root, place)))]
  return folders.some((folder) => isSamePlace(folder, dirname(file)))
}
