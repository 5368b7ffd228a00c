// Spellings that rc 1.2.8 reads too, and git as far as it has one.
import { isContainer, type Path } from '../../core/tree'
import { changedValues } from './misreads'
import { escaped } from '../../core/text'
import { hasUnseen, quoted } from '../editing/tools'

export function spellKey(key = '', suffix = ''): string {
  const isPlain = /^[\p{L}\d_@/$][^\s=;#\\[\]"']*(?<!:)$/u.test(key) && !hasUnseen(key)
  return isPlain ? key + suffix : quoted(key + suffix).replace(/[=:]/g, escaped)
}

export function spellHeader(path: Path): string {
  const name = path.map((key) => key.replaceAll('.', '\\.')).join('.')
  const isPlain = !/^["'\s]|\s$|[\];#]|\\(?!\.)/.test(name) && !hasUnseen(name)
  return `[${isPlain ? name : quoted(name).replaceAll(']', escaped)}]`
}

/** ini reads what is in single quotes as JSON, which serves for all that it has no other way to write. */
export function spellValue(value: unknown, model = ''): string {
  if (isContainer(value)) return `'${JSON.stringify(value).replace(/[\u2028\u2029]/g, escaped)}'`
  if (typeof value !== 'string') return String(value)
  const isPlain = /^(?!['\s])[^"\\;#]+(?<!\s)$/.test(value) && !hasUnseen(value)
  if (isPlain && !model.startsWith('"')) return value
  // A load would take some escapes for slips, and warn of them.
  return changedValues(`key = ${quoted(value)}`, '').length === 0 ? quoted(value) : `'${quoted(value)}'`
}
