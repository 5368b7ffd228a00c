// The functions of `rcascade/manage` that write.
import type { Steps } from '../core/steps'
import { isTree } from '../core/tree'
import { withoutGaps, type WithGaps } from '../engine/options'
import { runAsync, runSync } from '../node/index'
import { partsOfKey } from './key'
import { checkWriteOptions, type Key, type WriteOptions, type WriteResult } from './options'
import { write, type Wish } from './write'

type Options = WithGaps<WriteOptions>

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the caller knows the type, as with JSON.parse
type Stored = any

interface SetOf<Result> {
  /** Writes several settings to one file: all of them, or none. A key may be dotted. */
  (name: string, values: Readonly<Record<string, unknown>>, options?: Options): Result
  /** Writes one setting, and leaves every other byte of its file. Throws a `ConfigError` if it refuses. */
  (name: string, key: Key, value: unknown, options?: Options): Result
}

export const set: SetOf<Promise<WriteResult>> = async (name: string, ...rest: unknown[]) =>
  runAsync(setting('set', name, rest))
export const setSync: SetOf<WriteResult> = (name: string, ...rest: unknown[]) =>
  runSync(setting('setSync', name, rest))

/** Removes one setting from its file. */
export async function unset(name: string, key: Key, options?: Options): Promise<WriteResult> {
  return runAsync(writing('unset', name, [{ key, value: undefined }], options))
}

export function unsetSync(name: string, key: Key, options?: Options): WriteResult {
  return runSync(writing('unsetSync', name, [{ key, value: undefined }], options))
}

/**
 * Sets a key to what `change` makes of the file's value, or else of the default. No other writer comes between.
 * Undefined removes the key.
 */
export async function update<Value = Stored>(
  name: string,
  key: Key,
  change: (old: Value) => unknown,
  options?: Options,
): Promise<WriteResult> {
  return runAsync(updating('update', name, key, change, options))
}

export function updateSync<Value = Stored>(
  name: string,
  key: Key,
  change: (old: Value) => unknown,
  options?: Options,
): WriteResult {
  return runSync(updating('updateSync', name, key, change, options))
}

function setting(call: string, name: string, [first, second, third]: unknown[]): Steps<WriteResult> {
  const wishes = isTree(first)
    ? Object.entries(first).map(([key, value]) => ({ key, value }))
    : [{ key: first as Key, value: second }]
  if (wishes.length === 0) throw new TypeError(`${call}(): the object has no keys`)
  if (wishes.some(({ value }) => value === undefined))
    throw new TypeError(`${call}(): the value is undefined; unset() removes a key`)
  return writing(call, name, wishes, (isTree(first) ? second : third) as Options)
}

function updating(
  call: string,
  name: string,
  key: Key,
  updater: unknown,
  options?: Options,
): Steps<WriteResult> {
  if (typeof updater !== 'function')
    throw new TypeError(`${call}(): give a function from the old value to the new one`)
  return writing(call, name, [{ key, value: undefined, updater: updater as Wish['updater'] }], options)
}

function* writing(call: string, name: string, wishes: Wish[], given: Options = {}): Steps<WriteResult> {
  const options = { ...withoutGaps<WriteOptions>(given), isSync: call.endsWith('Sync') }
  checkWishes(call, wishes, options)
  const { file, changed, overriddenBy } = yield* write(name, wishes, options)
  return { file, changed, overriddenBy }
}

/** @internal */
export function checkWishes(call: string, wishes: Wish[], options: WriteOptions): void {
  checkWriteOptions(call, options)
  for (const parts of wishes.map(({ key }) => partsOfKey(key)))
    if (parts.length === 0 || parts.includes(''))
      throw new TypeError(`${call}(): the key, or a part of it, is empty`)
}
