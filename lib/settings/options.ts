import type { Layer, Origin } from '../core/layer'
import type { Scope } from '../files/scope'
import type { LoadOptions } from '../load'

export type { Scope }

/** Dotted, where `\.` is a dot within a key; or a list of keys. */
export type Key = string | readonly (string | number)[]

export interface ManageOptions extends LoadOptions {
  /** Goes by the rules of `rc()`, in place of the `sources`. */
  rc?: boolean | undefined
  /** @internal */
  isSync?: boolean
}

export interface WriteOptions extends ManageOptions {
  /** Default: `'user'`. */
  scope?: Scope | undefined
  /** In place of a scope. */
  file?: string | undefined
  /** For a new file whose name does not tell. Default: `'json'`. */
  format?: 'json' | 'ini' | undefined
  /** @internal How the command's text is read and shown. */
  traits?: Pick<Layer, 'infer' | 'secret' | 'kind'> | undefined
}

export interface WriteResult {
  file: string
  /** False if the file was as asked already. */
  changed: boolean
  /** What still gives the key its value, so that the change has no effect. */
  overriddenBy: Origin | undefined
}

export function checkWriteOptions(call: string, { scope, file, format }: WriteOptions): void {
  const expect = (holds: unknown, what: string): void => {
    if (!holds) throw new TypeError(`${call}(): ${what}`)
  }
  expect([undefined, 'user', 'project', 'system'].includes(scope), "scope is 'user', 'project' or 'system'")
  expect(file === undefined || (typeof file === 'string' && file), 'file is a path')
  expect(!scope || !file, 'give scope or file, not both')
  expect(
    [undefined, 'json', 'ini'].includes(format),
    "format is 'json' or 'ini'; a file's extension chooses any other",
  )
}

/** @internal What an updater gives to leave the file as it is. By `Symbol.for`, since the commands are built apart. */
export const LEAVE = Symbol.for('rcascade.leave')
