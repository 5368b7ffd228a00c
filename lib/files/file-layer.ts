import { extname } from 'node:path'
import { fault } from '../core/fault'
import type { Layer, Origin } from '../core/layer'
import type { Reporter } from '../core/reporter'
import { faultFrom } from '../formats/cause'
import { extensionByContent, runsCode, type Formats } from '../formats/choose'
import type { BuiltInFormat } from '../formats/format'
import { located } from '../formats/positions'
import { withUnixNewlines } from './read'

export interface Parsing extends Reporter {
  formats: Formats
}

export function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase()
}

/** Parses a file's text by its extension, or else by its content. Only a `trusted` file may be code. */
export function parseLayer(rawText: string, origin: Origin, parsing: Parsing, trusted = false): Layer {
  const text = withUnixNewlines(rawText)
  const extension = origin.kind === 'file' ? extensionOf(origin.name) : ''
  if (!trusted && runsCode(extension, parsing.formats)) {
    throw fault(
      'RCASCADE_UNTRUSTED_CODE',
      origin,
      'is code, which runs only from a path that the program names',
    )
  }
  if (text.trim() === '') return { data: {}, origin }

  const format = (parsing.formats.get(extension) ??
    parsing.formats.get(extensionByContent(text))) as BuiltInFormat
  const data = runFormat(format, text, origin, parsing)
  const lines = located(origin, () => format.positions?.(text) ?? {})
  return {
    data: data ?? {},
    origin,
    ...lines,
    allText: format.allText,
    guided: format.allText,
    unsets: true,
    isCode: runsCode(extension, parsing.formats),
  }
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
