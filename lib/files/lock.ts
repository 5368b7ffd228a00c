// A lock is a folder beside the file, and its holder is whoever has the only entry in it. That entry is also the
// holder's draft. So a lock that looks abandoned is safe to break: a holder that was only slow finds its draft gone.
import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import { hostname } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { codeOf, fault } from '../core/fault'
import { fileOrigin } from '../core/layer'
import type { Steps } from '../core/steps'
import { mayPass, patiently, pause } from './patience'

/** For a holder that cannot be asked after, as on another host. */
const ABANDONED_MS = 4000
const GIVE_UP_MS = 60_000
const ENTRY = /^(\d+)@(.*)\.[\da-f-]{36}$/

export interface Lock {
  /** An empty file, to be renamed. */
  draft: string
  descriptor: number
  release(): void
}

export interface Waiting {
  /** When the writer first asked. */
  since: number
  /** Without it, waiting blocks the thread. */
  canWait: boolean
}

export function* lock(file: string, mode: number, { since, canWait }: Waiting): Steps<Lock> {
  const folder = join(dirname(file), `.${basename(file).replace(/^\./, '')}.lock`)
  const firstSeen = new Map<string, number>()
  const isOld = (holder: string): boolean => {
    if (!firstSeen.has(holder)) firstSeen.set(holder, Date.now())
    return Date.now() - (firstSeen.get(holder) as number) > ABANDONED_MS
  }
  while (Date.now() - since < GIVE_UP_MS) {
    try {
      const holders = yield* patiently(() => entriesIn(folder), canWait)
      const taken = holders.length === 0 && tryToTake(folder, mode)
      if (taken) return taken
      for (const holder of holders) if (isOld(holder) || isDead(holder)) fs.unlinkSync(join(folder, holder))
      firstSeen.delete('')
    } catch (error) {
      // Under ENOENT, another writer has just removed the folder or the entry.
      const code = codeOf(error)
      const isOthers =
        (code === 'EACCES' || code === 'EPERM' || mayPass(code)) &&
        (error as NodeJS.ErrnoException).syscall !== 'mkdir'
      if (!isOthers && code !== 'ENOENT') throw error
      if (isOthers && !removeIfEmpty(folder) && isOld(''))
        throw fault(
          'RCASCADE_LOCKED',
          fileOrigin(folder),
          `is a lock that cannot be removed (${code}); remove it as its owner`,
        )
    }
    yield* pause(canWait)
  }
  throw fault('RCASCADE_LOCKED', fileOrigin(file), `not written: other writers kept ${folder} for a minute`)
}

/** If it is not, the next writer is in it, and will remove it. */
function removeIfEmpty(folder: string): boolean {
  try {
    fs.rmdirSync(folder)
    return true
  } catch {
    return false
  }
}

function entriesIn(folder: string): string[] {
  try {
    fs.mkdirSync(folder)
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error
  }
  if (!fs.lstatSync(folder).isDirectory())
    throw fault(
      'RCASCADE_LOCKED',
      fileOrigin(folder),
      'is in the place of a lock; remove it if nothing uses it',
    )
  return fs.readdirSync(folder).filter((name) => ENTRY.test(name))
}

/** Two that enter at once both step back. */
function tryToTake(folder: string, mode: number): Lock | undefined {
  const draft = join(folder, `${process.pid}@${thisHost()}.${randomUUID()}`)
  const descriptor = fs.openSync(draft, 'wx', mode)
  const release = (): void => {
    fs.closeSync(descriptor)
    fs.rmSync(draft, { force: true, recursive: true, maxRetries: 3 })
    removeIfEmpty(folder)
  }
  let isAlone = false
  try {
    isAlone = entriesIn(folder).every((name) => name === basename(draft))
  } finally {
    if (!isAlone) release()
  }
  return isAlone ? { draft, descriptor, release } : undefined
}

function isDead(holder: string): boolean {
  const [, pid, host] = ENTRY.exec(holder) ?? []
  try {
    return host === thisHost() && !process.kill(Number(pid), 0)
  } catch (error) {
    return codeOf(error) === 'ESRCH'
  }
}

function thisHost(): string {
  return hostname().replace(/\W/g, '-').slice(0, 64)
}
