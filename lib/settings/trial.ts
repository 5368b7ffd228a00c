// Converts and checks a value by a load that has it on top.
import type { Source } from '../context/source'
import type { Fault } from '../core/fault'
import { isAllText, type Layer } from '../core/layer'
import { checkDepth } from '../core/limits'
import { reversed } from '../core/lists'
import type { Steps } from '../core/steps'
import { idOf, isContainer, isIndex, mapValues, nest, ownValue, valueAt, type Path } from '../core/tree'
import { isSamePath, startsWith } from '../formats/editing/data'
import type { Fit } from '../engine/fit'
import { cannotBeText, typeFaultOf } from '../engine/validate/faults'
import { convert } from '../keys/convert'
import { typeOf } from '../keys/types'
import { NOT_FROM_A_PROJECT } from '../engine/heed'
import { isIn } from './effect'
import { examine, errorOf, sourcesOf, type Examined } from './examine'
import type { WriteOptions } from './options'
import type { Edit } from './edit'
import { asStored, GIVEN, isSpelled } from './storable'
import { withNamedFile } from './stored'

/** Gives the edits with each key and value as a file should hold them, or throws. All are tried together. */
export function* checked(edits: Edit[], options: WriteOptions): Steps<Edit[]> {
  const { examined: before } = edits[0] as Edit
  const layers: Layer[] = []
  const olds: unknown[] = []
  for (const edit of edits) {
    const stored = yield* withNamedFile(edit.path, before, options)
    olds.push(oldValue(stored.path, edit.target.file, stored.examined))
    layers.unshift(layerOf({ ...edit, old: olds.at(-1) }, options))
  }
  const top: Source = { name: 'set', read: () => layers }
  const trial = yield* examine(before.context.name, options, [top, ...sourcesOf(before)])

  const untrusted = trial.warnings.filter(
    ({ code, origin }) => code === NOT_FROM_A_PROJECT && origin === GIVEN,
  )
  if (untrusted.length > 0)
    throw errorOf(
      trial,
      untrusted.map((fault) => ({ ...fault, reason: fault.reason.replace('ignored', 'not written') })),
    )
  const fits = trial.stack.fits.filter((fit) => fit.layer.origin === GIVEN)
  return edits.map((edit, index) => converted({ ...edit, old: olds[index] }, fits[index] as Fit, trial))
}

function layerOf(edit: Edit, options: WriteOptions): Layer {
  const { path, value, old, target, examined: before } = edit
  checkDepth(value, { kind: 'values', name: 'the value' })
  asStored(value, path, edit)
  const isText = typeof value === 'string'
  const infer = old === undefined ? options.traits?.infer : (text: string) => readLike(old, text)
  const isProjects =
    !!target.dotenv ||
    (options.file === undefined
      ? options.scope === 'project'
      : before.layers.some(({ origin, project }) => project === true && isIn(target.file, origin, before)))
  return {
    data: nestInLists(path, value, before.stack.values),
    origin: GIVEN,
    arrays: (list) => (list.length < path.length ? 'by-index' : undefined),
    secret: options.traits?.secret,
    project: isProjects,
    ...(isText ? { kind: 'names', infer } : { kind: options.traits?.kind }),
  }
}

function converted(edit: Edit, fitted: Fit, trial: Examined): Edit {
  const { path, value, examined: before } = edit
  // A schema that tells no keys ahead may have respelled them. The layer has one at each level.
  const keys: string[] = []
  for (const key of path) keys.push(Object.keys(valueAt(fitted.layer.data, keys) ?? {})[0] ?? key)

  const nearMisses = trial.warnings.filter(
    ({ code, origin }) => code === 'RCASCADE_UNKNOWN_KEY' && origin?.kind !== 'source',
  )
  const faults = [...trial.errors, ...nearMisses].filter((fault) => isCausedBy(keys, fault, trial, before))
  // A schema that refuses another key, such as the tag of a union, may not have come to this one.
  const choice = trial.errors.length > 0 ? fitted.choices.get(idOf(keys)) : undefined
  const unseen =
    choice &&
    !choice.given.shape.isLenient &&
    choice.given.shape.bySchema &&
    cannotBeText(choice) &&
    typeFaultOf(choice)
  if (faults.length > 0 || unseen) throw errorOf(trial, faults.length > 0 ? faults : [unseen as Fault])

  const isText = typeof value === 'string'
  const storable = asStored(value, path, edit)
  const reading = valueAt(fitted.layer.data, keys)
  const { fields, isOpen } = trial.stack.rules.declared.at(keys)
  const isUndeclared = isOpen && !trial.stack.rules.schema
  const staysAsGiven = reading === undefined || (fields.raw && !isText) || (isText && isSpelled(reading))
  return {
    ...edit,
    path: keys,
    numeral:
      isUndeclared && isText && typeof reading === 'number' && /^-?(0|[1-9]\d*)\.\d*0$/.test(value)
        ? value
        : undefined,
    value: staysAsGiven ? storable : asStored(withUnitsAsGiven(reading, storable), keys, edit),
  }
}

