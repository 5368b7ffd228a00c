// Edits a document's text, and proves the result by parsing it.
import { fileOrigin } from '../core/layer'
import { checkDepth } from '../core/limits'
import { nameAfterAts } from '../core/references'
import { maskKey } from '../core/secrets/text'
import { hasKeys, isContainer, isIndex, isTree, mapValues, valueAt, type Path, type Tree } from '../core/tree'
import { extensionOf } from '../files/file-layer'
import { apply } from '../formats/editing/apply'
import { changed, isSameData, isSamePath } from '../formats/editing/data'
import type { Draft } from '../formats/editing/draft'
import { cannotEdit } from '../formats/editing/tools'
import { formerPaths, isFormer, pathsLike } from '../keys/renames'
import type { Shape } from '../keys/shape'
import { unknownKeyIn } from '../keys/unknown'
import type { Edit } from './edit'
import { isRead } from './effect'
import { meansNothingIfEmpty, removeEmptied } from './emptied'
import { checkForGit } from './git-files'
import { handlingOf } from './handling'
import { looseKeysOf, spelledIn } from './key'
import { formatShownBy, keepFormatShown } from './shown-format'

export const WOULD_DIFFER = 'the edited text would not read back as intended; edit it by hand'

/** The key's former names go from the file first, since one of them may stand where the key is to go. */
export function rewriteWithFormerKeys(draft: Draft, edit: Edit): void {
  const { path, target, examined } = edit
  const { declared, declarations } = examined.stack.rules
  const outer = target.keys.slice(0, Math.max(0, target.keys.length - path.length))
  const patterns =
    examined.isRc || target.keys.length < path.length ? [] : formerPaths(path, declarations?.renames ?? [])
  // Without its last key, the text no longer shows its format.
  const shown = formatShownBy(draft.text)
  const format = shown ?? edit.format
  for (const pattern of patterns) {
    const data = valueAt(dataOf(draft.text, edit), outer)
    for (const found of pathsLike(data, pattern).filter((each) => isFormer(each, data, declared))) {
      const old = withEmptiedSections(found, data, declared)
      rewriteDocument(draft, {
        ...edit,
        path: old,
        value: undefined,
        target: { ...target, keys: [...outer, ...old] },
      })
    }
  }
  if (!edit.onlyFormer) rewriteDocument(draft, patterns.length > 0 ? { ...edit, format } : edit)
  const isNamed = examined.context.files.formats.get(extensionOf(target.file))
  if (!isNamed && edit.value === undefined) keepFormatShown(draft, shown, edit.format)
}

/** A former section goes with its last key. */
function withEmptiedSections(old: Path, data: unknown, declared: Shape): Path {
  const holder = old.slice(0, -1)
  const isLast =
    holder.length > 0 &&
    !isIndex(holder.at(-1) as string) &&
    Object.keys(valueAt(data, holder) as Tree).length === 1
  return isLast && unknownKeyIn(holder, declared) ? withEmptiedSections(holder, data, declared) : old
}

function dataOf(text: string, { target, examined }: Edit): Tree {
  const data = (text.trim() && handlingOf(text, target.file, examined).parse(text)) || {}
  checkDepth(data, fileOrigin(target.file))
  if (!isTree(data)) throw cannotEdit('expected keys and values at the top')
  return data
}

function rewriteDocument(draft: Draft, edit: Edit): void {
  const { target, examined } = edit
  const { editorOf, parse, isText, keepType } = handlingOf(draft.text, target.file, examined, edit.format)
  const data = dataOf(draft.text, edit)
  const keys = keysIn(data, edit)
  const old = valueAt(data, keys)
  const literal = withoutReferences(edit.value, edit)
  const value = keepType?.(literal, old, !examined.context.engine.declared.at(edit.path).isOpen) ?? literal
  const isSame = (one: unknown): boolean =>
    isText ? isSameData(asText(one), asText(value)) : isSameData(one, value)
  if (isSame(old)) return
  checkPlace(data, keys, edit)
  if (!isText && old === undefined && /.\[(-\d+)?\]$/.test(keys.at(-1) ?? ''))
    throw cannotEdit('brackets take an index from 0; set the whole list, or use the command add')

  const editor = editorOf(draft, parse)
  const sharers = editor.sharersOf?.(keys) ?? []
  const before = draft.text
  apply(editor, data, keys, edit.numeral && !isText ? new Numeral(edit.numeral) : value)

  const reread = (): Tree => {
    try {
      return dataOf(draft.text, edit)
    } catch {
      throw cannotEdit(WOULD_DIFFER)
    }
  }
  const emptied =
    value === undefined && removeEmptied(keys, { editor, reread, mayGo: (outer) => mayGo(outer, keys, edit) })
  if (emptied && !isText && !isRead(target.file, examined))
    draft.remarks.push({
      code: 'RCASCADE_EMPTIED',
      reason: `was the last key in ${emptied.map(maskKey).join('.')}, which is removed too`,
    })
  if (isText) checkForGit(draft, before, target.file)
  const result = reread()
  const written = value === undefined ? undefined : valueAt(result, keys)
  const own = changed(data, keys, written)
  const shared = sharers.filter((place) => !isSameData(valueAt(result, place), valueAt(own, place)))
  const intended = shared.reduce((each, place) => changed(each, place, valueAt(result, place)), own)
  if (shared.length > 0) draft.remarks.push({ code: 'RCASCADE_SHARED', reason: sharingOf(shared) })
  if (!isSame(written) || !isSameData(pruned(result, keys), pruned(intended, keys)))
    throw cannotEdit(WOULD_DIFFER)
  // Another spelling of the key may have taken its place.
  if (value === undefined && !isSamePath(keysIn(result, edit), keys)) rewriteDocument(draft, edit)
}

