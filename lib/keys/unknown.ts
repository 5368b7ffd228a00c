import type { Fault } from '../core/fault'
import type { Layer, Origin } from '../core/layer'
import type { Path } from '../core/tree'
import type { Shape } from './shape'

export interface UnknownKey {
  path: Path
  /** The shape that lacks the path's last key. */
  shape: Shape
}

/** An unknown key that a load came across. */
export interface FoundKey extends UnknownKey {
  /** Without one, it is whoever set the path. */
  origin?(): Origin
  layer?: Layer
  /** A strict schema refuses it, whatever the options say. */
  isRefused?: boolean
  /** It is worth a warning, also if it is near no known key. */
  isLost?: boolean
  /** It may be another program's, or the defaults have it. So it is no error under `unknownKeys: 'error'`. */
  isTolerated?: boolean
  /** It may be known after all, so only a near miss is reported. */
  isUnsure?: boolean
}

/** The first key along a path that is not declared where all are. */
export function unknownKeyIn(path: Path, root: Shape): UnknownKey | undefined {
  let shape = root
  for (const [depth, key] of path.entries()) {
    if (shape.isClosed && !shape.keys.has(key)) return { path: path.slice(0, depth + 1), shape }
    shape = shape.child(key)
  }
  return undefined
}

export function unknownKeyFault(path: Path, origin: Origin | undefined, hint?: string): Fault {
  const reason = `unknown key "${path.join('.')}"${hint ? `; ${hint}` : ''}`
  return { code: 'RCASCADE_UNKNOWN_KEY', reason, path, origin, namesKey: true }
}