/** The value that the file has, else that of the highest file with types of its own. A new item is like the first. */
function oldValue(path: Path, file: string, examined: Examined): unknown {
  const files = reversed(examined.stack.layers).filter(({ origin }) => origin.kind === 'file')
  const valueIn = ({ data }: Layer): unknown =>
    path.reduce(
      (holder, key) => ownValue(holder, key) ?? (Array.isArray(holder) ? holder[0] : undefined),
      data,
    )
  const setters = files.filter((layer) => valueIn(layer) !== undefined)
  const own = setters.find(({ origin }) => isIn(file, origin, examined))
  const model = own ?? setters.find((layer) => !isAllText(layer))
  return model && valueIn(model)
}

/** An old value's type is only a hint, and no reason to make 7 of `007`, or 3.1 of `3.10`. */
function readLike(old: unknown, text: string): unknown {
  if (typeof old === 'number' && (/^\s*(\+|0[\dx])/i.test(text) || isVersion(text, old))) return text
  const value = convert(text, [typeOf(old)]) ?? text
  if (!Array.isArray(value) || text.trimStart().startsWith('[')) return value
  return value.map((item: string) => readLike((old as unknown[])[0] ?? '', item))
}

/** `2.0` loses nothing as a number. `0.50` is more likely a share, unless it is the version after the old value, as `0.10` is after 0.9. */
function isVersion(text: string, old: number): boolean {
  const [, whole, minor] = /^\s*(\d+)\.(\d*[1-9]0+)\s*$/.exec(text) ?? []
  return whole !== undefined && (whole !== '0' || `${old}` === `0.${Number(minor) - 1}`)
}

function nestInLists([key, ...rest]: Path, value: unknown, merged: unknown): unknown {
  if (key === undefined) return value
  const holder = nest([key], nestInLists(rest, value, valueAt(merged, [key])))
  return Array.isArray(merged) && isIndex(key) ? Object.assign([], holder) : holder
}

/** Problems at other keys do not count: `login` has to work while another required key is missing. */
function isCausedBy(key: Path, fault: Fault, trial: Examined, before: Examined): boolean {
  const { path = [] } = fault
  const { origin } = trial.inspector.word(fault)
  // No other source can fill in an item of the new list.
  if (startsWith(path, key)) return origin ? origin === GIVEN : path.slice(key.length).some(isIndex)
  if (fault.code === 'RCASCADE_UNKNOWN_KEY' || !fault.foreign) return origin === GIVEN
  if (!startsWith(key, path)) return false

  // The schema refuses an object further out.
  const wasRefused = before.errors.some((other) => other.foreign && isSamePath(other.path ?? [], path))
  const { types, isOpen } = trial.stack.rules.declared.at(path)
  const old = valueAt(before.stack.values, path)
  const takesKeys = trial.stack.rules.isOpaque
    ? isContainer(old)
    : isOpen || types.includes('object') || types.includes('array')
  return !takesKeys || (!wasRefused && old !== undefined)
}

/** `90s` stays as it was given. */
function withUnitsAsGiven(converted: unknown, given: unknown): unknown {
  if (isContainer(converted))
    return mapValues(converted, (child, key) => withUnitsAsGiven(child, ownValue(given, key)))
  return typeof converted === 'number' &&
    typeof given === 'string' &&
    convert(given, ['number']) === undefined
    ? given
    : converted
}
