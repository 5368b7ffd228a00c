// A schema without JSON Schema shows its keys by looking them up. Then all names are matched again.
import { isSame } from '../../core/differences'
import { copy, idOf, isTree, leavesOf, nest, valueAt, type Path, type Tree } from '../../core/tree'
import { fold } from '../../keys/shape'
import { unionOf } from '../../schema/asked-keys'
import { pathOf } from '../../schema/standard'
import type { Stack } from '../stack'
import type { Steps } from '../../core/steps'
import { askAndObserve, type Judge, type Observed } from './ask'

/** How many missing objects are opened, one inside the other. */
const MAX_LEVELS = 4

/** Undefined if the answer shows no new key. */
export function* withShownKeys(
  judge: Judge,
  stack: Stack,
  { named, issues }: Observed,
): Steps<Stack | undefined> {
  const { rules, values } = stack
  const { keys: before = {}, missed = new Set<string>(), declaredBefore = rules.declared } = rules.shown ?? {}
  // Where a function has copied the input, only the issues show what the schema looks for.
  const nowMissed = issues
    .map(pathOf)
    .filter(
      (path) =>
        path.length > 0 && isTree(valueAt(values, path.slice(0, -1))) && valueAt(values, path) === undefined,
    )
  const unseen = nowMissed
    .filter((path) => valueAt(named, path) === undefined)
    .map((path) => nest(path, null))
  const shown = [named, ...unseen].reduce<Tree | null>(unionOf, before) ?? {}
  if (isSame(shown, before) && nowMissed.every((path) => missed.has(idOf(path)))) return undefined

  const keys = yield* withKeysInsideMissing(shown, judge, stack)
  return stack.under({
    ...rules,
    declared: declaredBefore.showing(keys),
    shown: { keys, missed: new Set([...missed, ...nowMissed.map(idOf)]), declaredBefore },
  })
}

/** `DB_HOST` may be meant for a `db` that nothing has set. The schema shows its keys once it is given an empty one. */
function* withKeysInsideMissing(shown: Tree, judge: Judge, { values, notes }: Stack): Steps<Tree> {
  const names = notes.flatMap(({ unknown }) => unknown)
  let keys = shown
  let filled: Tree | undefined
  for (let level = 0; names.length > 0 && level < MAX_LEVELS; level++) {
    const leaves = leavesOf(keys).map(([path]) => path)
    const whole = new Set(leaves.map(spellingOf))
    const openings = new Set(names.filter((name) => !whole.has(spellingOf([name]))).flatMap(openingsOf))
    const missing = leaves.filter(
      (path) => openings.has(spellingOf(path)) && valueAt(filled ?? values, path) === undefined,
    )
    if (missing.length === 0) break
    filled ??= copy(values) as Tree
    for (const path of missing) {
      const holder = valueAt(filled, path.slice(0, -1))
      if (isTree(holder)) holder[path.at(-1) as string] = {}
    }
    keys = unionOf(keys, (yield* askAndObserve(judge, filled)).named) ?? keys
  }
  return keys
}

function spellingOf(path: Path): string {
  return fold(path.join('')).replace(/[./]/g, '')
}

/** The first word of a name, its first two, and so on. */
function openingsOf(name: string): string[] {
  return [...name.slice(0, 256).matchAll(/[-_./]+/g)].map(({ index }) => spellingOf([name.slice(0, index)]))
}
