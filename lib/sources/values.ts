import { fault } from '../core/fault'
import { jsonOr } from '../core/json'
import type { SyncSource } from '../context/source'

export function fromValues(data: object): SyncSource {
  return { name: 'values', read: () => [{ data, origin: { kind: 'values', name: 'values' } }] }
}

/** JSON in one variable, such as another process's `toEnv()`. Unset or empty, it adds nothing. */
export function fromEnvJson(name: string): SyncSource {
  return {
    name,
    read({ variables }) {
      const text = variables[name]
      if (typeof text !== 'string' || text === '') return []
      const data = jsonOr(text)
      if (data === undefined) throw fault('RCASCADE_SYNTAX', { kind: 'env', name }, 'invalid JSON')
      return [{ data, origin: { kind: 'env', name } }]
    },
  }
}
