import { resolve } from 'node:path'
import type { Context } from '../../context/context'

export function absolute(path: string, { cwd }: Context): string {
  return cwd === undefined ? resolve(path) : resolve(cwd, path)
}
