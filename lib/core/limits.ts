import { fault, type Fault } from './fault'
import type { Tree } from './tree'

export const MAX_BYTES = 32 * 1024 * 1024
export const MAX_DEPTH = 500

export function tooLarge(name: string): Fault {
  return fault('RCASCADE_TOO_LARGE', { name }, 'larger than the limit of 32 MiB', RangeError)
}

export function tooDeep(name: string): Fault {
  return fault('RCASCADE_TOO_DEEP', { name }, `nested deeper than the limit of ${MAX_DEPTH}`, RangeError)
}

/** Merging recurses, so deep or cyclic data is refused while its file is still known. */
export function checkDepth(data: unknown, name: string): void {
  if (typeof data === 'object' && data !== null && exceeds(data as Tree, MAX_DEPTH)) throw tooDeep(name)
}

function exceeds(container: Tree, levels: number): boolean {
  if (levels === 0) return true
  for (const key in container) {
    const child = container[key]
    if (typeof child === 'object' && child !== null && exceeds(child as Tree, levels - 1)) return true
  }
  return false
}
