import type { Fault } from '../core/fault'
import { fileOrigin, type Layer } from '../core/layer'
import { maskKey } from '../core/secrets/text'
import { idOf, nest, valueAt, type Path } from '../core/tree'
import { isSameData, startsWith } from '../formats/editing/data'
import { statsOf } from '../files/look'
import { Shape } from '../keys/shape'
import { unknownKeyIn } from '../keys/unknown'
import { isIn, isRead, overriderOf } from './effect'
import { layersAsRead, type Examined } from './examine'
import type { WriteOptions } from './options'
import { defaultOf } from './updated'
import type { Edit } from './edit'

/** What whoever made an edit should know of it. */
export function warningsAfter(edit: Edit, after: Examined, { unknownKeys }: WriteOptions): Fault[] {
  const { path, value, target, examined: before } = edit
  const origin = fileOrigin(target.file)
  const idOfFault = (fault: Fault): string => `${idOf(fault.path ?? [])} ${fault.reason}`
  const known = new Set(before.errors.map(idOfFault))
  const warnings = after.errors.filter((fault) => !known.has(idOfFault(fault)))
  if (value === undefined) return warnings
  warnings.push(
    ...after.warnings.filter(
      (fault) =>
        fault.code === 'RCASCADE_DEPRECATED' &&
        startsWith(path, fault.path ?? []) &&
        fault.origin &&
        isIn(target.file, fault.origin, after),
    ),
  )

  const warn = (code: string, reason: string): void => void warnings.push({ code, origin, path, reason })
  if (!isRead(target.file, after))
    warn('RCASCADE_NO_EFFECT', `has no effect here, since ${before.context.name} does not read this file`)
  else if (isPassedOver(edit, after))
    warn('RCASCADE_NO_EFFECT', 'has no effect here, since its source does not give this key of the file')
  else if (
    unknownKeys !== 'allow' &&
    unknownKeyIn(path, after.stack.rules.declared) &&
    !isOwnKey(path, after)
  )
    warn('RCASCADE_UNKNOWN_KEY', 'is no declared key, so it may have no effect')

  if (/[1-9]0+$/.test(edit.numeral ?? ''))
    warn(
      'RCASCADE_INEXACT_NUMBER',
      'is stored as a number like its old value, so its last zeros do not count',
    )
  const readsAsText = layersAsRead(after).some(
    ({ data, origin: own }) => isIn(target.file, own, after) && typeof valueAt(data, path) === 'string',
  )
  if (edit.kept && typeof value === 'number' && readsAsText && typeof defaultOf(edit) !== 'number')
    warn('RCASCADE_TYPE', 'reads back as text, since the file has no types; declare it as a number')

  const isListBelow = ({ data, origin: own }: Layer): boolean =>
    own.kind === 'file' && !isIn(target.file, own, before) && Array.isArray(valueAt(data, path))
  const hidden = edit.startsAnew && before.layers.filter(isListBelow).pop()
  if (
    hidden &&
    !overriderOf(target.file, path, value, after) &&
    after.stack.rules.ruleOf(hidden, path) === 'replace'
  )
    warn('RCASCADE_REPLACED', `is a new list, which takes the place of the one in ${hidden.origin.name}`)

  const twin = twinOf(path, before)
  if (twin) warn('RCASCADE_UNKNOWN_KEY', `is a new key, beside "${maskKey(twin)}"`)

  const data = nest(path, value)
  const isSecret = !isSameData(after.inspector.mask(data), data)
  const isShared = process.platform !== 'win32' && ((statsOf(target.file)?.mode ?? 0) & 0o044) !== 0
  if (isSecret && isShared)
    warn(
      'RCASCADE_EXPOSED_SECRET',
      'is a secret in a file that others can read; move it, or chmod 600 the file',
    )

  // A new project file hides one further up.
  const names = new Set(after.stack.layers.map((layer) => layer.origin.name))
  for (const { origin: other } of before.stack.layers)
    if (other.kind === 'file' && !names.has(other.name))
      warnings.push({ code: 'RCASCADE_IGNORED', origin: other, reason: 'is no longer read' })
  return warnings
}

/** One that this package reads, as `$extends`, and that is no setting. */
function isOwnKey([key = '']: Path, { context }: Examined): boolean {
  return key.startsWith('$') || key === context.files.extendsKey
}

/** A user's source may move or drop the keys of its file. Then it gives the same as before the edit. */
function isPassedOver({ path, value, target, examined: before }: Edit, after: Examined): boolean {
  const givenIn = (examined: Examined): unknown[] =>
    [...examined.stack.layersAsGiven, ...examined.layers]
      .filter(({ origin }) => isIn(target.file, origin, examined))
      .map(({ data }) => valueAt(data, path))
      .filter((each) => each !== undefined)
  if (after === before || target.dotenv || isOwnKey(path, after)) return false
  const now = givenIn(after)
  return (
    isSameData(givenIn(before), now) &&
    !now.some((each) => isSameData(each, value) || (typeof value !== 'object' && each === `${value}`))
  )
}

/** An undeclared key that differs from one on the path only in letter case, `-` and `_`. */
function twinOf(path: Path, { stack }: Examined): string | undefined {
  const twins = path.map((key, depth) => {
    const holder = path.slice(0, depth)
    const [twin = key] = new Shape({ found: [valueAt(stack.values, holder)] }).matches(key)
    const { keys, isDictionary } = stack.rules.declared.at(holder)
    return twin === key || isDictionary || keys.has(twin) ? undefined : twin
  })
  return twins.find(Boolean)
}
