import { fault, type FaultError } from './fault'
import { originAt, type Layer } from './layer'
import { MAX_DEPTH } from './limits'
import { isContainer, type Path } from './tree'

/** A path that leads back, and the one that it leads to. No getter is run. */
export function cycleIn(data: unknown): [inner: Path, outer: Path] | undefined {
  const open = new Map<unknown, Path>()
  const done = new Set<unknown>()
  const find = (value: unknown, path: Path): [Path, Path] | undefined => {
    if (open.has(value)) return [path, open.get(value) as Path]
    if (!isContainer(value) || done.has(value) || path.length > MAX_DEPTH) return undefined
    open.set(value, path)
    for (const key of Object.keys(value)) {
      const cycle = find(Object.getOwnPropertyDescriptor(value, key)?.value, [...path, key])
      if (cycle) return cycle
    }
    open.delete(value)
    done.add(value)
    return undefined
  }
  return find(data, [])
}

export function cycleFaultOf(layer: Layer): FaultError | undefined {
  const [inner, outer = []] = cycleIn(layer.data) ?? []
  if (!inner) return undefined
  const key = (outer.length > 0 ? outer : inner).join('.')
  const reason = `runs in a cycle, as "${inner.join('.')}" leads back to ${outer.length > 0 ? `"${key}"` : 'the top'}; declare "${key}" as raw: true, to pass it by reference`
  return fault('RCASCADE_TOO_DEEP', originAt(layer, inner), reason, RangeError)
}
