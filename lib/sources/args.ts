import { flagLayers } from './support/flag-settings'
import type { Reading } from './support/absolute'
import type { SyncSource } from '../context/source'

export interface ArgsOptions {
  /** Other names for keys: `{ p: 'port' }`, or as minimist has it, `{ port: ['p'] }`. */
  alias?: Record<string, string | readonly string[]>
  /** With `false`, lower files guide neither keys nor types. */
  guided?: boolean
}

/** Flags. Dotted names nest, and what is no flag goes to `config.args`. */
export function fromArgs(options: ArgsOptions = {}): SyncSource {
  return {
    name: 'args',
    read(reading: Reading) {
      if (reading.args.length === 0) return []
      return flagLayers(options, reading)
    },
  }
}
