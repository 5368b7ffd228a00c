import type { Path } from '../core/tree'
import type { Draft } from './draft'

/** Changes one key in a text that its parser has accepted. Its work is checked by parsing the text again. */
export interface Editor {
  /** The object or list that holds the key is there. */
  put(path: Path, value: unknown): void
  /** The key is there. A list that loses its last item stays, as an empty one. */
  remove(path: Path): void
}

export type EditorOf = (draft: Draft, parse: (text: string) => unknown) => Editor

/** Why an edit cannot be made. It quotes nothing from the file. */
export class Refusal extends Error {}

/** In double quotes, as JSON, YAML, TOML and ini all read it. What cannot be seen is escaped. */
export function quoted(text: string): string {
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, escaped)
}

export function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}

/** Whether a text has a line break, or something else that needs an escape in every format. */
export function hasUnseen(text: string): boolean {
  return /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/u.test(text)
}
