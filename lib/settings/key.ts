import { idOf, isTree, ownValue, type Path } from '../core/tree'
import { currentPath, type Rename } from '../keys/renames'
import type { Shape } from '../keys/shape'
import type { Examined } from './examine'
import type { Key } from './options'

export function partsOfKey(key: Key): Path {
  if (typeof key !== 'string') return Array.isArray(key) ? key.map(String) : []
  // npm's `//host.example/:_authToken` is one key.
  if (key.startsWith('//')) return [key]
  return key.split(/(?<!\\)\./).map((part) => part.replaceAll('\\.', '.'))
}

/** The key that was meant: `log-level` is a declared `logLevel`, and `a.b` may be one key with a dot in it. */
export function pathOfKey(key: Key, root: Shape, values: unknown): Path {
  const match = (parts: Path, declared: Shape, known: Shape): Path => {
    if (parts.length === 0) return []
    const lengths = typeof key === 'string' ? parts.map((_part, index) => index + 1) : [1]
    const length = lengths.find((each) => known.keys.has(parts.slice(0, each).join('.'))) ?? 1
    const name = declared.keyFor(parts.slice(0, length).join('.'))
    return [name, ...match(parts.slice(length), declared.child(name), known.child(name))]
  }
  return match(partsOfKey(key), root, root.seeing(values))
}

/** A former key stands for today's. */
export function meantPath(key: Key, { stack: { rules, values } }: Examined): Path {
  return pathToday(pathOfKey(key, rules.declared, values), rules.declared, rules.declarations?.renames)
}

export function isFormerKey(key: Key, examined: Examined): boolean {
  const { rules, values } = examined.stack
  return idOf(pathOfKey(key, rules.declared, values)) !== idOf(meantPath(key, examined))
}

export function pathToday(path: Path, declared: Shape, renames: Rename[] = []): Path {
  const isDeclared = declared.at(path.slice(0, -1)).keys.has(path.at(-1) as string)
  return isDeclared || renames.length === 0 ? path : pathOfKey(currentPath(path, renames), declared, {})
}

/** The keys as some data spells them, where a load would take `log_level` for the declared `logLevel`. */
export function spelledIn(data: unknown, [key, ...rest]: Path, declared: Shape | undefined): Path {
  if (key === undefined) return []
  const isLoose = declared?.keys.has(key) && isTree(data) && !Object.hasOwn(data, key)
  const spelling = (isLoose && Object.keys(data).find((own) => declared?.keyFor(own) === key)) || key
  return [spelling, ...spelledIn(ownValue(data, spelling), rest, declared?.child(key))]
}

/** Undefined under rc(), which takes each key as it is spelled. */
export function looseKeysOf({ stack, isRc }: Examined): Shape | undefined {
  return isRc ? undefined : stack.rules.declared
}
