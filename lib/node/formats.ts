import type { Context } from '../context/context'
import type { LoadOptions } from '../engine/options'
import { formats as builtIn } from '../formats/built-in'
import type { Format } from '../formats/format'

const FORMATS = new Map<string, Format>(Object.entries(builtIn))
const EXTENSIONS = Object.keys(builtIn)

/** What the options `formats` and `extensions` make of the built-in ones. */
export function formatsOf(options: LoadOptions): Pick<Context, 'formats' | 'extensions'> {
  const own = Object.entries(options.formats ?? {}).map(
    ([extension, format]) => [bare(extension), format] as const,
  )
  const formats = own.length > 0 ? new Map([...FORMATS, ...own]) : FORMATS
  const added = own.map(([extension]) => extension).filter((extension) => !FORMATS.has(extension))
  const chosen = options.extensions?.map(bare)
  const unknown = chosen?.find((extension) => !formats.has(extension))
  if (unknown !== undefined)
    throw new TypeError(`load(): extensions has "${unknown}", but formats has no parser for it`)
  return {
    formats,
    extensions: (preferred = EXTENSIONS) =>
      chosen ?? (added.length > 0 ? [...new Set([...preferred, ...added])] : preferred),
  }
}

function bare(extension: string): string {
  return extension.replace(/^\./, '').toLowerCase()
}
