// Files spell one key in many ways. A key that nothing declares follows the data that it is for.
import { hasKeys, isContainer, isTree, ownValue, type Path, type Tree } from '../core/tree'
import type { Shape } from '../keys/shape'
import type { Key } from './options'

export interface Spelled {
  data: unknown
  declared: Shape
  /** In ini, `[*.md]` is a section within a section. */
  isIni?: boolean
}

const DOTTED_NAME = /^[\w-]+(\.[\w-]+)+$/
const SUBSECTION = /^\S+ ".*"$/

/** `path` is what `key` means so far. A list of keys is exact, so none of its parts are joined by dots. */
export function following(path: Path, key: Key, { data, declared, isIni }: Spelled): Path {
  const [first, ...rest] = path
  if (first === undefined) return []
  const further = (keys: Path, others: Path): Path => [
    ...keys,
    ...following(others, key, { data: keys.reduce(ownValue, data), declared: declared.at(keys), isIni }),
  ]
  if (declared.keys.has(first)) return further([first], rest)

  const isDotted = typeof key === 'string'
  const [best] = spellingsOf(path, isDotted, isIni)
    .filter(([keys]) => keys.reduce(ownValue, data) !== undefined)
    .map(([keys, others]) => further(keys, others))
    .sort((one, other) => missingIn(data, one) - missingIn(data, other))
  const takesSubsection =
    isIni &&
    rest.length > 1 &&
    hasKeys(data) &&
    (Object.keys(data).some((name) => SUBSECTION.test(name)) || /[:/]/.test(rest.slice(0, -1).join()))
  if (best && !(takesSubsection && missingIn(data, best) === rest.length)) return best
  if (takesSubsection) return [`${first} "${rest.slice(0, -1).join('.')}"`, ...rest.slice(-1)]

  const [, list, indexes] = (isDotted && /^([^[\]]+)((?:\[\d+\])+)$/.exec(first)) || []
  if (list && indexes)
    return following([list, ...(indexes.match(/\d+/g) ?? []), ...rest], key, { data, declared, isIni })
  const staysFlat = isDotted && rest.length > 0 && hasKeys(data) && isFlat(data, first)
  return staysFlat ? [path.join('.')] : further([first], rest)
}

/** The ways to spell the first parts of a path, each with the parts that are left. */
function spellingsOf(path: Path, isDotted: boolean, isIni = false): [keys: Path, rest: Path][] {
  return path.flatMap((_part, index) => {
    const [first = '', ...others] = path.slice(0, index + 1)
    const inner = others.join('.')
    // As in git's `[remote "origin"]`, and the `[profile work]` of AWS.
    const subsections =
      index > 0 && index < path.length - 1 ? [`${first} "${inner}"`, `${first} ${inner}`] : []
    const names = [
      ...(index === 0 ? [first] : isDotted ? [`${first}.${inner}`] : []),
      ...(isIni ? subsections : []),
    ]
    const nested =
      isIni && index < path.length - 1
        ? names.filter((name) => name.includes('.')).map((name) => name.split('.'))
        : []
    return [...names.map((name) => [name]), ...nested].map((keys): [Path, Path] => [
      keys,
      path.slice(index + 1),
    ])
  })
}

/** How many of the last keys the data lacks. A value in the way counts as worst. */
function missingIn(data: unknown, [key, ...rest]: Path): number {
  if (key === undefined) return 0
  if (!isContainer(data)) return Number.MAX_SAFE_INTEGER
  return Object.hasOwn(data, key) ? missingIn(data[key], rest) : rest.length + 1
}

/** Whether the object writes `editor.fontSize` as one key. */
function isFlat(holder: Tree, first: string): boolean {
  const names = Object.keys(holder).filter((name) => /^[\w.-]+$/.test(name))
  const dotted = names.filter((name) => DOTTED_NAME.test(name))
  if (dotted.some((name) => name.startsWith(`${first}.`))) return true
  const nests = names.some((name) => !dotted.includes(name) && isTree(holder[name]))
  return !nests && dotted.filter((name) => !isTree(holder[name])).length * 2 >= Math.max(1, names.length)
}
