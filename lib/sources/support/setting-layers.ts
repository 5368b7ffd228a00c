import type { Context } from '../../context/context'
import { fault } from '../../core/fault'
import { describeOrigin, type Layer, type Origin } from '../../core/layer'
import { groupBy } from '../../core/lists'
import { warningAt } from '../../core/reporter'
import { idOf, isIndex, isTree, nest, ownValue, type Path, type Tree } from '../../core/tree'
import { exactJson } from '../../core/json'

/** One variable, flag or secret file. */
export interface Setting {
  path: Path
  value: unknown
  origin: Origin
  secret?: boolean
  advice?: string
  mayBeForeign?: boolean
}

/** A layer for each setting, except that the items of a list share one. Deeper settings win, then later ones. */
export function layersOf(settings: Setting[], traits: Partial<Layer>, context: Context): Layer[] {
  const byPath = new Map(settings.map((setting) => [idOf(setting.path), setting]))
  const ranked = settings
    .filter((setting) => !clashes(setting, byPath, context))
    .sort((one, other) => one.path.length - other.path.length)
  const groups = groupBy(ranked, (setting) => {
    const firstIndex = setting.path.findIndex(isIndex)
    return firstIndex > 0 ? idOf(setting.path.slice(0, firstIndex)) : setting
  })
  return [...groups.values()].map((group) => Object.assign(layerOf(group), traits)).reverse()
}

function layerOf(group: [Setting, ...Setting[]]): Layer {
  const [first] = group
  const secret = group.some((setting) => setting.secret)
  const mayBeForeign = group.every((setting) => setting.mayBeForeign)
  if (group.length === 1)
    return {
      data: nest(first.path, first.value),
      origin: first.origin,
      secret,
      advice: first.advice,
      mayBeForeign,
    }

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
  return { data, origin: first.origin, originOf, secret, mayBeForeign }
}

/** A tree to add keys to. It has no prototype, so any key is a plain one. */
function opened(value: unknown): Tree {
  if (isTree(value) && Object.getPrototypeOf(value) === null) return value
  return Object.assign(Object.create(null) as Tree, typeof value === 'string' ? exactJson(value) : value)
}

/** `--db x --db.host h` would lose one of the two. JSON under `--db` is fine. */
function clashes({ path, origin }: Setting, byPath: Map<string, Setting>, context: Context): boolean {
  for (let length = 1; length < path.length; length++) {
    const outer = byPath.get(idOf(path.slice(0, length)))
    if (!outer || (typeof outer.value === 'string' && /^\s*\{/.test(outer.value))) continue
    const reason = `clashes with ${describeOrigin(outer.origin)}: a key holds a value or other keys, not both`
    context.fail(fault('RCASCADE_KEY_CLASH', origin, reason))
    return true
  }
  return false
}

/** Variables and files have no order of their own, so two for one key deserve a word. */
export function warnOfRivals(settings: Setting[], context: Context): void {
  const byPath = new Map<string, Setting>()
  for (const setting of settings) {
    const rival = byPath.get(idOf(setting.path))
    if (rival && rival.value !== setting.value) {
      const reason = `ignored, since ${describeOrigin(setting.origin)} also sets ${setting.path.join('.')}`
      context.warn(warningAt('RCASCADE_IGNORED', rival.origin, reason))
    }
    byPath.set(idOf(setting.path), setting)
  }
}
