/** A backslash before anything but a sign that a mask escapes, and that a name on Windows may hold. */
const SEPARATOR = /\\(?![()[\]{}!+@,])/

/** On Windows a backslash parts folders. It escapes only in a mask that has slashes, and no backslash that could not be an escape. */
export function withSlashes(mask: string): string {
  if (process.platform !== 'win32') return mask
  const opensOnly = /\\[([{]/.test(mask) && !/\\[)\]}]/.test(mask)
  const slashed = !mask.includes('/') || SEPARATOR.test(mask) || opensOnly ? mask.replaceAll('\\', '/') : mask
  // The `?` of a long path is no pattern.
  return slashed.replace(/^\/\/\?\/(?=[a-z]:)/i, '').replace(/^\/\/\?\/UNC\//i, '//')
}
