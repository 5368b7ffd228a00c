import { withUnixNewlines } from '../core/text'
import { extname } from 'node:path'
import { fault } from '../core/fault'
import type { Layer, Origin } from '../core/layer'
import type { Reporter } from '../core/reporter'
import type { Path } from '../core/tree'
import { faultFrom } from '../formats/cause'
import { extensionByContent, runsCode, type Formats } from '../formats/choose'
import type { BuiltInFormat } from '../formats/format'
import { located } from '../formats/positions'
import { cachePart, remembered, type Caching } from './cache'
import { identityOf } from './compare'

export interface Parsing extends Caching {
  files: { formats: Formats }
}

const keysOf = (path: Path): Path => path

export function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase()
}

/** Parses a file's text by its extension, or else by its content. Only a `trusted` file may be code. */
export function parseLayer(rawText: string, origin: Origin, parsing: Parsing, trusted = false): Layer {
  const extension = origin.kind === 'file' ? extensionOf(origin.name) : ''
  const { formats } = parsing.files
  const isCode = runsCode(extension, formats)
  if (!trusted && isCode) {
    throw fault(
      'RCASCADE_UNTRUSTED_CODE',
      origin,
      'is code, which runs only from a path that the program names',
    )
  }
  const text = withUnixNewlines(rawText)
  const format = (formats.get(extension) ?? formats.get(extensionByContent(text))) as BuiltInFormat
  const parse = (reporter: Reporter): Layer => {
    if (text.trim() === '') return { data: {}, origin, file: { keysOf } }
    const data = runFormat(format, text, origin, reporter)
    const lines = located(origin, () => format.positions?.(text) ?? {})
    return {
      data: data ?? {},
      origin,
      ...lines,
      kind: isCode ? 'code' : (format.kind ?? 'data'),
      guided: format.kind === 'text',
      unsets: true,
      file: origin.kind === 'file' ? { keysOf, identity: () => identityOf(origin.name) } : undefined,
    }
  }
  if (origin.kind !== 'file') return parse(parsing)
  // Loads that share a cache may bring different formats.
  const { cache } = cachePart('layers', parsing)
  const caching = cachePart(origin.name, { warn: parsing.warn, cache })
  // A load may bring a parser of its own making each time. Only the last is kept, so that the cache does not grow.
  if (!caching.cache?.has(format)) caching.cache?.clear()
  return remembered(format, caching, parse)
}

/** Whatever the format throws becomes an error that names the input, and quotes none of it. */
export function runFormat(format: BuiltInFormat, text: string, origin: Origin, reporter: Reporter): unknown {
  const { name } = origin
  try {
    return format.withWarnings ? format.withWarnings(text, name, reporter) : format(text, name)
  } catch (error) {
    throw faultFrom(error, origin, text)
  }
}
