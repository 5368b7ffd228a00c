import { escaped } from '../../core/text'
import type { Path } from '../../core/tree'
import type { Draft } from './draft'

/** Changes one key in a text that its parser has accepted. Its work is checked by parsing the text again. */
export interface Editor {
  /** The object or list that holds the key is there. */
  put(path: Path, value: unknown): void
  /** The key is there. A list that loses its last item stays, as an empty one. */
  remove(path: Path): void
  /** Of an object that has just lost its last key: whether `set` could have written it so, with no comment on it. */
  isBare(path: Path): boolean
  /** The other places that an edit of the key changes too. */
  sharersOf?(path: Path): Path[]
}

export type EditorOf = (draft: Draft, parse: (text: string) => unknown) => Editor

/** What a format's `editor.ts` exports. */
export interface Editing {
  editorOf: EditorOf
  /** Text as a value of the old one's type, where only this format has that type. */
  keepType?(value: unknown, old: unknown, isDeclared: boolean): unknown
}

/** The reason quotes nothing from the file. By a code and not a class, since each editor is built by itself. */
export function cannotEdit(reason: string): Error {
  return Object.assign(new Error(reason), { code: CANNOT_EDIT })
}

export const CANNOT_EDIT = 'RCASCADE_CANNOT_EDIT'

/** In double quotes, as JSON, YAML, TOML and ini all read it. What cannot be seen is escaped. */
export function quoted(text: string): string {
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, escaped)
}

/** Whether a text has a line break, or something else that needs an escape in every format. */
export function hasUnseen(text: string): boolean {
  return /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/u.test(text)
}
