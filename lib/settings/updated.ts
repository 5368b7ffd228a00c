import type { Layer } from '../core/layer'
import { isPromise } from '../core/promises'
import type { Steps } from '../core/steps'
import { copy, isContainer, valueAt, type Path } from '../core/tree'
import { convert } from '../keys/convert'
import type { Shape } from '../keys/shape'
import { typeOf } from '../keys/types'
import { examine } from './examine'
import type { WriteOptions } from './options'
import type { Edit } from './edit'
import { valueInFiles } from './stored'

export type Updater = (old: unknown) => unknown

/** The edit with the value that the updater makes of the file's. Called under the lock. */
export function* updated(edit: Edit, updater: Updater, hasFile: boolean, options: WriteOptions): Steps<Edit> {
  const { name } = edit.examined.context
  const examined = yield* examine(name, options)
  // What a reference stands for may be a secret, and must not be written in its place.
  const ofFile = {
    ...options,
    scope: undefined,
    file: edit.target.file,
    onWarning: undefined,
    interpolate: false,
  }
  const literal = options.interpolate ? yield* examine(name, ofFile) : examined
  const stored = hasFile ? yield* valueInFiles(edit.path, literal, ofFile) : undefined
  const fallback = defaultOf(edit)
  // rc() converts nothing, and a count that is text would grow by digits.
  const typed = examined.isRc && typeof stored === 'string' ? convert(stored, [typeOf(fallback)]) : undefined
  const old = copy(typed ?? (stored === undefined ? fallback : stored))
  const kept = new Set(leavesIn(stored).filter((leaf) => leaf !== undefined))

  const result = updater(old)
  if (options.isSync && isPromise(result)) {
    void Promise.resolve(result).catch(() => undefined)
    throw new TypeError('updateSync(): the function gave a promise; use update()')
  }
  return {
    ...edit,
    examined,
    kept,
    startsAnew: stored === undefined,
    value: yield { result, giver: 'the function' },
  }
}

/** A list that is appended to the default's items must not repeat them. A schema's default gives way to any file's list. */
export function defaultOf({ path, examined: { stack } }: Edit): unknown {
  const { declared, ruleOf } = stack.rules
  const own = valueAt(declared.samples[0], path)
  const fallback = own === undefined ? schemaDefaultOf(path, declared) : own
  const isAppended = (layer: Layer): boolean =>
    ruleOf(layer, path) === 'append' &&
    (own !== undefined || (layer.origin.kind === 'file' && valueAt(layer.data, path) !== undefined))
  return Array.isArray(fallback) && stack.layers.some(isAppended) ? [] : fallback
}

/** The default of a section beats that of its key. */
function schemaDefaultOf(path: Path, shape: Shape): unknown {
  const own = valueAt(shape.nodes.find((node) => 'default' in node)?.default, path)
  const [key, ...rest] = path
  return own !== undefined || key === undefined ? own : schemaDefaultOf(rest, shape.child(key))
}

function leavesIn(value: unknown): unknown[] {
  return isContainer(value) ? Object.values(value).flatMap(leavesIn) : [value]
}
