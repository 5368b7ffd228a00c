// Sections under a schema: their defaults lie beneath the sources, and one that needs no key needs no source.
import type { Fault } from '../../core/fault'
import { isOfNames } from '../../core/layer'
import {
  copy,
  hasKeys,
  idOf,
  isContainer,
  isTree,
  mapValues,
  outerPaths,
  ownValue,
  valueAt,
  type Path,
  type Tree,
} from '../../core/tree'
import type { Shape } from '../../keys/shape'
import { pathOf, type Issue } from '../../schema/standard'
import type { Stack } from '../stack'
import type { Steps } from '../steps'
import { ask, askAndObserve, type Judge, type Observed } from './ask'

const MAX_LEVELS = 8

/** The merged values as the schema gets them. They may be the stack's own, so nobody may change them. */
export function inputOf({ values, rules }: Stack, opened = rules.opened ?? []): Tree {
  const input = opened.length > 0 ? (copy(values) as Tree) : values
  for (const path of opened) open(input, path)
  return rules.declarations ? (overDefaults(input, rules.declared, {}) as Tree) : input
}

function open(values: Tree, path: Path): void {
  path.reduce<unknown>((holder, key) => isContainer(holder) && (holder[key] ??= {}), values)
}

/** A section that no source sets is left to the schema. `outer` is what the defaults further out give for this value. */
function overDefaults(value: unknown, shape: Shape, outer: unknown): unknown {
  if (!isContainer(value)) return value
  const fallback = isTree(value) ? defaultsOf(shape, outer) : {}
  const own = mapValues(value, (child, key) => overDefaults(child, shape.child(key), ownValue(fallback, key)))
  for (const [key, child] of Object.entries(fallback))
    if (own[key] === undefined && !isOutput(shape, key)) own[key] = copy(child)
  return own
}

function defaultsOf(shape: Shape, outer: unknown): Tree {
  if (shape.fields.merge === 'replace' || (shape.bySchema && !shape.isSection)) return {}
  return { ...(shape.sectionDefault as Tree), ...(isTree(outer) && outer) }
}

/** zod's `default` holds outputs, which a transform must not get a second time. */
function isOutput(section: Shape, key: string): boolean {
  return section.nodes.some((node) => node.finalDefault) && section.child(key).isTransformed
}

/** Puts those into the output, where the schema has filled in the key's own default instead. */
export function withOutputDefaults(output: unknown, values: unknown, shape: Shape): void {
  if (!isContainer(output) || !isContainer(values)) return
  for (const [key, fallback] of Object.entries(defaultsOf(shape, undefined)))
    if (values[key] === undefined && isOutput(shape, key) && !shape.nodes.some((node) => node.transformed))
      output[key] = copy(fallback)
  for (const key of Object.keys(values))
    withOutputDefaults(ownValue(output, key), values[key], shape.child(key))
}

/** The missing sections that the schema takes once they are there and empty, the outer ones first. */
export function* sectionsToOpen(judge: Judge, stack: Stack, issues: readonly Issue[]): Steps<Path[]> {
  if (issues.length === 0) return []
  const { declared, isOpaque } = stack.rules
  const opened: Path[] = []
  let input = inputOf(stack)
  const canHold = (path: Path): boolean =>
    valueAt(input, path) === undefined
      ? isTree(declared.at(path).sectionDefault) &&
        !declared.at(path).fields.merge &&
        canHold(path.slice(0, -1))
      : isTree(valueAt(input, path))
  let answer: Pick<Observed, 'issues' | 'named'> = { issues, named: {} }
  for (let level = 0; level < MAX_LEVELS; level++) {
    const missing = answer.issues
      .map(pathOf)
      .filter((path) => path.length > 0 && valueAt(input, path) === undefined && canHold(path.slice(0, -1)))
      .filter((path) => isOpaque || declared.at(path).isSection)
    if (missing.length === 0) break
    opened.push(...missing)
    input = inputOf(stack, opened)
    answer = isOpaque
      ? yield* askAndObserve(judge, input)
      : { ...(yield* ask(judge, (unbox) => copy(input, unbox))), named: {} }
  }
  const refused = new Set(
    answer.issues
      .map(pathOf)
      .flatMap((path) => [...outerPaths(path), path])
      .map(idOf),
  )
  // A record that is required stays so.
  const isTaken = (path: Path): boolean =>
    !refused.has(idOf(path)) && (!isOpaque || hasKeys(valueAt(answer.named, path)))
  // With those around them, so that an error beside one does not call it missing.
  const needed = new Set(opened.filter(isTaken).flatMap((path) => [...outerPaths(path), path].map(idOf)))
  return opened.filter((path) => needed.has(idOf(path)))
}

/** A record's default stands only while no source sets the record. One variable looks as if it changed one entry. */
export function lostEntriesIn(stack: Stack): Fault[] {
  if (!stack.rules.declarations) return []
  const givenAt = stack.provenance()
  const below = (value: unknown, shape: Shape, path: Path): Fault[] => {
    if (!isTree(value)) return []
    const fallback =
      shape.isDictionary && !shape.fields.merge && shape.nodes.find((node) => hasKeys(node.default))?.default
    const isLost = Object.keys(fallback || {}).some((key) => !Object.hasOwn(value, key))
    const isByEntry =
      isLost && givenAt(path).every(({ layer }) => isOfNames(layer) && layer.origin.kind !== 'values')
    const reason = `drops the other entries of the schema's default; to keep them, give them in the option defaults, and else declare merge: 'replace'`
    const inner = Object.keys(value).flatMap((key) => below(value[key], shape.child(key), [...path, key]))
    return isByEntry ? [{ code: 'RCASCADE_REPLACED', path, reason }, ...inner] : inner
  }
  return below(stack.values, stack.rules.declared, [])
}
