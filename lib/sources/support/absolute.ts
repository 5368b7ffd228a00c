import { resolve } from 'node:path'
import type { Loading } from '../../files/load-file'
import type { Shape } from '../../keys/shape'
import type { Context } from '../../context/source'

/** The context as built-in sources see it. */
export interface Reading extends Context, Loading {
  /** The keys of the defaults and the schema. */
  declared: Shape
  /** Those, and the keys that lower sources have set. */
  known(): Shape
  /** The extensions to try, lowest priority first. A source may have a list of its own to fall back on. */
  extensions(preferred?: readonly string[]): string[]
  operands: string[]
  /** Arguments by index, and variables by name, that choose files and so are no values. */
  taken: Set<number | string>
  /** The prefixes under which a `fromEnv` reads. */
  prefixesRead: Set<string>
}

export function absolute(path: string, { cwd }: Context): string {
  return cwd === undefined ? resolve(path) : resolve(cwd, path)
}
