import { fault, type FaultError } from './fault'
import { fileOrigin, type Origin } from './layer'
import type { Tree } from './tree'

export const MAX_BYTES = 33_554_432
export const MAX_DEPTH = 500

export function tooLarge(path: string): FaultError {
  return fault('RCASCADE_TOO_LARGE', fileOrigin(path), 'larger than the limit of 32 MiB', RangeError)
}

export function tooDeep(origin: Origin): FaultError {
  return fault('RCASCADE_TOO_DEEP', origin, `nested deeper than the limit of ${MAX_DEPTH}`, RangeError)
}

/** Merging recurses, so deep or cyclic data is refused while its file is still known. */
export function checkDepth(data: unknown, origin: Origin): void {
  if (exceeds(data, MAX_DEPTH)) throw tooDeep(origin)
}

function exceeds(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false
  if (levels === 0) return true
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) if (exceeds(value[index], levels - 1)) return true
  } else {
    for (const key in value) if (exceeds((value as Tree)[key], levels - 1)) return true
  }
  return false
}
