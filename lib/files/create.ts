import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import { dirname, join } from 'node:path'

/** Nobody sees half a file. Throws `EEXIST` if one is there: unlike a rename, a link never replaces it. */
export function createFile(path: string, content: Uint8Array): void {
  fs.mkdirSync(dirname(path), { recursive: true })
  const draft = join(dirname(path), `.${randomUUID()}.tmp`)
  try {
    fs.writeFileSync(draft, content, { flag: 'wx', flush: true })
    fs.linkSync(draft, path)
  } finally {
    fs.rmSync(draft, { force: true })
  }
}
