// Where a key stands under its former names.
import { isContainer, isTree, ownValue, type Path, type Tree } from '../core/tree'
import { fold, type Shape } from './shape'

export interface Rename {
  from: Path
  to: Path
}

/** The paths in the data that fit a pattern, in any spelling. No getter is run. */
export function pathsLike(data: unknown, [wanted, ...rest]: Path): Path[] {
  if (wanted === undefined) return [[]]
  return Object.keys(isContainer(data) ? data : {})
    .filter((key) => wanted === '*' || fold(key) === fold(wanted))
    .flatMap((key) =>
      pathsLike(Object.getOwnPropertyDescriptor(data as Tree, key)?.value, rest).map((inner) => [
        key,
        ...inner,
      ]),
    )
}

/** The path with its start, which fits `from`, replaced by `to`. Undefined if it does not fit. */
export function respelled(path: Path, from: Path, to: Path): Path | undefined {
  const fits = from.every(
    (key, depth) => depth < path.length && (key === '*' || fold(key) === fold(path[depth] as string)),
  )
  const items = path.filter((_key, depth) => from[depth] === '*')
  return fits
    ? [...to.map((key) => (key === '*' ? (items.shift() ?? key) : key)), ...path.slice(from.length)]
    : undefined
}

export function currentPath(path: Path, renames: Rename[]): Path {
  return renames.reduce(
    (now, { from, to }) => (respelled(now, to, to) ? now : (respelled(now, from, to) ?? now)),
    path,
  )
}

/** The patterns under which the key, or one inside it, may still stand. */
export function formerPaths(path: Path, renames: Rename[]): Path[] {
  return [...renames].reverse().reduce<Path[]>((found, { from, to }) => {
    const isInside = to.length > path.length && respelled(to, path, path)
    return [
      ...found,
      ...(isInside ? [from] : []),
      ...[path, ...found]
        .flatMap((each) => [respelled(each, to, from) ?? []])
        .filter(({ length }) => length > 0),
    ]
  }, [])
}

/** A former key may be a declared one today: `log`, which held what `log.level` holds, is now a section. */
export function isFormer(old: Path, data: unknown, declared: Shape): boolean {
  const holder = declared.at(old.slice(0, -1))
  const key = old.at(-1) as string
  return !holder.keys.has(key) || (holder.child(key).keys.size > 0 && !isTree(propertyAt(data, old).value))
}

export function propertyAt(data: unknown, path: Path): PropertyDescriptor {
  return Object.getOwnPropertyDescriptor(
    path.slice(0, -1).reduce(ownValue, data),
    path.at(-1) as string,
  ) as PropertyDescriptor
}
