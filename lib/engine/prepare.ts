// What a layer needs before it is fitted: raw values are set apart, and former keys get their names of today.
import { cycleFaultOf } from '../core/cycles'
import { exactJson } from '../core/json'
import { DEFAULTS, isAllText, originAt, type Layer } from '../core/layer'
import { moved } from '../core/move-layer'
import { Raw } from '../core/raw'
import { warningAt } from '../core/reporter'
import { isContainer, isTree, outerPaths, ownValue, valueAt, type Path, type Tree } from '../core/tree'
import { isFormer, pathsLike, propertyAt, respelled, type Rename } from '../keys/renames'
import type { Shape } from '../keys/shape'
import type { Notes } from '../names/naming'
import type { Rules } from './rules'

/** Of the layers that one source's names make, those with a former name come lowest. */
export function prepared(layers: Layer[], { declarations, declared }: Rules, notes: Notes): Layer[] {
  if (!declarations && layers.every(({ kind }) => kind !== 'code')) return layers
  const renamed = layers.map((layer) =>
    layer.origin === DEFAULTS
      ? layer
      : (declarations?.renames ?? []).reduce(
          (now, rename) => withRename(now, rename, declared, notes),
          layer,
        ),
  )
  const ordered = [
    ...renamed.filter((layer, index) => layer !== layers[index]),
    ...renamed.filter((layer, index) => layer === layers[index]),
  ]
  return ordered.flatMap((given) => {
    const layer = declarations?.hasRaw ? { ...given, data: boxed(given.data, declared) } : given
    // Code is walked for its getters, before the depth of its data is checked.
    const cycle = layer.kind === 'code' && cycleFaultOf(layer)
    if (cycle) notes.errors.push({ code: cycle.code, reason: cycle.reason, origin: cycle.origin })
    return cycle ? [] : [layer]
  })
}

/** `known` tells more values that are raw, wherever they are. */
export function boxed(value: unknown, shape: Shape, known?: Set<unknown>, trail: unknown[] = []): unknown {
  if (!isContainer(value) || trail.includes(value)) return value
  if (shape.fields.raw || known?.has(value)) return new Raw(value)
  if (!known && shape.declarations.length === 0 && !shape.bySchema) return value
  return changed(value, (properties) => {
    for (const key of Object.keys(value)) {
      const property = properties[key] as PropertyDescriptor
      if (!property.get)
        property.value = boxed(property.value, shape.child(shape.keyFor(key)), known, [...trail, value])
    }
  })
}

/** A copy that keeps getters as they are. */
function changed(container: Tree, change: (properties: Record<string, PropertyDescriptor>) => void): Tree {
  const properties = Object.getOwnPropertyDescriptors(container)
  change(Object.setPrototypeOf(properties, null))
  return Object.defineProperties(Array.isArray(container) ? [] : {}, properties)
}

function withRename(given: Layer, { from, to }: Rename, declared: Shape, notes: Notes): Layer {
  const opened = isAllText(given)
    ? { ...given, data: withJsonOpened(withJsonOpened(given.data, from), to) }
    : given
  const olds = pathsLike(opened.data, from).filter((old) => isFormer(old, opened.data, declared))
  return olds.reduce(
    (layer, old) => {
      const path = spelledAsIn(layer.data, respelled(old, from, to) as Path)
      const data = withoutEmptyKeys(without(layer.data, old), path, declared)
      const isTaken = [...outerPaths(path), path].some((each) => {
        const value = valueAt(data, each)
        return value !== undefined && !(each === path ? isTree(value) : isContainer(value))
      })
      const reason = `"${old.join('.')}" is now "${(respelled(old, from, to) as Path).join('.')}"; ${isTaken ? 'that is set too, and wins' : 'rename it'}`
      notes.warnings.push({
        ...warningAt('RCASCADE_DEPRECATED', originAt(layer, old), reason),
        path: to.join('.'),
      })
      const cameFrom = (asked: Path): Path =>
        (pathsLike(data, asked).length === 0 && respelled(asked, path, old)) || asked
      return { ...moved(layer, placed(data, path, propertyAt(layer.data, old)), cameFrom), file: layer.file }
    },
    olds.length > 0 ? opened : given,
  )
}

/** A variable's JSON may hold a former key. */
function withJsonOpened(value: unknown, [key, ...rest]: Path): unknown {
  if (key === undefined) return value
  const data = typeof value === 'string' && /^\s*[[{]/.test(value) ? exactJson(value, value) : value
  if (!isContainer(data)) return data
  return changed(data, (properties) => {
    for (const [own = ''] of pathsLike(data, [key]))
      (properties[own] as PropertyDescriptor).value = withJsonOpened(data[own], rest)
  })
}

function spelledAsIn(data: unknown, path: Path): Path {
  return path.reduce<Path>((outer, key) => pathsLike(data, [...outer, key])[0] ?? [...outer, key], [])
}

/** YAML's `http:`, with nothing under it, does not stand in the way of a key inside it. */
function withoutEmptyKeys(data: Tree, path: Path, declared: Shape): Tree {
  const empty = outerPaths(path).find((outer) => valueAt(data, outer) === null)
  return empty &&
    !declared.at(empty.map((key, depth) => declared.at(empty.slice(0, depth)).keyFor(key))).isNullable
    ? without(data, empty)
    : data
}

/** A former section goes with its last key. */
function without(data: unknown, [key = '', ...rest]: Path): Tree {
  return changed(data as Tree, (properties) => {
    const inner = rest.length > 0 ? without(ownValue(data, key), rest) : undefined
    if (inner && (Array.isArray(data) || Object.keys(inner).length > 0))
      properties[key] = { ...properties[key], value: inner }
    else delete properties[key]
  })
}

/** What is at the path already wins, key by key. */
function placed(data: unknown, [key = '', ...rest]: Path, property: PropertyDescriptor): unknown {
  if (!isContainer(data)) return data
  return changed(data, (properties) => {
    const own = properties[key]
    const put = (value: unknown): void =>
      void (properties[key] = { value, enumerable: true, writable: true, configurable: true })
    if (rest.length > 0) put(placed(own ? data[key] : {}, rest, property))
    else if (!own) properties[key] = property
    else if (isTree(own.value) && isTree(property.value))
      put(
        Object.keys(property.value).reduce(
          (into, inner) => placed(into, spelledAsIn(into, [inner]), propertyAt(property.value, [inner])),
          own.value as unknown,
        ),
      )
  })
}
