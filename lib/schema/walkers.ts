// How the schemas of each library are built.
import { isObject, type Path, type Tree } from '../core/tree'

export interface Noted {
  metadata?: object | undefined
  /** The default of an object, and whether the schema gives it out as it stands. */
  sectionDefault?: { values: Tree; isOutput: boolean }
  /** An object with declared keys. */
  isObject?: true
  /** The schema recurses, and goes on as it does at that path. */
  sameAs?: Path
}

export type Part = Record<string, unknown>

export interface Walk {
  visit(part: unknown, ...keys: string[]): void
  visitEach(parts: unknown): void
  visitBranches(parts: unknown): void
  /** A part that gets another's output. Only its metadata counts. */
  visitLater(part: unknown): void
  note(found: Noted): void
  noteDefault(given: unknown, isOutput?: boolean): void
}

export const each = (parts: unknown): Part[] => (Array.isArray(parts) ? parts : [])

/** A function that needs the input tells nothing. */
export function valueOf(given: unknown): unknown {
  try {
    return typeof given === 'function' ? given() : given
  } catch {
    return undefined
  }
}

/** Each reads one part of a library's schema, and visits those inside it. */
export const WALKERS: Record<string, (part: Part, walk: Walk) => void> = {
  // Its JSON Schema stops at a pipe's first transform.
  valibot(part, { visit, visitEach, visitBranches, visitLater, note, noteDefault }) {
    if (part.pipe) {
      const [first, ...steps] = each(part.pipe)
      visit(first)
      for (const step of steps)
        if (step.type === 'metadata') note({ metadata: step.metadata as object })
        else if (step.kind === 'schema') visitLater(step)
      return
    }
    visitEach(part.entries ?? part.items)
    visitBranches(part.options)
    visit(part.wrapped ?? valueOf(part.getter))
    for (const any of [part.item, part.rest, part.type === 'record' && part.value]) visit(any, '*')
    if (part.entries) note({ isObject: true })
    if (part.type !== 'nullable' && holdsKeys(part.wrapped)) noteDefault(part.default)
  },
  // Its JSON Schema has only the standard keywords.
  arktype({ kind, meta, key, value, prefix, variadic, children }, { visit, visitEach, visitBranches, note }) {
    if (kind === 'required' || kind === 'optional') return visit(value, String(key))
    if (kind === 'index') return visit(value, '*')
    visitEach(prefix)
    visit(variadic, '*')
    if (kind === 'union') visitBranches(children)
    // Of a morph, only the first child is the input.
    else if (kind !== 'sequence')
      for (const same of each(children).slice(0, kind === 'morph' ? 1 : undefined)) visit(same)
    if (isObject(meta)) note({ metadata: meta })
  },
  zod: (part, walk) => (part._zod ? walkZod4 : walkZod3)(part, walk),
}

/** Nobody else's default is asked for, since a function may make it. */
function holdsKeys(part: unknown): boolean {
  const { entries, options, wrapped, type } = Object(part) as Part
  return !!(entries ?? options) || type === 'record' || (!!wrapped && holdsKeys(wrapped))
}

/** It has no metadata. */
function walkZod3({ _def }: Part, { visit, visitEach, visitBranches, note, noteDefault }: Walk): void {
  const {
    innerType,
    schema,
    in: first,
    getter,
    shape,
    options,
    defaultValue,
    type,
    valueType,
  } = Object(_def) as Part
  visitEach(valueOf(shape))
  visitBranches(options)
  visit(innerType ?? schema ?? first ?? valueOf(getter))
  for (const any of [type, valueType]) visit(any, '*')
  if (shape) note({ isObject: true })
  if (defaultValue && !/String|Number/.test(`${((innerType as Part)._def as Part).typeName}`))
    noteDefault(defaultValue)
}

/** Its JSON Schema leaves out the far side of a pipe, and zod/mini offers none. */
function walkZod4(
  part: Part,
  { visit, visitEach, visitBranches, visitLater, note, noteDefault }: Walk,
): void {
  const { def, innerType } = part._zod as { def: Part; innerType: unknown }
  visitLater(def.out)
  visitEach(def.shape ?? def.items)
  visitBranches(def.options)
  for (const same of [def.innerType ?? def.in ?? innerType, def.left, def.right]) visit(same)
  for (const any of [def.element, def.rest, def.catchall, def.valueType]) visit(any, '*')
  if (def.shape) note({ isObject: true })
  if (def.type === 'default' || def.type === 'prefault') noteDefault(def.defaultValue, def.type === 'default')
  const { __zod_globalRegistry: registry } = globalThis as { __zod_globalRegistry?: Map<unknown, object> }
  note({ metadata: registry?.get(part) })
}
