// What a schema says of its keys, where its JSON Schema leaves that out or it has none.
import { hasKeys, isObject, type Path, type Tree } from '../core/tree'

export interface Metadata {
  /** `*` is any key or index. */
  path: Path
  metadata?: object
  sectionDefault?: Tree
}

type Part = Record<string, unknown>
type Visit = (part: unknown, ...keys: string[]) => void
/** Reads one part of a library's schema, and visits those inside it. */
type Walker = (part: Part, visit: Visit, note: (found: Omit<Metadata, 'path'>) => void) => void

const each = (parts: unknown): Part[] => (Array.isArray(parts) ? parts : [])
const valueOf = (given: unknown): unknown => (typeof given === 'function' ? given() : given)

const WALKERS: Record<string, Walker> = {
  // Its JSON Schema stops at a pipe's first transform.
  valibot(part, visit, note) {
    if (part.pipe) {
      for (const step of each(part.pipe))
        if (step.type === 'metadata') note({ metadata: step.metadata as object })
      return visit(each(part.pipe)[0])
    }
    const fallback = (part.wrapped as Part | undefined)?.entries && valueOf(part.default)
    if (hasKeys(fallback)) note({ sectionDefault: fallback })
    for (const [key, child] of Object.entries(part.entries ?? part.items ?? {})) visit(child, key)
    for (const same of [part.wrapped, ...each(part.options)]) visit(same)
    for (const any of [part.item, part.rest, part.type === 'record' && part.value]) visit(any, '*')
  },
  // Its JSON Schema has only the standard keywords.
  arktype({ kind, meta, key, value, prefix, variadic, children }, visit, note) {
    if (kind === 'required' || kind === 'optional') return visit(value, String(key))
    if (kind === 'index') return visit(value, '*')
    if (kind === 'sequence') {
      each(prefix).forEach((item, index) => visit(item, `${index}`))
      return visit(variadic, '*')
    }
    if (isObject(meta)) note({ metadata: meta })
    // Of a morph, only the first child is the input.
    for (const same of each(children).slice(0, kind === 'morph' ? 1 : undefined)) visit(same)
  },
  // zod 3, which has no metadata.
  zod({ _def: definition }, visit, note) {
    const { innerType, schema, shape, defaultValue, type, valueType } = Object(definition) as Part
    const fallback = (innerType as Part | undefined)?.shape && valueOf(defaultValue)
    if (hasKeys(fallback)) note({ sectionDefault: fallback })
    for (const [key, child] of Object.entries(valueOf(shape) ?? {})) visit(child, key)
    for (const same of [innerType, schema]) visit(same)
    for (const any of [type, valueType]) visit(any, '*')
  },
}

export function metadataOf(vendor: string, root: unknown): Metadata[] {
  const walker = Object.hasOwn(WALKERS, vendor) ? WALKERS[vendor] : undefined
  const found: Metadata[] = []
  const walk = (part: unknown, path: Path, trail: unknown[]): void => {
    if (Object(part) !== part || trail.includes(part) || trail.length > 64) return
    const visit: Visit = (inner, ...keys) => walk(inner, [...path, ...keys], [...trail, part])
    walker?.(part as Part, visit, (noted) => found.push({ path, ...noted }))
  }
  walk(root, [], [])
  return found
}
