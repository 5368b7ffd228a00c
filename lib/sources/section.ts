import type { Layer } from '../core/layer'
import { ownValue } from '../core/tree'

/** The part of a layer under one key, with its lines still right. */
export function sectionOf(layer: Layer, key: string): Layer {
  const { originOf, textOf, secret } = layer
  return {
    ...layer,
    data: ownValue(layer.data, key) ?? {},
    originOf: originOf && ((path) => originOf([key, ...path])),
    textOf: textOf && ((path) => textOf([key, ...path])),
    secret: typeof secret === 'function' ? (path) => secret([key, ...path]) : secret,
  }
}

/** The reverse: a whole layer placed under one key. */
export function underKey(layer: Layer, key: string): Layer {
  const { originOf, textOf, secret } = layer
  return {
    ...layer,
    data: { [key]: layer.data },
    originOf: originOf && ((path) => originOf(path.slice(1))),
    textOf: textOf && ((path) => textOf(path.slice(1))),
    secret: typeof secret === 'function' ? (path) => secret(path.slice(1)) : secret,
  }
}
