export type Tree = Record<string, unknown>
export type Path = readonly string[]

export function isObject(value: unknown): value is Tree {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** True for data, false for class instances. Holds across realms, as under Jest. */
export function isTree(value: unknown): value is Tree {
  if (!isObject(value)) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === null || prototype === Object.prototype || Object.getPrototypeOf(prototype) === null
}

export function isContainer(value: unknown): value is Tree {
  return Array.isArray(value) || isTree(value)
}

export function hasKeys(value: unknown): value is Tree {
  return isTree(value) && Object.keys(value).length > 0
}

export function ownValue(container: unknown, key: string): unknown {
  if (typeof container !== 'object' || container === null) return undefined
  // Node 16.0 has no Object.hasOwn.
  return Object.prototype.hasOwnProperty.call(container, key) ? (container as Tree)[key] : undefined
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce(ownValue, root)
}

/** The way from a plain object to a prototype. A text under `constructor` leads nowhere. */
export function leadsToPrototype(key: string, value: unknown): boolean {
  return key === '__proto__' || (key === 'constructor' && isObject(value))
}

/** Every value that is not a tree with keys. A list is one leaf. */
export function leavesOf(root: Tree, path: Path = [], leaves: [Path, unknown][] = []): [Path, unknown][] {
  for (const [key, value] of Object.entries(root)) {
    if (hasKeys(value)) leavesOf(value, [...path, key], leaves)
    else leaves.push([[...path, key], value])
  }
  return leaves
}

/** A path as a key for a Map. Keys may hold dots, so it is not the dotted path. */
export function idOf(path: Path): string {
  return path.join('\0')
}

/** From the top's empty path down to the parent's. */
export function outerPaths(path: Path): Path[] {
  return path.map((_key, length) => path.slice(0, length))
}

export function isIndex(key: string): boolean {
  return /^(0|[1-9]\d*)$/.test(key)
}

/** `['a', 'b']` and 1 give `{ a: { b: 1 } }`. A computed key is always an own key, `__proto__` too. */
export function nest(path: Path, value: unknown): unknown {
  return path.reduceRight((inner, key) => ({ [key]: inner }), value)
}

/** A copy of a list or a tree, with each value changed. */
export function mapValues(container: Tree, change: (value: unknown, key: string) => unknown): Tree {
  if (Array.isArray(container)) return container.map((item, index) => change(item, `${index}`)) as never
  return Object.fromEntries(Object.entries(container).map(([key, value]) => [key, change(value, key)]))
}

/** A deep copy of lists and trees. Class instances pass by reference. */
export function copy(value: unknown, ofLeaf?: (leaf: unknown) => unknown): unknown {
  if (isContainer(value)) return mapValues(value, (child) => copy(child, ofLeaf))
  return ofLeaf ? ofLeaf(value) : value
}
