// The functions of `rcascade/manage` that write.
import type { Steps } from '../core/steps'
import { isTree } from '../core/tree'
import { withoutGaps, type WithGaps } from '../engine/options'
import { runAsync, runSync } from '../node/index'
import type { Declared, DottedPaths, ValueAt } from '../result/static-types'
import type { StandardSchema } from '../schema/standard'
import { partsOfKey } from './key'
import { checkWriteOptions, type Key, type WriteOptions, type WriteResult } from './options'
import { write, type Wish } from './write'

type Options = WithGaps<WriteOptions>

/** The options, from which the settings get their type. */
type Declaring<Defaults, Input> = Omit<Options, 'defaults' | 'schema'> & {
  defaults?: Defaults | undefined
  schema?: StandardSchema<unknown, Input> | Options['schema']
}
/** As a file holds them. */
type Settings<Defaults, Input> = unknown extends Input ? Declared<Defaults> : Input

/** Editors offer the declared keys. Any other is allowed, since it may be a former or a looser spelling. */
type KeyIn<Values> =
  (unknown extends Values ? never : DottedPaths<Values>) | (string & {}) | Exclude<Key, string>

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the caller knows the type, as with JSON.parse
type Undeclared = any
type StoredAt<Values, At> =
  unknown extends ValueAt<Values, At>
    ? Undeclared
    : [ValueAt<Values, At>] extends [never]
      ? Undeclared
      : ValueAt<Values, At>

interface SetOf<Result> {
  /** Writes several settings to one file: all of them, or none. A key may be dotted. */
  (name: string, values: Readonly<Record<string, unknown>>, options?: Options): Result
  /** Writes one setting, and leaves every other byte of its file. Throws a `ConfigError` if it refuses. */
  <Defaults extends object = object, Input = unknown>(
    name: string,
    key: KeyIn<Settings<Defaults, Input>>,
    value: unknown,
    options?: Declaring<Defaults, Input>,
  ): Result
}

type Change<Value, Waits> = (
  old: Value,
) => Value | undefined | (Waits extends true ? Promise<Value | undefined> : never)

/** Sets a key to what `change` makes of the file's value, or else of the default. Undefined removes the key. */
type UpdateOf<Result, Waits> = <
  const At extends KeyIn<Settings<Defaults, Input>>,
  Defaults extends object = object,
  Input = unknown,
>(
  name: string,
  key: At,
  change: Change<StoredAt<Settings<NoInfer<Defaults>, NoInfer<Input>>, NoInfer<At>>, Waits>,
  options?: Declaring<Defaults, Input>,
) => Result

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

export const update: UpdateOf<Promise<WriteResult>, true> = async (name, key, change, options) =>
  runAsync(updating('update', name, key, change, options))
export const updateSync: UpdateOf<WriteResult, false> = (name, key, change, options) =>
  runSync(updating('updateSync', name, key, change, options))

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
