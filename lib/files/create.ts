import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { codeOf } from '../core/fault'

/** Nobody sees half a file. Throws `EEXIST` if one is there: unlike a rename, a link never replaces it. */
export function createFile(path: string, content: Uint8Array): void {
  fs.mkdirSync(dirname(path), { recursive: true })
  const draft = join(dirname(path), `.${randomUUID()}.tmp`)
  try {
    fs.writeFileSync(draft, content, { flag: 'wx', flush: true })
    linkOrCopy(draft, path)
  } finally {
    fs.rmSync(draft, { force: true })
  }
}

/** exFAT and some shares have no hard links. There a copy replaces no file either, but is not made in one step. */
function linkOrCopy(draft: string, path: string): void {
  try {
    fs.linkSync(draft, path)
  } catch (error) {
    if (codeOf(error) === 'EEXIST') throw error
    fs.copyFileSync(draft, path, fs.constants.COPYFILE_EXCL)
  }
}
