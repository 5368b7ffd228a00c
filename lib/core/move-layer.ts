import type { Layer } from './layer'
import { ownValue, type Path } from './tree'

/** The part of a layer under one key. */
export function sectionOf(layer: Layer, key: string): Layer {
  return moved(layer, ownValue(layer.data, key) ?? {}, (path) => [key, ...path])
}

/** The reverse: a whole layer placed under one key. */
export function underKey(layer: Layer, key: string): Layer {
  const whole = moved(layer, { [key]: layer.data }, (path) => path.slice(1))
  const keysOf = (path: Path): Path | undefined =>
    path[0] === key && path.length > 1 ? whole.file?.keysOf?.(path) : undefined
  return { ...whole, file: { keysOf } }
}

/** `before` gives the path that a key had in `layer`, so that its line and its secrecy move with it. */
export function moved(layer: Layer, data: unknown, before: (path: Path) => Path): Layer {
  const follow = <Answer>(ask: ((path: Path) => Answer) | undefined): ((path: Path) => Answer) | undefined =>
    ask && ((path) => ask(before(path)))
  return {
    ...layer,
    data,
    originOf: follow(layer.originOf),
    textOf: follow(layer.textOf),
    secret: typeof layer.secret === 'function' ? follow(layer.secret) : layer.secret,
    project: typeof layer.project === 'function' ? follow(layer.project) : layer.project,
    mayBePublic: follow(layer.mayBePublic),
    file: { keysOf: follow(layer.file?.keysOf) },
  }
}
