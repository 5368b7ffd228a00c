// How the schemas of each library are built.
import { isObject, type Path, type Tree } from '../core/tree'

export interface Noted {
  metadata?: object | undefined
  /** The default of an object, and whether the schema gives it out as it stands. */
  sectionDefault?: { values: Tree; isOutput: boolean }
  /** An object with declared keys, or a record. */
  holds?: 'keys' | 'entries'
  isPreprocessed?: true
  /** The schema recurses, and goes on as it does at that path. */
  sameAs?: Path
}

export type Part = Record<string, unknown>

export interface Walk {
  visit(part: unknown, ...keys: string[]): void
  visitEach(parts: unknown): void
  visitBranches(parts: unknown): void
  visitLazy(getter: unknown): void
  /** A part that gets another's output. Only its metadata counts. */
  visitLater(part: unknown): void
  note(found: Noted): void
  /** After the visits. A function is called only for the default of an object. */
  noteDefault(given: unknown, isOutput?: boolean): void
}

export const each = (parts: unknown): Part[] => (Array.isArray(parts) ? parts : [])

/** A function that fails, or that has to be awaited, tells nothing. */
export function valueOf(given: unknown): unknown {
  try {
    const value: unknown = typeof given === 'function' ? given() : given
    return value instanceof Promise ? void value.catch(() => {}) : value
  } catch {
    return undefined
  }
}

/** Each reads one part of a library's schema, and visits those inside it. */
export const WALKERS: Record<string, (part: Part, walk: Walk) => void> = {
  // Its JSON Schema stops at a pipe's first transform.
  valibot(part, { visit, visitEach, visitBranches, visitLazy, visitLater, note, noteDefault }) {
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
    visitLazy(part.getter)
    visit(part.wrapped)
    for (const any of [part.item, part.rest, part.type === 'record' && part.value]) visit(any, '*')
    if (part.entries ?? part.type === 'record') note({ holds: part.entries ? 'keys' : 'entries' })
    if (part.default && part.type !== 'nullable') noteDefault(part.default)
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

/** It has no metadata. */
function walkZod3({ _def }: Part, walk: Walk): void {
  const def = Object(_def) as Part
  walk.visitEach(valueOf(def.shape))
  walk.visitBranches(def.options)
  walk.visitLazy(def.getter)
  for (const same of [def.innerType ?? def.schema ?? def.in, def.left, def.right]) walk.visit(same)
  for (const any of [def.type, def.valueType]) walk.visit(any, '*')
  if (def.shape ?? def.keyType) walk.note({ holds: def.shape ? 'keys' : 'entries' })
  if ((def.effect as Part | undefined)?.type === 'preprocess') walk.note({ isPreprocessed: true })
  if (def.defaultValue) walk.noteDefault(def.defaultValue)
}

/** Its JSON Schema leaves out the far side of a pipe, and zod/mini offers none. */
function walkZod4(part: Part, walk: Walk): void {
  const { def } = part._zod as { def: Part }
  walk.visitLater(def.out)
  walk.visitEach(def.shape ?? def.items)
  walk.visitBranches(def.options)
  walk.visitLazy(def.getter)
  for (const same of [def.innerType ?? def.in, def.left, def.right]) walk.visit(same)
  for (const any of [def.element, def.rest, def.catchall, def.valueType]) walk.visit(any, '*')
  if (def.shape ?? def.keyType) walk.note({ holds: def.shape ? 'keys' : 'entries' })
  if (def.type === 'default' || def.type === 'prefault')
    walk.noteDefault(() => def.defaultValue, def.type === 'default')
  const { __zod_globalRegistry: registry } = globalThis as { __zod_globalRegistry?: Map<unknown, object> }
  const metadata = registry?.get(part)
  if (metadata) walk.note({ metadata })
}
