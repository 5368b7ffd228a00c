import type { Layer } from '../../core/layer'
import { ownValue, type Path } from '../../core/tree'

/** The part of a layer under one key. */
export function sectionOf(layer: Layer, key: string): Layer {
  return moved(layer, ownValue(layer.data, key) ?? {}, (path) => [key, ...path])
}

/** The reverse: a whole layer placed under one key. */
export function underKey(layer: Layer, key: string): Layer {
  const whole = moved(layer, { [key]: layer.data }, (path) => path.slice(1))
  return {
    ...whole,
    keysInFile: (path) => (path[0] === key && path.length > 1 ? whole.keysInFile?.(path) : undefined),
  }
}

/** `before` gives the path that a key had in `layer`, so that its line and its secrecy move with it. */
function moved(layer: Layer, data: unknown, before: (path: Path) => Path): Layer {
  const { originOf, textOf, secret, keysInFile, mayBePublic } = layer
  return {
    ...layer,
    data,
    isWholeFile: false,
    originOf: originOf && ((path) => originOf(before(path))),
    textOf: textOf && ((path) => textOf(before(path))),
    keysInFile: keysInFile && ((path) => keysInFile(before(path))),
    mayBePublic: mayBePublic && ((path) => mayBePublic(before(path))),
    secret: typeof secret === 'function' ? (path) => secret(before(path)) : secret,
  }
}
