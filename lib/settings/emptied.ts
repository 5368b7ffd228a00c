// `set` adds a section for its first key, at the end of what holds it. `unset` takes such a section away again.
import { hasKeys, isTree, valueAt, type Path, type Tree } from '../core/tree'
import type { Editor } from '../formats/editing/tools'
import type { Rules } from '../engine/rules'

interface Emptying {
  editor: Editor
  reread(): Tree
  /** Whether the section at these keys of the file may go. */
  mayGo(keys: Path): boolean
}

/** Gives the outermost section that it has removed. */
export function removeEmptied(keys: Path, { editor, reread, mayGo }: Emptying): Path | undefined {
  let removed: Path | undefined
  for (let outer = keys.slice(0, -1); outer.length > 0 && mayGo(outer); outer = outer.slice(0, -1)) {
    const data = reread()
    const [section, holder] = [valueAt(data, outer), valueAt(data, outer.slice(0, -1))]
    // One that only a dotted name had opened has gone with its key.
    if (section === undefined) continue
    const isLast = isTree(holder) && Object.keys(holder).at(-1) === outer.at(-1)
    if (!isLast || !isTree(section) || hasKeys(section) || !editor.isBare(outer)) break
    editor.remove((removed = outer))
  }
  return removed
}

/** To a schema, an empty section may differ from none: it turns an optional one on, and keeps a record's default out. */
export function meansNothingIfEmpty(path: Path, { schema, declared, isOpaque }: Rules): boolean {
  const [outer, section] = [declared.at(path.slice(0, -1)), declared.at(path)]
  if (!schema || section.samples.length > 0) return true
  if (isOpaque) return false
  const isRequired = outer.alternatives.some((node) => node.required?.includes(path.at(-1) as string))
  return (
    !section.bySchema || (isRequired && section.isClosed && !section.nodes.some((node) => 'default' in node))
  )
}
