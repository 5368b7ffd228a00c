import { ownValue, type Path } from '../tree'
import type { SecretRules } from './mask'
import { hasSecretName, isSecretName } from './names'
import { maskInText, maskKey } from './text'

export const secretRules: SecretRules = {
  isSecret: (path, value, holder) => hasSecretName(path, value) || isNamedByNeighbour(path, value, holder),
  maskInText,
  maskKey,
}

/** The item after `--password` in a list, or the `value` beside `name: 'DB_PASSWORD'`. */
export function isNamedByNeighbour(
  path: Path,
  value: unknown,
  holder: unknown,
  isSecret = isSecretName,
): boolean {
  if (typeof value === 'boolean') return false
  const key = path[path.length - 1] ?? ''
  if (!Array.isArray(holder)) {
    const name = key === 'value' && ownValue(holder, 'name')
    return typeof name === 'string' && isSecret(name)
  }
  const before: unknown = holder[Number(key) - 1]
  const isFlag = typeof before === 'string' && /^--?(?!-?no-)[\w-]+$/.test(before)
  return isFlag && isSecret(before) && !(typeof value === 'string' && value.startsWith('--'))
}
