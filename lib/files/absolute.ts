import { resolve } from 'node:path'

export function absolute(path: string, { cwd }: { cwd: string | undefined }): string {
  return cwd === undefined ? resolve(path) : resolve(cwd, path)
}
