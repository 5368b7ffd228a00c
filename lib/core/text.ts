export function withUnixNewlines(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text
}

/** As JSON and JavaScript spell any character. */
export function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}

/** Editors and `echo` end a file with a line break that is no part of a secret. */
export function withoutLastBreak(text: string): string {
  return text.replace(/\r?\n$/, '')
}
