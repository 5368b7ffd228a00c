// What the commands need beyond the public functions.
import fs from 'node:fs'
import { basename } from 'node:path'
import { extensionOf } from '../files/file-layer'
import { scopeOf } from '../files/scope'
import { atOnce, updateFile } from '../files/update'
import { isSameData } from '../formats/editing/data'
import { convert } from '../keys/convert'
import { runAsync } from '../node/index'
import { templateFor } from './describe/describe'
import { isRead } from './effect'
import { examine } from './examine'
import { handlingOf } from './handling'
import type { WriteOptions } from './options'
import type { Edit } from './edit'
import { checkWishes } from './store'
import { pathInFiles, storedValue } from './stored'
import { dotenvOf, fileFor } from './target'
import { defaultOf } from './updated'
import { write, type Wish, type Written } from './write'

export interface WriteReport extends Written {
  /** The keys that hold text now, though it looks like a value of another type and nothing says what they are. */
  untyped: string[]
  /** The edits that have dropped items of a list. */
  shortened: Edit[]
}

export async function writeAndReport(
  call: string,
  name: string,
  wishes: Wish[],
  options: WriteOptions,
): Promise<WriteReport> {
  checkWishes(call, wishes, options)
  const written = await runAsync(write(name, wishes, options))
  const untyped = written.edits.filter(({ path, value, target, examined, format, old }) => {
    const { declared, isOpaque } = examined.stack.rules
    if (typeof value !== 'string' || typeof old === 'string' || isOpaque || !declared.at(path).isOpen)
      return false
    const looksTyped = /^(true|false|null|-?\d+(\.\d+)?)$/.test(value)
      ? !/^-?0\d/.test(value)
      : /^[[{]/.test(value) && !!convert(value, ['object', 'array'])
    return looksTyped && !target.dotenv && !handlingOf(written.text, target.file, examined, format).isText
  })
  return {
    ...written,
    untyped: untyped.map(({ path }) => path.join('.')),
    shortened: written.edits.filter(dropsItems),
  }
}

function dropsItems(edit: Edit): boolean {
  const items = edit.old ?? defaultOf(edit)
  const isKept = (item: unknown): boolean =>
    [edit.value].flat().some((each) => isSameData(each, item) || `${each}` === item)
  return Array.isArray(items) && !items.every(isKept)
}

export function readStored(
  name: string,
  key: string | undefined,
  options: WriteOptions,
  showsSecrets?: boolean,
): Promise<unknown> {
  return runAsync(storedValue(name, key, options, showsSecrets))
}

export async function fileToWrite(
  name: string,
  key: string | undefined,
  options: WriteOptions,
): Promise<string> {
  const examined = await runAsync(examine(name, options))
  return fileFor(
    key === undefined ? [] : await runAsync(pathInFiles(key, examined, options)),
    examined,
    options,
  )
}

/** Gives the file that `set` would write. One that is not there yet is made, as a template. */
export async function fileToEdit(name: string, options: WriteOptions): Promise<string> {
  const examined = await runAsync(examine(name, options))
  const { context } = examined
  const file = fileFor([], examined, options)
  if (fs.existsSync(file)) return file
  const extension = dotenvOf(file, examined)
    ? 'env'
    : context.files.formats.get(extensionOf(file))
      ? extensionOf(file)
      : (options.format ?? (options.rc ? 'ini' : 'json'))
  // npm takes no comments, and rc 1.2.8 no comma after the last key.
  const text =
    basename(file) === 'package.json' || (options.rc && extension === 'json')
      ? '{}\n'
      : templateFor(name, options, extension)
  const change = atOnce((bytes) => (bytes ? undefined : Buffer.from(text)))
  await runAsync(
    updateFile(file, change, {
      canWait: true,
      isPrivate: scopeOf(file, context) === 'user',
      home: context.home,
    }),
  )
  return file
}

export async function readsFile(name: string, file: string, options: WriteOptions): Promise<boolean> {
  const examined = await runAsync(examine(name, options))
  return isRead(file, examined) || examined.errors.some(({ origin }) => origin?.name === file)
}

export function replaceFile(
  path: string,
  change: (bytes: Buffer | undefined) => Buffer | undefined,
): Promise<boolean> {
  return runAsync(updateFile(path, atOnce(change), { canWait: true }))
}
