/** A backslash before anything but a sign that a mask escapes, and that a name on Windows may hold. */
const SEPARATOR = /\\(?![()[\]{}!+@,])/

/** On Windows a backslash parts folders. It escapes only in a mask that has slashes, and no backslash that could not be an escape. */
export function withSlashes(mask: string): string {
  const isPath = process.platform === 'win32' && (!mask.includes('/') || SEPARATOR.test(mask))
  return isPath ? mask.replaceAll('\\', '/') : mask
}
