import { ownValue } from '../tree'
import type { SecretRules } from './mask'
import { hasSecretName, isSecretName } from './names'
import { maskInText, maskKey } from './text'

export const secretRules: SecretRules = {
  isSecret: (path, value, holder) =>
    hasSecretName(path, value) ||
    (typeof value !== 'boolean' && isNamedByNeighbour(path[path.length - 1] ?? '', value, holder)),
  maskInText,
  maskKey,
}

/** The item after `--password` in a list, or the `value` beside `name: 'DB_PASSWORD'`. */
function isNamedByNeighbour(key: string, value: unknown, holder: unknown): boolean {
  if (!Array.isArray(holder)) {
    const name = key === 'value' && ownValue(holder, 'name')
    return typeof name === 'string' && isSecretName(name)
  }
  const before: unknown = holder[Number(key) - 1]
  const isFlag = typeof before === 'string' && /^--?(?!-?no-)[\w-]+$/.test(before)
  return isFlag && isSecretName(before) && !(typeof value === 'string' && value.startsWith('--'))
}
