import { codeOf, isFault, messageOf } from '../core/fault'
import { emitWarning } from '../core/process-warnings'
import type { Reporter } from '../core/reporter'
import { isIndex, type Path } from '../core/tree'
import { withoutGaps, type WithGaps } from '../engine/options'
import { Draft } from '../formats/editing/draft'
import { CANNOT_EDIT } from '../formats/editing/tools'
import { decode } from '../files/decode'
import { encodeLike } from '../files/encode'
import { unwritable, updateFile } from '../files/update'
import { hintFor } from '../keys/suggest'
import { unknownKeyFault, unknownKeyIn } from '../keys/unknown'
import { warningsFor } from '../result/warnings'
import { overriderOf, winnerAt } from './effect'
import { examine, errorOf, type Examined } from './examine'
import { isFormerKey, meantPath, partsOfKey } from './key'
import { checkWriteOptions, type Key, type WriteOptions, type WriteResult } from './options'
import { rewriteWithFormerKeys, type Edit } from './rewrite'
import { rewriteDotenv } from './rewrite-dotenv'
import { scopeOf } from '../files/scope'
import { targetFor } from './target'
import { checked } from './trial'
import { warningsAfter } from './warnings'

/** Writes one setting, and leaves every other byte of its file. Throws a `ConfigError` if it refuses. */
export async function set(
  name: string,
  key: Key,
  value: unknown,
  options: WithGaps<WriteOptions> = {},
): Promise<WriteResult> {
  if (value === undefined) throw new TypeError('set(): the value is undefined; unset() removes a key')
  return write('set', name, key, value, withoutGaps<WriteOptions>(options))
}

/** Removes one setting from its file. */
export async function unset(
  name: string,
  key: Key,
  options: WithGaps<WriteOptions> = {},
): Promise<WriteResult> {
  return write('unset', name, key, undefined, withoutGaps<WriteOptions>(options))
}

async function write(
  call: string,
  name: string,
  key: Key,
  given: unknown,
  options: WriteOptions,
): Promise<WriteResult> {
  checkWriteOptions(call, options)
  const parts = partsOfKey(key)
  if (parts.length === 0 || parts.includes(''))
    throw new TypeError(`${call}(): the key, or a part of it, is empty`)

  // The caller's cache may be stale. This one spares the trial a second reading.
  const fresh = { ...options, cache: new Map() }
  const warnings = warningsFor(options.onWarning ?? emitWarning)
  const before = await examine(name, fresh)
  try {
    const editOf = (path: Path, value: unknown): Edit => ({
      path,
      value,
      target: targetFor(path, before, options),
      examined: before,
      format: options.format,
    })
    const asked = editOf(meantPath(key, before), given)
    const { path, value } =
      given === undefined || asked.path[0] === options.extendsKey ? asked : await checked(asked, fresh)
    const edit = { ...editOf(path, value), onlyFormer: given === undefined && isFormerKey(key, before) }
    const { file } = edit.target
    const isPrivate = scopeOf(file, before.context) === 'user'
    const changed = await updateFile(file, (bytes) => rewritten(bytes, edit, warnings.add), isPrivate)
    if (changed) options.cache?.clear()
    else if (value === undefined) refuseNearMiss(path, before)

    const after = changed ? await examine(name, { ...options, cache: undefined }) : before
    for (const fault of warningsAfter(edit, after, options)) warnings.add(after.inspector.word(fault))
    // The next item has moved up to the index of one that is removed.
    const isGone = value === undefined && !path.some(isIndex)
    return {
      file,
      changed,
      overriddenBy: isGone ? winnerAt(path, after) : overriderOf(file, path, value, after),
    }
  } catch (error) {
    throw isFault(error) ? errorOf(before, [error]) : error
  }
}

function rewritten(bytes: Buffer = Buffer.alloc(0), edit: Edit, warn: Reporter['warn']): Buffer | undefined {
  const { file, dotenv } = edit.target
  const text = decode(bytes, file, { warn })
  const draft = new Draft(text)
  try {
    if (dotenv) rewriteDotenv(draft, edit, dotenv)
    else rewriteWithFormerKeys(draft, edit)
  } catch (error) {
    throw codeOf(error) === CANNOT_EDIT ? { ...unwritable(file, messageOf(error)), path: edit.path } : error
  }
  if (draft.raw === text) return undefined
  const encoded = encodeLike(bytes, text, draft.raw)
  if (!encoded)
    throw unwritable(
      file,
      'it mixes encodings, or its encoding cannot hold the edited text; save it as UTF-8',
    )
  return encoded
}

function refuseNearMiss(path: Path, examined: Examined): void {
  const unknown = unknownKeyIn(path, examined.stack.rules.declared)
  const hint = unknown && !winnerAt(path, examined) && hintFor(unknown, false)
  if (hint) throw errorOf(examined, [unknownKeyFault(unknown.path, undefined, hint)])
}
