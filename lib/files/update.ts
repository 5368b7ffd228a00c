import fs from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { codeOf, fault, isFault, type FaultError } from '../core/fault'
import { fileOrigin } from '../core/layer'
import { MAX_BYTES, tooLarge } from '../core/limits'
import type { Steps } from '../core/steps'
import { lock, type Lock } from './lock'
import { makeFolder, ownerOfNew, type Owner } from './owner'
import { mayPass, patiently } from './patience'

/** Gives a file's new content, or undefined to leave it. It is called again if another writer was faster. */
export type Change = (bytes: Buffer | undefined) => Steps<Buffer | undefined>

export interface Updating {
  canWait: boolean
  /** A new file is for its owner alone. */
  isPrivate?: boolean
  /** `change` is called only under the lock. Otherwise an edit that changes nothing takes no lock. */
  locksFirst?: boolean
  home?: string | undefined
}

/** For a change that has nothing to wait for. */
export function atOnce(change: (bytes: Buffer | undefined) => Buffer | undefined): Change {
  // eslint-disable-next-line require-yield -- see above
  return function* (bytes) {
    return change(bytes)
  }
}

/** Changes a file in one step, one writer at a time, and tells whether it changed. A link stays a link, and mode and owner stay. */
export function* updateFile(
  path: string,
  change: Change,
  { canWait, isPrivate, locksFirst, home }: Updating,
): Steps<boolean> {
  const since = Date.now()
  try {
    const file = yield* patiently(() => followed(path), canWait)
    const reading = (): Steps<Buffer | undefined> => patiently(() => read(file, path), canWait)
    const owner = ownerOfNew(file, home)
    let bytes = yield* reading()
    let content = locksFirst ? undefined : yield* change(bytes)
    if (!content && !locksFirst) return false
    for (;;) {
      if (bytes) yield* patiently(() => checkWritable(file, path), canWait)
      else makeFolder(dirname(file), isPrivate ? 0o700 : 0o777, owner)
      const held = yield* lock(file, bytes || isPrivate ? 0o600 : 0o666, { since, canWait })
      try {
        const current = yield* reading()
        const isAsBefore = current && bytes ? current.equals(bytes) : current === bytes
        if (!isAsBefore || !content) content = yield* change((bytes = current))
        if (!content) return false
        fillDraft(content, held, { file, path, owner })
        if (yield* patiently(() => publish(held, file), canWait)) return true
      } finally {
        held.release()
      }
    }
  } catch (error) {
    if (isFault(error) || !(error as NodeJS.ErrnoException).syscall) throw error
    const code = codeOf(error) ?? ''
    const advice = mayPass(code)
      ? '; another program has it open, or you lack the right'
      : (ADVICE[code] ?? '')
    throw fault('RCASCADE_UNWRITABLE', fileOrigin(path), `cannot be written (${code})${advice}`)
  }
}

const ADVICE: Record<string, string> = {
  EACCES: '; both the file and its folder have to be writable',
  ENOSPC: '; the disk is full',
  EBUSY: '; a file that is mounted by itself cannot be replaced, so mount its folder',
}

export function unwritable(path: string, reason: string): FaultError {
  return fault('RCASCADE_UNWRITABLE', fileOrigin(path), `not written: ${reason}`)
}

/** The real path, also of a file that a link names and that is not there yet. */
function followed(path: string): string {
  try {
    return fs.realpathSync(path)
  } catch (error) {
    if (codeOf(error) !== 'ENOENT' || dirname(path) === path) throw error
    const file = join(followed(dirname(path)), basename(path))
    const isLink = fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()
    return isLink ? followed(resolve(dirname(file), fs.readlinkSync(file))) : file
  }
}

function read(file: string, path: string): Buffer | undefined {
  const stats = fs.statSync(file, { throwIfNoEntry: false })
  if (!stats) return undefined
  if (!stats.isFile()) throw unwritable(path, 'it is a folder, a pipe or a device')
  if (stats.size > MAX_BYTES) throw tooLarge(path)
  return fs.readFileSync(file)
}

/** A rename would replace a read-only file all the same, and root may write to any. */
function checkWritable(file: string, path: string): void {
  if ((fs.statSync(file).mode & 0o222) === 0) throw unwritable(path, 'the file is read-only')
  fs.accessSync(file, fs.constants.W_OK)
}

function fillDraft(
  content: Buffer,
  { descriptor }: Lock,
  { file, path, owner }: { file: string; path: string; owner: Owner | undefined },
): void {
  const old = fs.statSync(file, { throwIfNoEntry: false })
  if (old && old.nlink > 1)
    throw unwritable(path, 'the file has other hard links, which would keep the old text')
  if (old) copyOwnerAndMode(old, descriptor, path)
  else if (owner) fs.fchownSync(descriptor, owner.uid, owner.gid)
  fs.writeFileSync(descriptor, content)
  fs.fsyncSync(descriptor)
}

/** False if the lock was broken meanwhile. */
function publish({ draft }: Lock, file: string): boolean {
  try {
    fs.renameSync(draft, file)
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return false
    throw error
  }
  syncFolder(dirname(file))
  return true
}

/** Until then, a power cut may undo the rename. */
function syncFolder(folder: string): void {
  let descriptor: number | undefined
  try {
    descriptor = fs.openSync(folder, 'r')
    fs.fsyncSync(descriptor)
  } catch {
    // Windows and some file systems sync no folder, and the file is written all the same.
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor)
  }
}

function copyOwnerAndMode({ uid, gid, mode }: fs.Stats, descriptor: number, path: string): void {
  const own = fs.fstatSync(descriptor)
  try {
    if (own.uid !== uid || own.gid !== gid) fs.fchownSync(descriptor, uid, gid)
  } catch {
    throw unwritable(path, 'the file would lose its owner or group; write it as its owner')
  }
  if (own.mode !== mode) fs.fchmodSync(descriptor, mode & 0o7777)
}
