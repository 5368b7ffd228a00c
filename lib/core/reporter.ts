import { describeOrigin, type Origin } from './layer'
import type { Problem } from './problem'

/** A place that was looked at, and what came of it. */
export interface Visit {
  path: string
  /** `listed` is for a folder. */
  outcome: 'read' | 'listed' | 'missing' | 'skipped'
  why?: string
  /** The path is a location with an extension added, or the missing folder of such. Listings leave these out while they are missing. */
  variant?: boolean
}

export interface Reporter {
  warn(warning: Problem): void
  visit?(visit: Visit): void
}

export const SILENT: Reporter = { warn: () => undefined }

export function warningAt(code: string, origin: Origin, reason: string): Problem {
  return { code, message: `${describeOrigin(origin)}: ${reason}` }
}
