/** A quick look, which lets no such number pass. */
export const MAY_LOSE_DIGITS = /\d{16}|0x[\da-f]{14}|\de\+?\d{3}/i

/** Whether a number cannot hold what the text spells: a long id, or `1e999`. */
export function losesDigits(text: string): boolean {
  const digits = text.replace(/^[-+]|_/g, '')
  const number = Number(digits)
  if (number === Infinity) return /\d/.test(digits)
  // JSON.stringify rounds a large number's digits off, and reading those back loses nothing.
  return (
    /^(\d+|0x[\da-f]+|0o[0-7]+)$/i.test(digits) && `${number}` !== digits && BigInt(digits) !== BigInt(number)
  )
}
