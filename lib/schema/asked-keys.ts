import { isContainer, isTree, mapValues, ownValue, type Tree } from '../core/tree'

/**
 * A copy of `value` that notes in `asked` each key that is looked up in it, there or not. A schema that offers
 * no JSON Schema shows its keys in no other way.
 */
export function observed(value: unknown, asked: Tree): unknown {
  if (!isContainer(value)) return value
  const below = new Map<string, Tree>()
  const copy = mapValues(value, (child, key) => {
    if (!isContainer(child)) return child
    below.set(key, (ownValue(asked, key) as Tree | null | undefined) ?? {})
    return observed(child, below.get(key) as Tree)
  })
  const note = (key: string | symbol): void => {
    // Libraries look for `then`, `constructor` and the like, to see what kind of thing they have.
    const isProbe = typeof key === 'symbol' || key === 'then' || key in copy || !isTree(copy)
    if (typeof key === 'string' && (Object.hasOwn(copy, key) || !isProbe)) asked[key] = below.get(key) ?? null
  }
  return new Proxy(copy, {
    get: (target, key) => (note(key), Reflect.get(target, key)),
    has: (target, key) => (note(key), Reflect.has(target, key)),
  })
}
