import { join, resolve } from 'node:path'
import { exists } from './look'

interface Folders {
  cwd: string | undefined
  home?: string | undefined
}

export function opensWithTilde(path: string): boolean {
  return /^~([\\/]|$)/.test(path)
}

/** `~` is the home folder. A real folder of that name counts where the home folder lacks the file. */
export function absolute(path: string, { cwd, home }: Folders): string {
  const literal = cwd === undefined ? resolve(path) : resolve(cwd, path)
  if (!home || !opensWithTilde(path)) return literal
  const atHome = resolve(join(home, path.slice(1)))
  return exists(literal) && !exists(atHome) ? literal : atHome
}
