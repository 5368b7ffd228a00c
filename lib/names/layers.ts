// From matched entries to layers of data.
import { exactJson } from '../core/json'
import { describeOrigin, type Layer, type Origin, type Traits } from '../core/layer'
import { groupBy } from '../core/lists'
import { warningAt } from '../core/reporter'
import { idOf, isIndex, isTree, nest, ownValue, type Path, type Tree } from '../core/tree'
import { convert } from '../keys/convert'
import { likelyTypes } from '../keys/names'
import type { Matched, Notes } from './naming'

/** A layer for each, except that the items of a list share one. Deeper ones win, then later ones. */
export function layersOf(all: Matched[], traits: Traits, notes: Notes): Layer[] {
  const byPath = new Map(all.map((each) => [idOf(each.path), each]))
  const ranked = all
    .filter((each) => !clashes(each, byPath, notes))
    .sort((one, other) => one.path.length - other.path.length)
  const groups = groupBy(ranked, (each) => {
    const firstIndex = each.path.findIndex(isIndex)
    return firstIndex > 0 ? idOf(each.path.slice(0, firstIndex)) : each
  })
  const layers = [...groups.values()].map((group) =>
    Object.assign({}, traits, dataOf(group), {
      secret: group.some(({ secret }) => secret) || (traits.secret ?? false),
      // A real variable may stand in for that of a project's `.env` file.
      project: group.some(({ origin }) => origin.kind !== 'env') && traits.project,
      mayBeForeign: group.every(({ mayBeForeign }) => mayBeForeign),
    }),
  )
  return layers.reverse()
}

function dataOf(group: [Matched, ...Matched[]]): Layer {
  const [first] = group
  if (group.length === 1) return { data: nest(first.path, first.value), origin: first.origin }

  const data: Tree = Object.create(null)
  const origins = new Map<string, Origin>()
  for (const { path, value, origin } of group) {
    let parent = data
    path.forEach((key, depth) => {
      origins.set(idOf(path.slice(0, depth + 1)), origin)
      if (depth === path.length - 1) parent[key] = value
      else parent = parent[key] = opened(ownValue(parent, key))
    })
  }
  const originOf = (path: Path): Origin =>
    path.length === 0 ? first.origin : (origins.get(idOf(path)) ?? originOf(path.slice(0, -1)))
  return { data, origin: first.origin, originOf }
}

/** A tree to add keys to. It has no prototype, so any key is a plain one. */
function opened(value: unknown): Tree {
  if (isTree(value) && Object.getPrototypeOf(value) === null) return value
  return Object.assign(Object.create(null) as Tree, typeof value === 'string' ? exactJson(value) : value)
}

/** `--db x --db.host h` would lose one of the two. JSON under `--db` is fine. */
function clashes({ path, origin }: Matched, byPath: Map<string, Matched>, notes: Notes): boolean {
  for (let length = 1; length < path.length; length++) {
    const outer = byPath.get(idOf(path.slice(0, length)))
    if (!outer || (typeof outer.value === 'string' && /^\s*\{/.test(outer.value))) continue
    const reason = `clashes with ${describeOrigin(outer.origin)}: a key holds a value or other keys, not both`
    notes.errors.push({ code: 'RCASCADE_KEY_CLASH', origin, reason })
    return true
  }
  return false
}

/** Variables and files have no order of their own, so two for one key deserve a word. */
export function noteDuplicates(all: Matched[], notes: Notes): void {
  const byPath = new Map<string, Matched>()
  for (const each of all) {
    const earlier = byPath.get(idOf(each.path))
    if (earlier && earlier.value !== each.value) {
      const reason = `ignored, since ${describeOrigin(each.origin)} also sets ${each.path.join('.')}`
      notes.warnings.push(warningAt('RCASCADE_IGNORED', earlier.origin, reason))
    }
    byPath.set(idOf(each.path), each)
  }
}

/** A repeated flag makes a list, unless its key holds a single value: then the last one wins. */
export function withRepeatsAsLists(flags: Matched[]): Matched[] {
  const groups = groupBy(flags, (flag) => {
    const types = likelyTypes(flag.shape)
    const repeats = flag.entry.value === undefined && (types.length === 0 || types.includes('array'))
    return repeats ? idOf(types.length === 0 ? [flag.origin.name] : flag.path) : flag
  })
  return [...groups.values()].map((group) => {
    const [first] = group
    const itemsOf = ({ value }: Matched): unknown =>
      likelyTypes(first.shape).length === 0 ? value : (convert(value as string, ['array']) ?? value)
    return group.length === 1 ? first : { ...first, value: group.flatMap(itemsOf) }
  })
}
