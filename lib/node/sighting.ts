import fs from 'node:fs'
import { fileOrigin } from '../core/layer'
import type { Problem } from '../core/problem'
import { warningAt, type Visit } from '../core/reporter'
import { causeOf } from '../files/look'

/** File times are coarse, so a second edit this soon after the first may leave them as they are. */
const FRESH_MS = 50

/** The paths that one load of a watcher looked at, and how it found them. */
export class Sighting {
  private readonly states = new Map<string, string>()
  private readonly read = new Set<string>()
  private readonly absent = new Set<string>()
  private readonly unreadable = new Map<string, string>()

  note({ path, outcome, why = '' }: Visit): void {
    const state = stateOf(path)
    this.states.set(path, state)
    if (outcome === 'read') this.read.add(path)
    else if (why.startsWith('cannot be read')) this.unreadable.set(path, why)
    else if (outcome === 'missing' || why === 'empty') this.absent.add(path)
  }

  statesThen(): string {
    return [...this.states.values()].join()
  }

  statesNow(): string {
    return [...this.states.keys()].map(stateOf).join()
  }

  /** Whether a file that was read is now gone or empty. */
  hasLostFile(): boolean {
    return [...this.read].some((path) => sizeOf(path) === 0)
  }

  /** Whether this load found nothing in a file of the earlier one, though that is there again. */
  missesFileOf(earlier: Sighting): boolean {
    return [...earlier.read].some((path) => this.absent.has(path) && Number(sizeOf(path)) > 0)
  }

  /** What could not be read, unless the earlier load did without it too. A closed folder hides its files from a search. */
  unreadableSince(earlier: Sighting): Problem[] {
    const hidden = [...earlier.read].flatMap((path): [string, string][] => {
      const cause = sizeOf(path)
      return typeof cause === 'string' ? [[path, `cannot be read (${cause})`]] : []
    })
    return [...new Map([...this.unreadable, ...hidden])]
      .filter(([path]) => !earlier.unreadable.has(path))
      .map(([path, why]) => warningAt('RCASCADE_UNREADABLE', fileOrigin(path), why))
  }
}

/** 0 for a file that is gone, and the cause for one that cannot be reached. */
function sizeOf(path: string): number | string {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false })
    // A pipe has no size.
    return stats && !stats.isFile() ? NaN : (stats?.size ?? 0)
  } catch (error) {
    return causeOf(error) === 'ENOTDIR' ? 0 : causeOf(error)
  }
}

function stateOf(path: string): string {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false })
    if (!stats) return ''
    const fresh = Math.abs(Date.now() - stats.ctimeMs) < FRESH_MS
    return `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}:${fresh}`
  } catch {
    return 'unreachable'
  }
}
