import type { SyncSource } from '../context/source'

export function fromValues(data: object): SyncSource {
  return { name: 'values', read: () => [{ data, origin: { kind: 'values', name: 'values' } }] }
}
