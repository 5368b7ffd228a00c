import type { SecretRules } from './mask'
import { hasSecretName, isSecretName } from './names'
import { maskInText, maskKey } from './text'

export const secretRules: SecretRules = {
  isSecret: (path, value, holder) =>
    hasSecretName(path, value) ||
    (Array.isArray(holder) && isValueOfSecretFlag(value, holder[Number(path[path.length - 1]) - 1])),
  maskInText,
  maskKey,
}

/** In a list of arguments, the one after `--password`. */
function isValueOfSecretFlag(item: unknown, before: unknown): boolean {
  const isFlag = typeof before === 'string' && /^--?[\w-]+$/.test(before)
  return isFlag && isSecretName(before) && !(typeof item === 'string' && item.startsWith('--'))
}
