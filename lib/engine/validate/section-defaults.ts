// The default of a section lies beneath the sources, key by key.
import { isSame } from '../../core/differences'
import type { Fault } from '../../core/fault'
import { isOfNames } from '../../core/layer'
import { groupBy } from '../../core/lists'
import { copy, idOf, isContainer, isTree, valueAt, type Path, type Tree } from '../../core/tree'
import {
  branchesFor,
  countOfSections,
  holdsMark,
  sectionDefaultOf,
  type SectionDefault,
} from '../../keys/sections'
import type { Shape } from '../../keys/shape'
import type { Rules } from '../rules'
import type { Stack } from '../stack'

/** Why a default cannot lie beneath the sources. */
type Obstacle = 'record' | 'union' | 'schema'

interface Beneath extends SectionDefault {
  obstacle?: Obstacle | undefined
}

/** A key that no source sets, in an object that one does, and for which a default has a value. */
export interface Gap {
  holder: Path
  key: string
  value: unknown
  /** It is filled before the schema runs, or after, or both. With an obstacle, it is not filled. */
  inInput: boolean
  inOutput: boolean
  obstacle: Obstacle | undefined
}

interface Place {
  path: Path
  shape: Shape
  /** What the defaults further out have for it, the highest first. */
  outer: Beneath[]
  /** A transform further out may move it in the output. */
  isMoved: boolean
  /** A function gets it first, and may fill a gap with what a source gave under another key. */
  isPreprocessed: boolean
}

export function gapsIn(values: Tree, { declared, declarations, withoutDefaults = [] }: Rules): Gap[] {
  const gapsAt = (value: unknown, place: Place): Gap[] => {
    if (!isContainer(value)) return []
    const { path } = place
    const isTransformed = place.shape.nodes.some((node) => node.transformed)
    const isMoved = place.isMoved || isTransformed
    const isPreprocessed =
      place.isPreprocessed || place.shape.isPreprocessed || !!place.shape.fields.preprocessed
    const isRefused = withoutDefaults.some((other) => idOf(other) === idOf(path))
    const [shape, defaults] = isTree(value) ? beneath(value, place) : [place.shape, []]
    const gaps = new Map<string, Gap>()
    const inner = new Map<string, Beneath[]>()
    for (const { values: fallback, isOutput, obstacle: found } of defaults) {
      // An output must not go through a transform a second time.
      const isStuck = isRefused || isPreprocessed || (isOutput && (isTransformed || !shape.bySchema))
      const obstacle = found ?? (isStuck ? 'schema' : undefined)
      for (const [key, given] of Object.entries(fallback)) {
        if (isTree(given)) inner.set(key, [...(inner.get(key) ?? []), { values: given, isOutput, obstacle }])
        if (value[key] !== undefined || given === undefined || gaps.has(key)) continue
        const changes = (mark: 'transformed' | 'overwritten'): boolean =>
          isOutput && holdsMark(shape.child(key), mark)
        const isChanged = changes('transformed') || changes('overwritten')
        const stuck = obstacle ?? (isChanged && isMoved ? 'schema' : undefined)
        const [inInput, inOutput] = [!stuck && !changes('transformed'), !stuck && isChanged]
        gaps.set(key, { holder: path, key, value: given, inInput, inOutput, obstacle: stuck })
      }
    }
    const below = Object.keys(value).flatMap((key) =>
      gapsAt(value[key], {
        path: [...path, key],
        shape: shape.child(key),
        outer: inner.get(key) ?? [],
        isMoved,
        isPreprocessed,
      }),
    )
    return [...gaps.values(), ...below]
  }
  return declarations
    ? gapsAt(values, { path: [], shape: declared, outer: [], isMoved: false, isPreprocessed: false })
    : []
}

/** The object's branch of a union, if that shows, and the defaults that are meant for it. */
function beneath(tree: Tree, { shape, outer }: Place): [Shape, Beneath[]] {
  const own = sectionDefaultOf(shape)
  const all: Beneath[] = shape.fields.merge === 'replace' ? [] : [...outer, ...(own ? [own] : [])]
  const count = countOfSections(shape)
  if (count <= 1) return [shape, count === 1 ? all : all.map((each) => ({ ...each, obstacle: 'record' }))]

  const possible = branchesFor(tree, shape)
  let branch = possible.length === 1 ? possible[0] : undefined
  const defaults = all.flatMap((each): Beneath[] => {
    const [its, other] = branchesFor(each.values, shape)
    if (!its || other) return [{ ...each, obstacle: 'union' }]
    const fits = possible.includes(its) && Object.keys(tree).every((key) => key in (its.properties ?? {}))
    if (!(branch ? branch === its : fits)) return []
    branch = its
    return [each]
  })
  return [branch ? shape.within(branch) : shape, defaults]
}

export function fill(values: unknown, gaps: Gap[]): void {
  for (const { holder, key, value } of gaps) {
    const tree = valueAt(values, holder)
    // A schema may freeze its output.
    if (isTree(tree)) Reflect.set(tree, key, copy(value))
  }
}

/** A warning for each object whose keys have other values than its default, though no source sets them. */
export function lostDefaultsIn(stack: Stack, output: unknown): Fault[] {
  const isLost = ({ holder, key, value, inInput, inOutput, obstacle }: Gap): boolean => {
    const result = valueAt(output, [...holder, key])
    if ((inInput && !inOutput) || isSame(result, value)) return false
    // One variable looks as if it changed one entry, and a file as if it gave them all.
    if (obstacle === 'record')
      return stack
        .provenance()(holder)
        .every(({ layer }) => isOfNames(layer) && layer.origin.kind !== 'values')
    return obstacle !== 'union' || result !== undefined
  }
  const lost = groupBy(gapsIn(stack.values, stack.rules).filter(isLost), ({ holder }) => idOf(holder))
  return [...lost.values()].map((gaps) => {
    const { holder, obstacle } = gaps[0] as Gap
    const keys = gaps.map(({ key }) => `"${key}"`).join(', ')
    const reason =
      obstacle === 'record'
        ? `drops the other entries of the schema's default; to keep them, give them in the option defaults`
        : `drops the schema's default for the whole object, and with it ${keys}; to keep that, give its input in the option defaults`
    return { code: 'RCASCADE_REPLACED', path: holder, reason: `${reason}, and else declare merge: 'replace'` }
  })
}
