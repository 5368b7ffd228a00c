import { loadFile } from '../files/load-file'
import { absolute, type Reading } from './reading'
import type { SyncSource } from './source'

/** One file, in any format, code included. A missing one is an error unless it is `optional`. */
export function fromFile(path: string, { optional }: { optional?: boolean } = {}): SyncSource {
  return {
    name: path,
    read: (reading: Reading) => loadFile(absolute(path, reading), reading, { trusted: true, optional }),
  }
}
