import { existsSync, readFileSync, statSync, type Stats } from 'node:fs'
import { basename, dirname } from 'node:path'
import { codeOf } from '../core/fault'
import { MAX_BYTES, tooLarge } from '../core/limits'
import { warningAt, type Reporter } from '../core/reporter'

/** A file that is there. `text` is undefined if it could not be read. */
export interface Found {
  text: string | undefined
}

const QUIET_MISS = { throwIfNoEntry: false }

const bytesReader = (): typeof import('./read-bytes') => require('./read-bytes')

/** Reads a place that we thought of ourselves, where a pipe would hang the program. */
export function readSearched(path: string, reporter: Reporter): Found | undefined {
  const stats = findFile(path, reporter)
  return stats && read(path, stats, reporter)
}

/** Whether a regular file is at a searched place, without reading it. */
export function findFile(path: string, reporter: Reporter): Stats | undefined {
  const stats = inspect(path, reporter, false)
  if (!stats || stats.isFile()) return stats
  skip(path, 'RCASCADE_NOT_A_FILE', 'a pipe, socket or device', reporter)
  return undefined
}

/** Reads a path that somebody gave, which may be a pipe such as `<(…)`. */
export function readNamed(path: string, reporter: Reporter): Found | undefined {
  if (path === '/dev/stdin') return read(path, undefined, reporter)
  const stats = inspect(path, reporter, true)
  return stats && read(path, stats, reporter)
}

export function withUnixNewlines(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text
}

function inspect(path: string, reporter: Reporter, named: boolean): Stats | undefined {
  let stats: Stats | undefined
  try {
    stats = statSync(path, QUIET_MISS)
  } catch (error) {
    if (hidesFile(path, codeOf(error), named)) {
      skipUnreadable(path, error, reporter)
      return undefined
    }
  }
  if (stats && !stats.isDirectory()) return stats
  reporter.visit?.(stats ? { path, outcome: 'skipped', why: 'a folder' } : { path, outcome: 'missing' })
  return undefined
}

/** A closed home folder is common under sudo, and says nothing of our file. The app's own closed folder does. */
function hidesFile(path: string, code: string | undefined, named: boolean): boolean {
  if (code !== 'EACCES') return code === 'ELOOP' || code === 'EIO'
  return named || (basename(path) === 'config' && existsSync(dirname(path)))
}

function read(path: string, stats: Stats | undefined, reporter: Reporter): Found {
  const size = stats?.isFile() ? stats.size : 0
  if (size > MAX_BYTES) throw tooLarge(path)
  try {
    let text = size > 0 ? readFileSync(path, 'utf8') : undefined
    if (text === undefined || !isCleanUtf8(text)) text = bytesReader().readAndDecode(path, reporter)
    reporter.visit?.(text ? { path, outcome: 'read' } : { path, outcome: 'skipped', why: 'empty' })
    return { text }
  } catch (error) {
    if (codeOf(error)?.startsWith('RCASCADE_')) throw error
    skipUnreadable(path, error, reporter)
    return { text: undefined }
  }
}

function isCleanUtf8(text: string): boolean {
  return text[0] !== '\uFEFF' && text[0] !== '\0' && text[1] !== '\0' && !text.includes('\uFFFD')
}

function skipUnreadable(path: string, error: unknown, reporter: Reporter): void {
  skip(path, 'RCASCADE_UNREADABLE', `cannot be read (${codeOf(error)})`, reporter)
}

export function skip(path: string, code: string, why: string, reporter: Reporter): void {
  reporter.visit?.({ path, outcome: 'skipped', why })
  reporter.warn(warningAt(code, { name: path }, `skipped: ${why}`))
}
