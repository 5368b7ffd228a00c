import fs from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { codeOf, fault, isFault, type FaultError } from '../core/fault'
import { fileOrigin } from '../core/layer'
import { MAX_BYTES, tooLarge } from '../core/limits'
import type { Steps } from '../core/steps'
import { lock, type Lock } from './lock'
import { makeFolder, ownerOfNew, type Owner } from './owner'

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
    const file = followed(path)
    const owner = ownerOfNew(file, home)
    let bytes = read(file, path)
    let content = locksFirst ? undefined : yield* change(bytes)
    if (!content && !locksFirst) return false
    for (;;) {
      if (bytes) checkWritable(file, path)
      else makeFolder(dirname(file), isPrivate ? 0o700 : 0o777, owner)
      const held = yield* lock(file, bytes || isPrivate ? 0o600 : 0o666, { since, canWait })
      try {
        const current = read(file, path)
        const isAsBefore = current && bytes ? current.equals(bytes) : current === bytes
        if (!isAsBefore || !content) content = yield* change((bytes = current))
        if (!content) return false
        if (publish(content, held, { file, path, owner })) return true
      } finally {
        held.release()
      }
    }
  } catch (error) {
    if (isFault(error) || !(error as NodeJS.ErrnoException).syscall) throw error
    const code = codeOf(error) ?? ''
    throw fault('RCASCADE_UNWRITABLE', fileOrigin(path), `cannot be written (${code})${ADVICE[code] ?? ''}`)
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

/** False if the lock was broken meanwhile. */
function publish(
  content: Buffer,
  { draft, descriptor }: Lock,
  { file, path, owner }: { file: string; path: string; owner: Owner | undefined },
): boolean {
  const old = fs.statSync(file, { throwIfNoEntry: false })
  if (old && old.nlink > 1)
    throw unwritable(path, 'the file has other hard links, which would keep the old text')
  if (old) copyOwnerAndMode(old, descriptor, path)
  else if (owner) fs.fchownSync(descriptor, owner.uid, owner.gid)
  fs.writeFileSync(descriptor, content)
  fs.fsyncSync(descriptor)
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
