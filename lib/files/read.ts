import fs from 'node:fs'
import { basename, dirname } from 'node:path'
import { codeOf } from '../core/fault'
import { fileOrigin } from '../core/layer'
import { MAX_BYTES, tooLarge } from '../core/limits'
import { warningAt, type Reporter } from '../core/reporter'
import { decode } from './decode'
import { causeOf, exists, isDenied } from './look'
import { readStream, STDIN } from './read-stream'

/** A file that is there. `text` is undefined if it could not be read. */
export interface Found {
  text: string | undefined
}

export const DENIED = 'the process has no permission to read it'

const QUIET_MISS = { throwIfNoEntry: false }

/** Reads a place that we thought of ourselves, where a pipe would hang the program. */
export function readSearched(path: string, reporter: Reporter): Found | undefined {
  const stats = findFile(path, reporter)
  return stats && read(path, stats, reporter)
}

/** Whether a regular file is at a searched place, without reading it. */
export function findFile(path: string, reporter: Reporter): fs.Stats | undefined {
  const stats = inspect(path, reporter, false)
  if (!stats || isRegular(stats)) return stats
  skip(path, 'RCASCADE_NOT_A_FILE', 'a pipe, socket or device', reporter)
  return undefined
}

/** Reads a path that somebody gave, which may be a pipe such as `<(…)`. */
export function readNamed(path: string, reporter: Reporter): Found | undefined {
  if (path === STDIN) return read(path, undefined, reporter)
  const stats = inspect(path, reporter, true)
  return stats && read(path, stats, reporter)
}

function inspect(path: string, reporter: Reporter, named: boolean): fs.Stats | undefined {
  let stats: fs.Stats | undefined
  try {
    stats = fs.statSync(path, QUIET_MISS)
  } catch (error) {
    if (hidesFile(path, causeOf(error), named)) {
      skipUnreadable(path, error, reporter)
      return undefined
    }
  }
  if (stats && !stats.isDirectory?.()) return stats
  reporter.visit?.(stats ? { path, outcome: 'skipped', why: 'a folder' } : { path, outcome: 'missing' })
  return undefined
}

/** A stub that was written for rc may answer with any object, since rc does not look into it. */
function isRegular(stats: fs.Stats): boolean {
  return stats.isFile?.() ?? true
}

/** A closed home folder is common under sudo, and says nothing of our file. The app's own closed folder does. */
function hidesFile(path: string, cause: string, named: boolean): boolean {
  if (isDenied(cause)) return named
  if (cause !== 'EACCES' && cause !== 'EPERM') return ['ELOOP', 'EIO', 'EBUSY'].includes(cause)
  // Windows says EPERM, also where only the file itself is closed.
  if (cause === 'EPERM' && isListed(path)) return true
  return named || (basename(path) === 'config' && exists(dirname(path)))
}

function isListed(path: string): boolean {
  try {
    return fs.readdirSync(dirname(path)).some((name) => name.toLowerCase() === basename(path).toLowerCase())
  } catch {
    return false
  }
}

function read(path: string, stats: fs.Stats | undefined, reporter: Reporter): Found {
  if (stats && stats.size > MAX_BYTES) throw tooLarge(path)
  try {
    const text =
      stats && isRegular(stats) ? readRegular(path, reporter) : decode(readStream(path), path, reporter)
    reporter.visit?.(text ? { path, outcome: 'read' } : { path, outcome: 'skipped', why: 'empty' })
    return { text }
  } catch (error) {
    if (codeOf(error)?.startsWith('RCASCADE_')) throw error
    skipUnreadable(path, error, reporter)
    return { text: undefined }
  }
}

/** Node reads UTF-8 fastest as text. The few files that are something else are read again, as bytes. */
function readRegular(path: string, reporter: Reporter): string {
  const text = fs.readFileSync(path, 'utf8')
  const isClean = text[0] !== '\uFEFF' && text[0] !== '\0' && text[1] !== '\0' && !text.includes('\uFFFD')
  return isClean ? text : decode(Buffer.from(fs.readFileSync(path)), path, reporter)
}

function skipUnreadable(path: string, error: unknown, reporter: Reporter): void {
  const cause = causeOf(error)
  skip(path, 'RCASCADE_UNREADABLE', isDenied(cause) ? DENIED : `cannot be read (${cause})`, reporter)
}

export function skip(path: string, code: string, why: string, reporter: Reporter): void {
  reporter.visit?.({ path, outcome: 'skipped', why })
  reporter.warn(warningAt(code, fileOrigin(path), `skipped: ${why}`))
}
