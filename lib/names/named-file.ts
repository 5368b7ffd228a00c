// `DB_PASSWORD_FILE` gives the file with a key's value, and `LOG_FILE` does not.
import { codeOf, fault, type FaultError } from '../core/fault'
import { warningAt } from '../core/reporter'
import { isSecretName } from '../core/secrets/names'
import { withoutLastBreak } from '../core/text'
import { convert } from '../keys/convert'
import { likelyTypes } from '../keys/names'
import { describeTypes } from '../keys/types'
import type { Matched, Naming, Notes } from './naming'

const MOUNTED_NAME =
  /(^|_)(url|uri|dsn|connection_string|user|username|cert|certificate|crt|ca|pem|key)_?\d*$/

/** The key is that of the name without its `_FILE`. An object or a list takes a file only if that holds one. */
export function namesFile(
  { path, shape, known, value, origin }: Matched,
  { readText }: Naming,
  notes: Notes,
): boolean {
  if (!readText) return false
  const name = path.join('_')
  if (isSecretName(name) || MOUNTED_NAME.test(name.replace(/[A-Z]/g, '_$&').toLowerCase())) return true
  if (!known) return false
  const types = likelyTypes(shape)
  if (types.length === 0 || types.some((type) => type !== 'object' && type !== 'array')) return true

  const text = readText(`${value}`, 'anything')
  const content = text === undefined ? undefined : convert(text, types)
  const warn = (code: string, reason: string): void =>
    void notes.warnings.push({ ...warningAt(code, origin, reason), path: path.join('.') })
  if (
    Array.isArray(content) &&
    text?.trim()[0] !== '[' &&
    content.some((item: string) => item.includes('\n'))
  )
    warn('RCASCADE_TYPE', `a line break does not part the items of "${path.join('.')}"; write commas or JSON`)
  if (content === undefined && looksMounted(`${value}`, text))
    warn(
      'RCASCADE_IGNORED',
      `taken as a path, and not for "${path.join('.')}": no file there holds ${describeTypes(types)} as JSON`,
    )
  return content !== undefined
}

/** Unlike a log, whose lines may each be JSON. */
function looksMounted(file: string, text = ''): boolean {
  const isBrokenJson = /^\s*(\{|\[\s*["{])/.test(text) && !/^.*\}\r?\n/.test(text)
  return isBrokenJson || /\.(json[c5]?|ya?ml|toml|ini)$|(^|[\\/])secrets?[\\/]/i.test(file)
}

export function secretNamedBy({ value, origin }: Matched, { readText }: Naming): string {
  try {
    return withoutLastBreak(readText?.(`${value}`) ?? '')
  } catch (error) {
    // The path stays out of the message: the variable may hold the secret itself, by mistake.
    const reason = `a name that ends in _FILE gives the file to read the value from: ${(error as FaultError).reason}`
    throw fault(codeOf(error) ?? 'RCASCADE_UNREADABLE', origin, reason)
  }
}
