// One write, from the first load to the last. It is the same for all of `set`, `unset` and `update`, waiting or not.
import { codeOf, isFault, messageOf } from '../core/fault'
import { fileOrigin, type Origin } from '../core/layer'
import { emitWarning } from '../core/process-warnings'
import type { Reporter } from '../core/reporter'
import type { Steps } from '../core/steps'
import { isIndex, type Path } from '../core/tree'
import { decode } from '../files/decode'
import { encodeLike } from '../files/encode'
import { scopeOf } from '../files/scope'
import { unwritable, updateFile } from '../files/update'
import { Draft } from '../formats/editing/draft'
import { CANNOT_EDIT } from '../formats/editing/tools'
import { hintFor } from '../keys/suggest'
import { unknownKeyFault, unknownKeyIn } from '../keys/unknown'
import { warningsFor } from '../result/warnings'
import { overriderOf, winnerAt } from './effect'
import { examine, errorOf, type Examined } from './examine'
import { isFormerKey } from './key'
import { LEAVE, type Key, type WriteOptions, type WriteResult } from './options'
import type { Edit } from './edit'
import { rewriteWithFormerKeys } from './rewrite'
import { rewriteDotenv } from './rewrite-dotenv'
import { pathInFiles } from './stored'
import { targetsFor } from './target'
import { checked } from './trial'
import { updated, type Updater } from './updated'
import { warningsAfter } from './warnings'

/** A value to set, undefined to unset, or how to work it out from the old one. */
export type Wish = { key: Key; value: unknown; updater?: Updater }

export interface Written extends WriteResult {
  edits: Edit[]
  /** The file's new text, if it changed. */
  text: string
}

export function* write(name: string, wishes: Wish[], options: WriteOptions): Steps<Written> {
  // The caller's cache may be stale. This one spares the trial a second reading.
  const fresh = { ...options, cache: new Map() }
  const warnings = warningsFor(options.onWarning ?? emitWarning)
  const before = yield* examine(name, fresh)
  try {
    const asked = yield* editsFor(wishes, before, fresh)
    const updater = wishes[0]?.updater
    let edits = updater ? asked : yield* checkedEdits(asked, fresh)
    const { file } = (edits[0] as Edit).target
    let draft = new Draft('')

    function* change(bytes: Buffer | undefined): Steps<Buffer | undefined> {
      if (updater) {
        const now = { ...options, cache: new Map() }
        const edit = yield* updated(asked[0] as Edit, updater, !!bytes, now)
        edits = edit.value === LEAVE ? [] : yield* checkedEdits([edit], now)
        if (edits.length === 0) return undefined
      }
      draft = draftOf(bytes, edits, warnings.add)
      return encoded(draft, bytes, file)
    }
    const { home, files } = before.context
    const isPrivate = scopeOf(file, before.context) === 'user'
    const changed = yield* updateFile(file, change, {
      canWait: files.canWait,
      isPrivate,
      home,
      locksFirst: !!updater,
    })
    if (changed) options.cache?.clear()
    else for (const edit of edits) refuseNearMiss(edit)

    const after = changed ? yield* examine(name, { ...options, cache: undefined }) : before
    const path = edits.length === 1 ? edits[0]?.path : undefined
    const remarks = draft.remarks.map((remark) => ({ ...remark, origin: fileOrigin(file), path }))
    for (const fault of [...remarks, ...edits.flatMap((edit) => warningsAfter(edit, after, options))])
      warnings.add(after.inspector.word(fault))
    const overriddenBy = edits.map((edit) => overriderAfter(edit, after)).find(Boolean)
    return { file, changed, overriddenBy, edits, text: draft.text }
  } catch (error) {
    throw isFault(error) ? errorOf(before, [error]) : error
  }
}

function* editsFor(wishes: Wish[], examined: Examined, options: WriteOptions): Steps<Edit[]> {
  const paths: Path[] = []
  for (const { key } of wishes) paths.push(yield* pathInFiles(key, examined, options))
  const targets = targetsFor(paths, examined, options)
  return wishes.map(({ key, value, updater }, index) => ({
    path: paths[index] as Path,
    value,
    target: targets[index] as Edit['target'],
    examined,
    format: options.format,
    namesItem: typeof key === 'string' && /\[\d+\]/.test(key),
    onlyFormer: value === undefined && !updater && isFormerKey(key, examined),
  }))
}

function* checkedEdits(edits: Edit[], options: WriteOptions): Steps<Edit[]> {
  const isSetting = ({ path, value }: Edit): boolean => value !== undefined && path[0] !== options.extendsKey
  if (!edits.some(isSetting)) return edits
  const all = [
    ...(yield* checked(edits.filter(isSetting), options)),
    ...edits.filter((edit) => !isSetting(edit)),
  ]
  // The schema may have respelled a key.
  const { examined } = all[0] as Edit
  const targets = targetsFor(
    all.map(({ path }) => path),
    examined,
    options,
  )
  return all.map((edit, index) => ({ ...edit, target: targets[index] as Edit['target'] }))
}

function draftOf(bytes: Buffer = Buffer.alloc(0), edits: Edit[], warn: Reporter['warn']): Draft {
  const { file, dotenv } = (edits[0] as Edit).target
  const draft = new Draft(decode(bytes, file, { warn }))
  for (const edit of edits) {
    try {
      if (dotenv) rewriteDotenv(draft, edit, dotenv)
      else rewriteWithFormerKeys(draft, edit)
    } catch (error) {
      throw codeOf(error) === CANNOT_EDIT ? { ...unwritable(file, messageOf(error)), path: edit.path } : error
    }
  }
  return draft
}

/** Undefined if nothing has changed. */
function encoded(
  { original, raw }: Draft,
  bytes: Buffer = Buffer.alloc(0),
  file: string,
): Buffer | undefined {
  if (raw === original) return undefined
  const content = encodeLike(bytes, original, raw)
  if (content) return content
  throw unwritable(file, 'it mixes encodings, or its encoding cannot hold the edited text; save it as UTF-8')
}

function overriderAfter({ path, value, target }: Edit, after: Examined): Origin | undefined {
  // The next item has moved up to the index of one that is removed.
  const isGone = value === undefined && !path.some(isIndex)
  return isGone ? winnerAt(path, after) : overriderOf(target.file, path, value, after)
}

function refuseNearMiss({ path, value, examined }: Edit): void {
  const unknown = value === undefined && unknownKeyIn(path, examined.stack.rules.declared)
  const hint = unknown && !winnerAt(path, examined) && hintFor(unknown, false)
  if (hint) throw errorOf(examined, [unknownKeyFault(unknown.path, undefined, hint)])
}
