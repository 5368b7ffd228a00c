import { SILENT } from '../core/reporter'
import { decode, WINDOWS_1252 } from './decode'

type Encode = (text: string) => Buffer

const utf8: Encode = (text) => Buffer.from(text)
const littleEndian: Encode = (text) => Buffer.from(text, 'utf16le')
const bigEndian: Encode = (text) => littleEndian(text).swap16()
const windows1252: Encode = (text) => {
  const asByte = (character: string): string => String.fromCharCode(0x80 + WINDOWS_1252.indexOf(character))
  return Buffer.from(text.replace(new RegExp(`[${WINDOWS_1252}]`, 'g'), asByte), 'latin1')
}

const withMark =
  (encode: Encode): Encode =>
  (text) =>
    encode(`\uFEFF${text}`)
const UNICODE = [utf8, littleEndian, bigEndian]
const ENCODINGS = [...UNICODE, ...UNICODE.map(withMark), windows1252]

/** `edited` in the encoding that gives `bytes` for `text`. Undefined if there is none, or it cannot hold `edited`. */
export function encodeLike(bytes: Buffer, text: string, edited: string): Buffer | undefined {
  const encoded = ENCODINGS.find((encode) => encode(text).equals(bytes))?.(edited)
  return encoded && decode(encoded, '', SILENT) === edited ? encoded : undefined
}
