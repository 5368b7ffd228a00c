import { checkingOptions } from '../../context/options'
import type { SyncSource } from '../../context/source'
import { fault } from '../../core/fault'
import { exactJson, jsonOr } from '../../core/json'
import { valueAt, type Path } from '../../core/tree'

/** JSON in one variable, such as another process's `toEnv()`. Unset or empty, it adds nothing. */
export function fromEnvJson(name: string): SyncSource
export function fromEnvJson(name: string, options?: unknown): SyncSource {
  const origin = { kind: 'env', name }
  const source: SyncSource = {
    name,
    read({ variables, claims }) {
      const text = variables[name]
      if (typeof text !== 'string' || text === '') return []
      const data = jsonOr(text)
      if (data === undefined) throw fault('RCASCADE_SYNTAX', origin, 'invalid JSON')
      let exact: unknown
      const textOf = (path: Path): string | undefined => {
        const value = valueAt((exact ??= exactJson(text)), path)
        return typeof value === 'string' ? value : undefined
      }
      // A context that a test has written by hand has no claims.
      return [
        {
          data,
          origin,
          textOf,
          secret: claims?.isClaimed(name, 'holds a secret'),
          project: claims?.isClaimed(name, "is a project's"),
        },
      ]
    },
  }
  return checkingOptions('fromEnvJson', options, [], source)
}
