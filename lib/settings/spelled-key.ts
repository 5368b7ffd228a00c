// Files spell one key in many ways. A key that nothing declares follows the data that it is for.
import { hasKeys, isContainer, isTree, leavesOf, ownValue, type Path, type Tree } from '../core/tree'
import type { Shape } from '../keys/shape'
import type { Key } from './options'

export interface Habits {
  /** In ini, `[*.md]` is a section within a section. */
  isIni?: boolean
  /** The app does not read the file, so a new key is spelled for the program that does. */
  isForeign?: boolean
  isGits?: boolean
  /** The file was named by its path. */
  isNamed?: boolean
}

interface Place extends Habits {
  data: unknown
  declared: Shape
  /** A list of keys is exact, so none of its parts are joined by dots. */
  isDotted: boolean
  /** As php.ini does, the file writes dotted keys within its sections. */
  isFlatInside: boolean
  depth: number
}

const DOTTED_NAME = /^[\w-]+(\.[\w-]+)+$/

/** `path` is what `key` means so far. */
export function following(path: Path, key: Key, data: unknown, declared: Shape, habits: Habits): Path {
  const isDotted = typeof key === 'string'
  const isFlatInside =
    !!habits.isIni &&
    !!habits.isForeign &&
    isTree(data) &&
    leavesOf(data).some(([keys, value]) => !isTree(value) && DOTTED_NAME.test(keys.at(-1) ?? ''))
  const top = { ...habits, data, declared, isDotted, isFlatInside, depth: 0 }
  const asTyped = spelledAt(path, top)
  if (!isDotted || missingIn(data, asTyped) === 0) return asTyped
  const indexed = path.flatMap((part) =>
    /^[^[\]]+(\[\d+\])+$/.test(part) ? part.split(/[[\]]+/).filter(Boolean) : part,
  )
  return indexed.length > path.length ? spelledAt(indexed, top) : asTyped
}

function spelledAt(path: Path, place: Place): Path {
  const { data, declared, depth } = place
  const [first, ...rest] = path
  if (first === undefined) return []
  const further = (keys: Path, others: Path): Path => [
    ...keys,
    ...spelledAt(others, {
      ...place,
      data: keys.reduce(ownValue, data),
      declared: declared.at(keys),
      depth: depth + 1,
    }),
  ]
  if (declared.keys.has(first)) return further([first], rest)

  const [best] = spellingsOf(path, place)
    .filter(([keys]) => keys.reduce(ownValue, data) !== undefined)
    .map(([keys, others]) => further(keys, others))
    .sort((one, other) => missingIn(data, one) - missingIn(data, other))
  const subsection = depth === 0 && place.isIni ? newSubsection(path, place) : undefined
  if (best && !(subsection && missingIn(data, best) === rest.length)) return best
  if (subsection) return [subsection, ...rest.slice(-1)]
  if (rest.length === 0) return [first]
  if (place.isDotted && isFlat(first, place)) return [path.join('.')]
  return further(place.isIni && place.isForeign ? first.split('.') : [first], rest)
}

/** The ways to spell the first parts of a path, each with the parts that are left. */
function spellingsOf(path: Path, { data, isDotted, isIni, isForeign }: Place): [keys: Path, rest: Path][] {
  // git and Python take a key in any letter case.
  const inItsCase = (name: string): string =>
    (isIni && isForeign && !name.includes('"') && isTree(data) && !Object.hasOwn(data, name)
      ? Object.keys(data).find((own) => own.toLowerCase() === name.toLowerCase())
      : undefined) ?? name
  return path.flatMap((_part, index) => {
    const [first = '', ...others] = path.slice(0, index + 1)
    const inner = others.join('.')
    const isSection = isIni && index < path.length - 1
    const joined = index === 0 ? [first] : isDotted ? [`${first}.${inner}`] : []
    // As in git's `[remote "origin"]`, and the `[profile work]` of AWS.
    const names = [...joined, ...(isSection && index > 0 ? [`${first} "${inner}"`, `${first} ${inner}`] : [])]
    const nested = isSection ? names.filter((name) => name.includes('.')).map((name) => name.split('.')) : []
    return [...names.map((name) => [inItsCase(name)]), ...nested].map((keys): [Path, Path] => [
      keys,
      path.slice(index + 1),
    ])
  })
}

/** The name of a new section, where the file parts the words of such names by a blank. */
function newSubsection([first, ...rest]: Path, { data, isGits }: Place): string | undefined {
  const inner = rest.slice(0, -1).join('.')
  const names = isTree(data) ? Object.keys(data) : []
  if (inner === '') return undefined
  if (isGits || names.some((name) => /^\S+ ".*"$/.test(name))) return `${first} "${inner}"`
  return names.some((name) => name.startsWith(`${first} `)) ? `${first} ${inner}` : undefined
}

/** How many of the last keys the data lacks. A value in the way counts as worst. */
function missingIn(data: unknown, [key, ...rest]: Path): number {
  if (key === undefined) return 0
  if (!isContainer(data)) return Number.MAX_SAFE_INTEGER
  return Object.hasOwn(data, key) ? missingIn(data[key], rest) : rest.length + 1
}

/** Whether the object writes `editor.fontSize` as one key. The app's own may merely have a key such as `a.example`. */
function isFlat(first: string, { data, isNamed, isFlatInside, depth }: Place): boolean {
  if (isFlatInside && depth > 0) return true
  const holder: Tree = hasKeys(data) ? data : {}
  const names = Object.keys(holder).filter((name) => /^[\w.-]+$/.test(name))
  const dotted = names.filter((name) => DOTTED_NAME.test(name))
  if (dotted.some((name) => name.startsWith(`${first}.`))) return true
  const nests = names.some((name) => !dotted.includes(name) && isTree(holder[name]))
  return (
    !!isNamed &&
    !nests &&
    dotted.filter((name) => !isTree(holder[name])).length * 2 >= Math.max(1, names.length)
  )
}
