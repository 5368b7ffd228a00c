// Under sudo, root may write into a user's home folder. What it makes there has to be the user's.
import fs from 'node:fs'
import { dirname } from 'node:path'
import { holds, identityOf } from './compare'
import { statsOf } from './look'

export interface Owner {
  uid: number
  gid: number
}

/** Undefined if a new file is to be the writer's own. `file` is a real path. */
export function ownerOfNew(file: string, home: string | undefined): Owner | undefined {
  if (!home || process.geteuid?.() !== 0 || !holds(identityOf(home), file)) return undefined
  const stats = statsOf(home)
  return stats?.uid ? stats : undefined
}

export function makeFolder(folder: string, mode: number, owner: Owner | undefined): void {
  const first = fs.mkdirSync(folder, { recursive: true, mode })
  if (!first || !owner) return
  for (let each = folder; holds(first, each); each = dirname(each)) fs.lchownSync(each, owner.uid, owner.gid)
}
