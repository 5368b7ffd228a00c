import { fault } from '../core/fault'
import { fileOrigin } from '../core/layer'
import { warningAt, type Reporter } from '../core/reporter'

// Bytes 0x80 to 0x9F, which Node 20's TextDecoder reads as Latin-1.
export const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ'

/** Turns bytes into text, whatever editor or shell saved them. */
export function decode(bytes: Buffer, name: string, reporter: Reporter): string {
  return (decodeWide(bytes, name) ?? decodeNarrow(bytes, name, reporter)).replace(/^\uFEFF/, '')
}

function decodeWide(bytes: Buffer, name: string): string | undefined {
  const start = bytes.toString('hex', 0, 4)
  if (start === 'fffe0000' || start === '0000feff') {
    throw fault('RCASCADE_ENCODING', fileOrigin(name), 'saved as UTF-32; save it as UTF-8')
  }
  // Without a byte-order mark, UTF-16 shows in the zero byte beside each of the first two characters.
  const even = bytes.length % 2 === 0
  const littleEndian = start.startsWith('fffe') || (even && /^((?!00)..00){2}$/.test(start))
  const bigEndian = start.startsWith('feff') || (even && /^(00(?!00)..){2}$/.test(start))
  if (!littleEndian && !bigEndian) return undefined
  if (!even)
    throw fault(
      'RCASCADE_ENCODING',
      fileOrigin(name),
      'UTF-16 that ends within a character; save it as UTF-8',
    )
  return (bigEndian ? Buffer.from(bytes).swap16() : bytes).toString('utf16le')
}

function decodeNarrow(bytes: Buffer, name: string, reporter: Reporter): string {
  if (isUtf8(bytes)) return bytes.toString()
  const lines = bytes.toString('latin1').split(/(?<=\n|\r(?!\n))/)
  const isValid = (line: string): boolean => !/[\x80-\xFF]/.test(line) || isUtf8(Buffer.from(line, 'latin1'))
  const origin = fileOrigin(name, lines.findIndex((line) => !isValid(line)) + 1)
  reporter.warn(
    warningAt(
      'RCASCADE_ENCODING',
      origin,
      'bytes that are not UTF-8 are read as Windows-1252; save it as UTF-8',
    ),
  )
  return lines
    .map((line) => (isValid(line) ? Buffer.from(line, 'latin1').toString() : decodeMixed(line)))
    .join('')
}

// After a Latin letter, two bytes such as those of ß“ are more likely two characters than one of another script.
const CHARACTER =
  /(?:[\xC2-\xC8]|(?<![A-Za-z])[\xC9-\xDF])[\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\x9F]/g

/** Keeps the UTF-8 around stray bytes. */
function decodeMixed(latin1: string): string {
  const asWindows = (byte: string): string => WINDOWS_1252[byte.charCodeAt(0) - 0x80] ?? byte
  return latin1.replace(CHARACTER, (character) => {
    const bytes = Buffer.from(character, 'latin1')
    return isUtf8(bytes) ? bytes.toString() : [...character].map(asWindows).join('')
  })
}

function isUtf8(bytes: Buffer): boolean {
  return bytes.equals(Buffer.from(bytes.toString()))
}
