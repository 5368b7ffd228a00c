import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import { dirname, join } from 'node:path'

/** Writes a draft beside `path`, and lets `publish` give it that name in one step. Nobody sees half a file. */
export function writeWhole(
  path: string,
  content: string | Uint8Array,
  publish: (draft: string, path: string) => void,
): void {
  fs.mkdirSync(dirname(path), { recursive: true })
  const draft = join(dirname(path), `.${randomUUID()}.tmp`)
  try {
    fs.writeFileSync(draft, content, { flag: 'wx', flush: true })
    publish(draft, path)
  } finally {
    fs.rmSync(draft, { force: true })
  }
}
