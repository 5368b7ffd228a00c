import { variablesWith } from '../core/variables'
import type { Infer } from '../keys/infer'
import { prefixesOf } from './support/prefixes'
import type { Reading } from './support/absolute'
import type { SyncSource } from '../context/source'
import { variableLayers } from './support/variable-settings'

export interface EnvOptions {
  /** In place of the app's name. With `''`, every variable that matches a known key is read. */
  prefix?: string
  /** Where no type is known: `true` reads JSON where it is valid, and a function reads as it likes. */
  infer?: Infer
  /** Which names become camelCase when they match no key. */
  camelCase?: 'all-caps' | 'always'
}

/** Variables that start with the app's name, in any letter case. `__` nests. */
export function fromEnv(options: EnvOptions = {}): SyncSource {
  return {
    name: 'env',
    prepare(reading: Reading) {
      reading.prefixesRead.add(prefixesOf(reading.name, options.prefix).join())
    },
    read(reading: Reading) {
      const found = variablesWith(prefixesOf(reading.name, options.prefix), reading.env)
      if (found.length === 0) return []
      return variableLayers(found, options, reading)
    },
  }
}
