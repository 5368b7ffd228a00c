import { hasKeys, isContainer, mapValues, ownValue, type Tree } from '../core/tree'

/** What a schema did with one object or list. A schema that offers no JSON Schema shows its keys in no other way. */
export class Lookups {
  private readonly inner = new Map<string, Lookups>()
  private readonly read = new Set<string>()
  /** Looked for with `in`, or though they were not there. */
  private readonly sought = new Set<string>()
  private listed: (string | symbol)[] | undefined

  /** A copy of the value that notes here each key that is looked up in it, there or not. */
  observe(value: Tree, ofLeaf: (leaf: unknown) => unknown): Tree {
    const copy = mapValues(value, (child, key) => {
      if (!isContainer(child)) return ofLeaf(child)
      const lookups = this.inner.get(key) ?? new Lookups()
      this.inner.set(key, lookups)
      return lookups.observe(child, ofLeaf)
    })
    const note = (key: string | symbol, byIn: boolean): void => {
      if (typeof key === 'symbol') return
      const isThere = Object.hasOwn(copy, key)
      // Libraries look for `then`, `constructor` and the like, to see what kind of thing they have.
      if (!isThere && (key === 'then' || key in copy || Array.isArray(copy))) return
      this.read.add(key)
      if (byIn || !isThere) this.sought.add(key)
    }
    return new Proxy(copy, {
      get: (target, key) => (note(key, false), Reflect.get(target, key)),
      has: (target, key) => (note(key, true), Reflect.has(target, key)),
      ownKeys: (target) => (this.listed = Reflect.ownKeys(target)),
    })
  }

  /** All that was looked up, with null for a leaf. */
  get asked(): Tree {
    return Object.fromEntries([...this.read].map((key) => [key, this.inner.get(key)?.asked ?? null]))
  }

  /** Without the keys that a record, or a loose or strict object, only came across while it listed them all. */
  get named(): Tree {
    const { listed, sought } = this
    const isRecord = listed?.length === sought.size && listed.every((key) => sought.has(key as string))
    const entries = [...this.read].flatMap((key): [string, Tree | null][] => {
      const inner = this.inner.get(key)?.named
      const isNamed = this.sought.has(key) ? !isRecord : !listed && key !== 'length'
      return hasKeys(inner) ? [[key, inner]] : isNamed ? [[key, null]] : []
    })
    return Object.fromEntries(entries)
  }
}

export function unionOf(one: unknown, other: unknown): Tree | null {
  if (!hasKeys(one) || !hasKeys(other)) return hasKeys(one) ? one : hasKeys(other) ? other : null
  return mapValues({ ...one, ...other }, (_keys, key) => unionOf(ownValue(one, key), ownValue(other, key)))
}
