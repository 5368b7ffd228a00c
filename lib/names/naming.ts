import type { Context } from '../context/context'
import type { Entry } from '../core/entries'
import type { Fault } from '../core/fault'
import type { Origin } from '../core/layer'
import type { Problem } from '../core/problem'
import type { Path } from '../core/tree'
import type { Match } from '../keys/match'
import type { Shape } from '../keys/shape'

/** What names are matched against. */
export interface Naming {
  /** The declared keys, and those that lower sources have set. */
  known: Shape
  declared: Shape
  /** Once a schema without JSON Schema has shown its keys: those known before, and whether it misses one. */
  late?: { knownBefore: Shape; isMissed(path: Path): boolean } | undefined
  /** By the option `unknownKeys`, where all keys are declared ahead. */
  refusesUnknown: boolean
  context: Context
  /** Throws a fault, unless it may be `anything`, such as a log or a device. A page has no files. */
  readText?: ((path: string, anything?: 'anything') => string | undefined) | undefined
}

/** What came to light in matching. Nothing is reported at once, since the names may be matched again. */
export interface Notes {
  errors: Fault[]
  warnings: Problem[]
  /** Entries that look meant for the app, and set nothing. */
  unused: Fault[]
  /** Lines for the trace. */
  skipped: string[]
  /** The names, without their prefix, that fit no known key. */
  unknown: string[]
}

export function emptyNotes(): Notes {
  return { errors: [], warnings: [], unused: [], skipped: [], unknown: [] }
}

/** An entry, and the key that it sets. */
export interface Matched extends Match {
  entry: Entry
  origin: Origin
  value: unknown
  secret: boolean
  /** Its text is the path of the file that holds its value. */
  namesFile?: boolean
  mayBeForeign?: boolean
  /** Its place among the variables that its key declares. */
  rank?: number
}

export function hasNotes({ errors, warnings, unused, skipped, unknown }: Notes): boolean {
  return errors.length + warnings.length + unused.length + skipped.length + unknown.length > 0
}
