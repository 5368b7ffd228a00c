import type { Reporter } from '../core/reporter'
import type { Position } from './positions'

/** Turns a file's text into data, or throws. */
export type Format = (text: string, file: string) => unknown

/**
 * What the built-in formats add. It travels with the function, so an alias has it too.
 * @internal
 */
export interface BuiltInFormat extends Format {
  positions?: (text: string) => Position
  /** Parses, and reports what is doubtful. */
  withWarnings?: (text: string, file: string, reporter: Reporter) => unknown
  /** The format has no numbers of its own. */
  allText?: boolean
  runsCode?: boolean
}
