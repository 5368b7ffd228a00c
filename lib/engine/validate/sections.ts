// A section that needs no key needs no source.
import {
  copy,
  hasKeys,
  idOf,
  isContainer,
  isTree,
  outerPaths,
  valueAt,
  type Path,
  type Tree,
} from '../../core/tree'
import { isSection, sectionDefaultOf } from '../../keys/sections'
import { pathOf, type Issue } from '../../schema/standard'
import type { Stack } from '../stack'
import type { Steps } from '../../core/steps'
import { ask, askAndObserve, type Judge, type Observed } from './ask'
import { fill, gapsIn } from './section-defaults'

const MAX_LEVELS = 8

/** The merged values as the schema gets them. They may be the stack's own, so nobody may change them. */
export function inputOf({ values, rules }: Stack, opened = rules.opened ?? []): Tree {
  if (opened.length === 0 && !rules.declarations) return values
  const input = copy(values) as Tree
  for (const path of opened) open(input, path)
  fill(
    input,
    gapsIn(input, rules).filter(({ inInput }) => inInput),
  )
  return input
}

function open(values: Tree, path: Path): void {
  path.reduce<unknown>((holder, key) => isContainer(holder) && (holder[key] ??= {}), values)
}

/** The missing sections that the schema takes once they are there and empty, the outer ones first. */
export function* sectionsToOpen(judge: Judge, stack: Stack, issues: readonly Issue[]): Steps<Path[]> {
  if (issues.length === 0) return []
  const { declared, isOpaque } = stack.rules
  const opened: Path[] = []
  let input = inputOf(stack)
  const canHold = (path: Path): boolean =>
    valueAt(input, path) === undefined
      ? !!sectionDefaultOf(declared.at(path)) && !declared.at(path).fields.merge && canHold(path.slice(0, -1))
      : isTree(valueAt(input, path))
  let answer: Pick<Observed, 'issues' | 'named'> = { issues, named: {} }
  for (let level = 0; level < MAX_LEVELS; level++) {
    const missing = answer.issues
      .map(pathOf)
      .filter((path) => path.length > 0 && valueAt(input, path) === undefined && canHold(path.slice(0, -1)))
      .filter((path) => isOpaque || isSection(declared.at(path)))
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

/** The sections whose defaults were filled in, at or around an issue. */
export function sectionsAtFault({ values, rules }: Stack, issues: readonly Issue[]): Path[] {
  const refused = issues.map(pathOf)
  const isAtFault = (holder: Path): boolean =>
    refused.some((path) => path.every((key, depth) => (holder[depth] ?? key) === key))
  const filled = issues.length > 0 ? gapsIn(values, rules).filter(({ inInput }) => inInput) : []
  return filled.map(({ holder }) => holder).filter(isAtFault)
}
