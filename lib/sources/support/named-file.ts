// `DB_PASSWORD_FILE` gives the file with a key's value, and `LOG_FILE` does not.
import type { Context } from '../../context/context'
import { codeOf, fault, type FaultError } from '../../core/fault'
import type { Origin } from '../../core/layer'
import { SILENT, warningAt } from '../../core/reporter'
import { isSecretName } from '../../core/secrets/names'
import { readText } from '../../files/load-file'
import { statsOf } from '../../files/look'
import { convert } from '../../keys/convert'
import type { Match } from '../../keys/match'
import { likelyTypes } from '../../keys/names'
import { describeTypes } from '../../keys/types'
import { absolute } from './absolute'

const MOUNTED_NAME =
  /(^|_)(url|uri|dsn|connection_string|user|username|cert|certificate|crt|ca|pem|key)_?\d*$/

/** `match` is for the name without its `_FILE`. An object or a list takes a file only if that holds one. */
export function namesFile(
  { path, shape, known }: Match,
  file: string,
  origin: Origin,
  context: Context,
): boolean {
  const name = path.join('_')
  if (isSecretName(name) || MOUNTED_NAME.test(name.replace(/[A-Z]/g, '_$&').toLowerCase())) return true
  if (!known) return false
  const types = likelyTypes(shape)
  if (types.length === 0 || types.some((type) => type !== 'object' && type !== 'array')) return true

  const text = textIfAny(absolute(file, context))
  if (text !== undefined && convert(text, types) !== undefined) return true
  if (looksMounted(file, text)) {
    const reason = `taken as a path, and not for "${path.join('.')}": no file there holds ${describeTypes(types)}`
    context.warn({ ...warningAt('RCASCADE_IGNORED', origin, reason), path: path.join('.') })
  }
  return false
}

/** It may be a log, or /dev/stdout, so nothing about it is an error. */
function textIfAny(file: string): string | undefined {
  try {
    return statsOf(file)?.isFile() ? readText(file, SILENT, { regularOnly: true }) : undefined
  } catch {
    return undefined
  }
}

/** Unlike a log, whose lines may each be JSON. */
function looksMounted(file: string, text = ''): boolean {
  return (
    /\.json$|(^|[\\/])secrets?[\\/]/i.test(file) ||
    (/^\s*(\{|\[\s*["{])/.test(text) && !/^.*\}\r?\n/.test(text))
  )
}

/** Editors and `echo` end a file with a line break that is no part of the secret. */
export function readSecret(path: string, context: Context): string | undefined {
  return readText(path, context, {})?.replace(/\r?\n$/, '')
}

export function secretNamedBy(path: string, origin: Origin, context: Context): string | undefined {
  try {
    return readSecret(absolute(path, context), context)
  } catch (error) {
    // The path stays out of the message: the variable may hold the secret itself, by mistake.
    const reason = `a name that ends in _FILE gives the file to read the value from: ${(error as FaultError).reason}`
    throw fault(codeOf(error) ?? 'RCASCADE_UNREADABLE', origin, reason)
  }
}
