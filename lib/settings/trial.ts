// Converts and checks a value by a load that has it on top.
import type { Source } from '../context/source'
import type { Fault } from '../core/fault'
import type { Layer, Origin } from '../core/layer'
import { checkDepth } from '../core/limits'
import { reversed } from '../core/lists'
import { isContainer, isIndex, mapValues, nest, valueAt, type Path } from '../core/tree'
import { isSamePath, startsWith } from '../edit/data'
import { SPELLED_CLASSES, typeOf } from '../keys/types'
import { examine, refusal, type Examined } from './examine'
import type { WriteOptions } from './options'

/** It has no name, so that a message opens with the key. */
const GIVEN: Origin = { kind: 'values', name: '' }

/** Gives the key and the value as a file should hold them, or throws. */
export async function checked(
  path: Path,
  value: unknown,
  before: Examined,
  options: WriteOptions,
): Promise<{ path: Path; value: unknown }> {
  checkDepth(value, { kind: 'values', name: 'the value' })
  const storable = (each: unknown): unknown => asStored(each, path, before)
  storable(value)

  const isText = typeof value === 'string'
  const layer: Layer = {
    data: nestInLists(path, value, before.stack.values),
    origin: GIVEN,
    arrays: (list) => (list.length < path.length ? 'by-index' : undefined),
    ...(isText && { allText: true, guided: true }),
    ...options.traits,
  }
  const top: Source = { name: 'set', read: () => [layer] }
  const sources = reversed(before.stack.batches).flatMap(({ source }) => source ?? [])
  const trial = await examine(before.context.name, options, [top, ...sources])

  const nearMisses = trial.warnings.filter(({ code }) => code === 'RCASCADE_UNKNOWN_KEY')
  const faults = [...trial.errors, ...nearMisses].filter((fault) => isCausedBy(path, fault, trial, before))
  if (faults.length > 0) throw refusal(trial, faults)

  // A schema that tells no keys ahead may have respelled them. The layer has one at each level.
  const fitted = trial.stack.layers.find(({ origin }) => origin === GIVEN)?.data
  const keys: string[] = []
  for (const key of path) keys.push(Object.keys(valueAt(fitted, keys) ?? {})[0] ?? key)
  const converted = valueAt(fitted, keys)
  // The old value's type is only a hint, and no reason to make 7 of `007`.
  const isUndeclared = !options.schema && trial.stack.rules.declared.at(path).isOpen
  const losesText =
    typeof converted === 'number' ? isUndeclared && `${converted}` !== value : isSpelled(converted)
  return { path: keys, value: storable(converted === undefined || (isText && losesText) ? value : converted) }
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

function isSpelled(value: unknown): boolean {
  return typeof value === 'bigint' || SPELLED_CLASSES.includes(typeOf(value))
}

/** Plain data. A date and its like become the text that a declared type reads. */
function asStored(value: unknown, path: Path, examined: Examined): unknown {
  const refuse = (reason: string): Error =>
    refusal(examined, [{ code: 'RCASCADE_TYPE', origin: GIVEN, path, reason }])
  if (path.includes('__proto__')) throw refuse('__proto__ is never read as a key')
  if (isContainer(value)) return mapValues(value, (child, key) => asStored(child, [...path, key], examined))
  const stored = value instanceof Date ? (value.toJSON() ?? NaN) : isSpelled(value) ? String(value) : value
  if (stored === null || typeof stored === 'string' || typeof stored === 'boolean') return stored
  // Adding 0 makes 0 of -0, which JSON cannot write.
  if (Number.isFinite(stored)) return (stored as number) + 0
  throw refuse('a file holds text, finite numbers, true, false, null, lists and objects, and this is none')
}
