import type { Layer } from '../core/layer'
import { loadFile } from '../files/load-file'
import { absolute, type Reading } from './support/absolute'
import type { SyncSource } from '../context/source'

/** One file, in any format, code included. A missing one is an error unless it is `optional`. */
export function fromFile(path: string, { optional }: { optional?: boolean } = {}): SyncSource {
  const read = (reading: Reading): Layer[] =>
    loadFile(absolute(path, reading), reading, { trusted: true, optional })
  return {
    name: path,
    read,
    survey: (reading: Reading) => read(reading).map((layer) => ({ layer, always: !optional })),
  }
}
