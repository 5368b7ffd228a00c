import { fault } from '../core/fault'
import { fileOrigin } from '../core/layer'
import { warningAt, type Reporter } from '../core/reporter'

// Bytes 0x80 to 0x9F, which Node 20's TextDecoder reads as Latin-1.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ'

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
  return (bigEndian ? bytes.swap16() : bytes).toString('utf16le')
}

function decodeNarrow(bytes: Buffer, name: string, reporter: Reporter): string {
  const text = bytes.toString()
  if (bytes.equals(Buffer.from(text))) return text
  reporter.warn(
    warningAt('RCASCADE_ENCODING', fileOrigin(name), 'not UTF-8, so read as Windows-1252; save it as UTF-8'),
  )
  return bytes
    .toString('latin1')
    .replace(/^\xEF\xBB\xBF/, '')
    .replace(/[\x80-\x9F]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80))
}
