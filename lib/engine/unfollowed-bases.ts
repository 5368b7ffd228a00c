import type { Context } from '../context/context'
import type { Fault } from '../core/fault'
import { DEFAULTS, originAt, type Layer } from '../core/layer'
import { ownValue } from '../core/tree'
import type { LoadOptions } from './options'
import type { Platform } from './platform'
import type { Stack } from './stack'

/** A warning for each layer whose `extends` is kept as data, where its writer meant a base. */
export function unfollowedBases(
  { extendsKey, keys = {} }: LoadOptions,
  stack: Stack,
  { namesBase }: Platform,
  context: Context,
): Fault[] {
  const key = extendsKey ?? 'extends'
  if (!ownValue(stack.values, key)) return []
  if (!extendsKey && (stack.rules.declared.keys.has(key) || key in keys)) return []
  const meansBase = (layer: Layer): boolean =>
    [ownValue(layer.data, key)]
      .flat()
      .some((text) => typeof text === 'string' && (extendsKey || namesBase?.(text, layer, context)))
  const reason = extendsKey
    ? 'is not followed here, but only at the top of a file, and by fromValues in Node'
    : "is not followed; write $extends, or give load() extendsKey: 'extends'. If the program follows it, declare the key"
  return stack.layers
    .filter((layer) => layer.origin !== DEFAULTS && meansBase(layer))
    .map((layer) => ({ code: 'RCASCADE_EXTENDS', origin: originAt(layer, [key]), path: [key], reason }))
}
