import type { Path } from './tree'

/** Where a value was set. */
export interface Origin {
  /** `'default'`, `'file'`, `'env'`, `'args'`, or a source's own word. */
  kind: string
  /** The path, the variable or the flag, as the user spelled it. */
  name: string
  line?: number
}

/** Data, and where it came from. */
export interface Layer {
  data: unknown
  origin: Origin
  /** A more exact origin for one key, such as its line. Called only when somebody asks. */
  originOf?: (path: Path) => Origin
}

export function describeOrigin({ name, line }: Origin): string {
  return line === undefined ? name : `${name}:${line}`
}
