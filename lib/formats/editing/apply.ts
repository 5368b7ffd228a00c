import { hasKeys, isContainer, isTree, nest, ownValue, valueAt, type Path, type Tree } from '../../core/tree'
import { isSameData } from './data'
import type { Editor } from './tools'

/** Sets a key, or removes it if `value` is undefined, in the smallest steps. So comments inside an object stay. */
export function apply(editor: Editor, data: unknown, path: Path, value: unknown): void {
  const depth = path.findIndex((_key, index) => !isContainer(valueAt(data, path.slice(0, index + 1))))
  if (value === undefined) editor.remove(path)
  else if (depth < 0) change(editor, path, valueAt(data, path), value)
  else editor.put(path.slice(0, depth + 1), nest(path.slice(depth + 1), value))
}

function change(editor: Editor, path: Path, old: unknown, value: unknown): void {
  if (isSameData(old, value)) return
  if (isTree(old) && hasKeys(value)) changeKeys(editor, path, old, value)
  else if (Array.isArray(old) && Array.isArray(value) && areAlike(old, value))
    changeItems(editor, path, [...(old as unknown[])], value)
  else editor.put(path, value)
}

function changeKeys(editor: Editor, path: Path, old: Tree, value: Tree): void {
  for (const [key, child] of Object.entries(value)) change(editor, [...path, key], ownValue(old, key), child)
  for (const key of Object.keys(old)) if (!Object.hasOwn(value, key)) editor.remove([...path, key])
}

function changeItems(editor: Editor, path: Path, old: unknown[], value: unknown[]): void {
  while (old.length > value.length) {
    const index = old.findIndex((item, at) => !isSameData(item, value[at]))
    editor.remove([...path, `${index}`])
    old.splice(index, 1)
  }
  value.forEach((item, index) => change(editor, [...path, `${index}`], old[index], item))
}

/** TOML writes a list of objects in another way than a list of values. */
function areAlike(old: unknown[], value: unknown[]): boolean {
  return old.length > 0 && value.length > 0 && new Set([...old, ...value].map(isTree)).size === 1
}