/** A number as it was typed, such as `1.0`. Each editor writes what is no text or container by its `toString`. */
class Numeral {
  constructor(private readonly text: string) {}

  toString(): string {
    return this.text
  }
}

/** The app's key in package.json stays, since it ends the search for the project's file. */
function mayGo(outer: Path, keys: Path, { path, target, examined }: Edit): boolean {
  const own = path.slice(0, Math.max(0, path.length - (keys.length - outer.length)))
  return own.length > 0 ? meansNothingIfEmpty(own, examined.stack.rules) : !isRead(target.file, examined)
}

function sharingOf(places: Path[]): string {
  const names = [...new Set(places.map((place) => place.map(maskKey).join('.') || 'the top level'))]
  return `lies under a YAML anchor, so this also changes ${names.slice(0, 5).join(', ')}${names.length > 5 ? ' and more' : ''}`
}

/** The target's keys may have more at their start than the path, or one less. */
function keysIn(data: Tree, { path, target: { keys }, examined }: Edit): Path {
  const outer = keys.slice(0, Math.max(0, keys.length - path.length))
  const inner = keys.slice(outer.length)
  const declared = looseKeysOf(examined)?.at(path.slice(0, path.length - inner.length))
  return [...outer, ...spelledIn(valueAt(data, outer), inner, declared)]
}

/** Refuses an edit that would lose other values than the key's own. */
function checkPlace(data: Tree, keys: Path, { path, value, namesItem, examined: { stack } }: Edit): void {
  const old = valueAt(data, keys)
  if (hasKeys(old) && value !== undefined && !isTree(value))
    throw cannotEdit('the key holds other keys; set one of those, or unset it first')

  for (let fromEnd = Math.min(path.length, keys.length); fromEnd > 0; fromEnd--) {
    const [outer, key] = [path.slice(0, -fromEnd), keys.at(-fromEnd) as string]
    const holder = valueAt(data, keys.slice(0, -fromEnd)) ?? undefined
    const name = outer.join('.') || keys[0]
    if (holder !== undefined && !isContainer(holder))
      throw cannotEdit(`"${name}" holds a value, not keys; unset it first`)
    const { types } = stack.rules.declared.at(outer)
    const isList =
      Array.isArray(holder ?? valueAt(stack.values, outer)) || (!holder && types.join() === 'array')
    const hasItem = Array.isArray(holder) && isIndex(key) && Number(key) <= holder.length
    const isPlace =
      holder === undefined &&
      (namesItem ? isIndex(key) : /^\d$/.test(key)) &&
      !types.includes('object') &&
      !isTree(valueAt(stack.values, outer))
    if (isPlace && !isList && value !== undefined && outer.length > 0)
      throw cannotEdit(`"${name}" is no list yet, so it has no item ${key}; set the whole list`)
    if (isList && !hasItem)
      throw cannotEdit(`"${name}" is a list, and that item is not this file's; set the whole list`)
    if (isList && stack.layers.some((layer) => stack.rules.ruleOf(layer, outer) === 'append'))
      throw cannotEdit(
        `"${name}" is appended to other lists, so an index could mean two items; set the whole list`,
      )
  }
}

/** Under `interpolate`, a value must not become a reference. */
function withoutReferences(value: unknown, edit: Edit): unknown {
  const { interpolate } = edit.examined.context.files
  if (!interpolate || edit.kept?.has(value)) return value
  if (isContainer(value)) return mapValues(value, (child) => withoutReferences(child, edit))
  if (typeof value !== 'string') return value
  if (nameAfterAts(value))
    throw cannotEdit('under interpolate, a value such as @@NAME would stand for a variable')
  return interpolate === true && /\$[${]/.test(value) ? value.split('$').join('$$') : value
}

function asText(value: unknown): unknown {
  return isContainer(value) ? mapValues(value, asText) : value === undefined ? value : String(value)
}

/** Without the empty objects on the way to a key. One that only a dotted name had opened goes with its last key. */
function pruned(data: unknown, keys: Path): unknown {
  const outer = keys.slice(0, -1)
  if (outer.length === 0) return data
  const holder = valueAt(data, outer)
  const isEmpty =
    isTree(holder) && Object.keys(holder).length === 0 && isTree(valueAt(data, outer.slice(0, -1)))
  return pruned(isEmpty ? changed(data, outer, undefined) : data, outer)
}
