import { describeOrigin, fileOrigin, type Origin } from './layer'
import type { Path } from './tree'

/** Something that is wrong, before it is worded as a `Problem`. In `load()` that waits until all secrets are known. */
export interface Fault {
  code: string
  /** The message without its place. Our own never quote the input. */
  reason: string
  /** Without one, it is whoever set `path`. */
  origin?: Origin
  path?: Path
  /** The value to show after the reason, unless it is secret. */
  got?: unknown
  /** The reason comes from somebody else's code, and may quote a value. */
  foreign?: boolean
  /** Goes at the very end, as it is. */
  advice?: string
  /** The key is required, and has no value. */
  isUnset?: boolean
  /** The reason names the key itself. */
  namesKey?: boolean
}

/** A fault that can be thrown. */
export type FaultError = Error & Fault & { origin: Origin }

export function fault(
  code: string,
  origin: Origin,
  reason: string,
  Kind: ErrorConstructor = Error,
): FaultError {
  return Object.assign(new Kind(`${describeOrigin(origin)}: ${reason}`), { code, reason, origin })
}

/** For a format, which takes its text for a file's. `runFormat` puts in the real origin. */
export function syntaxFault(
  { name, line, column }: { name: string; line?: number; column?: number },
  reason: string,
): FaultError {
  const origin = fileOrigin(name, line)
  const place = describeOrigin(origin) + (column === undefined ? '' : `:${column}`)
  return Object.assign(new SyntaxError(`${place}: ${reason}`), { code: 'RCASCADE_SYNTAX', reason, origin })
}

export function isFault(error: unknown): error is FaultError {
  const { code, reason, origin } = Object(error) as Partial<Fault>
  return !!(code && reason && origin)
}

/** `culprit` is the origin of an error that is not ours. */
export function faultOf(error: unknown, culprit: Origin): Fault & { origin: Origin } {
  return isFault(error)
    ? { code: error.code, reason: error.reason, origin: error.origin }
    : { code: 'RCASCADE_SOURCE', reason: messageOf(error), origin: culprit, foreign: true }
}

export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code
}

/** Anything can be thrown. */
export function messageOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error)
}
