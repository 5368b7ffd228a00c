import type { Fault } from '../../core/fault'
import { copy, idOf, isTree, outerPaths, valueAt, type Path, type Tree } from '../../core/tree'
import { faultOfIssue } from '../../schema/standard'
import type { Steps } from '../../core/steps'
import { ask, type Judge } from './ask'

/** Deeper than that, an object is named as a whole. */
const MAX_LEVELS = 8

/**
 * Marks the faults at keys that have no value. A missing object gives way to its required leaves, which the schema
 * names once it is shown an empty one.
 */
export function* withUnsetKeys(faults: Fault[], judge: Judge, values: Tree): Steps<Fault[]> {
  const filled = copy(values) as Tree
  const holderOf = (path: Path): unknown => valueAt(filled, path.slice(0, -1))
  const isUnset = ({ path = [], foreign }: Fault): boolean =>
    !!foreign && path.length > 0 && valueAt(filled, path) === undefined && isTree(holderOf(path))

  // A section's default, such as zod's `prefault({})`, lets the schema miss a key inside a section that nobody set.
  const marked = (fault: Fault): Fault => {
    for (const outer of outerPaths(fault.path ?? []).slice(1)) {
      const holder = holderOf(outer)
      if (isTree(holder) && holder[outer.at(-1) as string] === undefined) holder[outer.at(-1) as string] = {}
    }
    return isUnset(fault) ? { ...fault, isUnset: true } : fault
  }

  let all = faults.map(marked)
  let open = all.filter((fault) => fault.isUnset)
  for (let level = 0; open.length > 0 && level < MAX_LEVELS; level++) {
    for (const { path = [] } of open) (holderOf(path) as Tree)[path.at(-1) as string] = {}
    const { issues } = yield* ask(judge, (open) => copy(filled, open))
    const inner = issues.map((issue) => marked(faultOfIssue(issue))).filter((fault) => fault.isUnset)
    const insideOf = ({ path = [] }: Fault): Fault[] =>
      inner.filter((each) => outerPaths(each.path ?? []).some((outer) => idOf(outer) === idOf(path)))
    const next = open.flatMap(insideOf)
    all = all.flatMap((fault) =>
      open.includes(fault) && insideOf(fault).length > 0 ? insideOf(fault) : [fault],
    )
    open = next
  }
  return all
}
