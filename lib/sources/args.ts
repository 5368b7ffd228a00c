import { flagLayers } from './flags'
import type { Reading } from './reading'
import type { SyncSource } from './source'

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
