import type { FileOptions } from '../context/context'
import type { LoadOptions } from '../engine/options'
import { formats as builtIn } from '../formats/built-in'
import type { Format } from '../formats/format'

const FORMATS = new Map<string, Format>(Object.entries(builtIn))
const EXTENSIONS = Object.keys(builtIn)

/**
 * A user's format of one of these names takes the built-in one's rank, and any other ranks above them all. The list
 * never grows, so that a format which we come to ship does not move a user's own.
 */
const REPLACED_IN_PLACE = 'js cjs mjs ts ini json jsonc json5 hjson toml yaml yml'.split(' ')

/** What the options `formats` and `extensions` make of the built-in ones. */
export function formatsOf(options: LoadOptions): Pick<FileOptions, 'formats' | 'extensions'> {
  const own = Object.entries(options.formats ?? {}).map(
    ([extension, format]) => [bare(extension), format] as const,
  )
  const formats = own.length > 0 ? new Map([...FORMATS, ...own]) : FORMATS
  const added = own
    .map(([extension]) => extension)
    .filter((extension) => !REPLACED_IN_PLACE.includes(extension))
  const usual = added.length > 0 ? EXTENSIONS.filter((extension) => !added.includes(extension)) : EXTENSIONS
  const chosen = options.extensions?.map(bare)
  const unknown = chosen?.find((extension) => !formats.has(extension))
  if (unknown !== undefined)
    throw new TypeError(`load(): extensions has "${unknown}", but formats has no parser for it`)
  return {
    formats,
    extensions: (preferred = usual) =>
      chosen ?? (added.length > 0 ? [...new Set([...preferred, ...added])] : preferred),
  }
}

function bare(extension: string): string {
  return extension.replace(/^\./, '').toLowerCase()
}
