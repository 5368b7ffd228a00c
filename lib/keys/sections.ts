// Objects under a schema: which have declared keys, and what their defaults are.
import { hasKeys, isContainer, isTree, type Tree } from '../core/tree'
import { membersOf, type JsonSchema } from '../schema/json-schema'
import type { Shape } from './shape'

export interface SectionDefault {
  values: Tree
  /** The schema gives it out as it stands, as under zod's `default`. */
  isOutput: boolean
}

const objectsOf = ({ alternatives }: Shape): JsonSchema[] =>
  alternatives.filter(({ type }) => type === 'object')

/** How many objects with declared keys it may be. A record is none. */
export function countOfSections(shape: Shape): number {
  if (!shape.bySchema) return shape.fields.sections ?? 0
  const objects = objectsOf(shape)
  return objects.some((node) => hasKeys(node.properties)) ? objects.length : 0
}

/** By the JSON Schema, it is one object with declared keys and nothing else. */
export function isSection(shape: Shape): boolean {
  return shape.bySchema && !shape.isOpen && shape.types.join() === 'object' && countOfSections(shape) === 1
}

export function sectionDefaultOf(shape: Shape): SectionDefault | undefined {
  const node = shape.nodes.find((each) => !each.fallback && isTree(each.exactDefault ?? each.default))
  if (!node) return shape.fields.sectionDefault
  return { values: (node.exactDefault ?? node.default) as Tree, isOutput: !!node.finalDefault }
}

/** The branches of a union whose fixed values do not contradict the object. */
export function branchesFor(tree: Tree, shape: Shape): JsonSchema[] {
  return objectsOf(shape).filter((node) =>
    Object.keys(node.properties ?? {}).every(
      (key) =>
        tree[key] === undefined ||
        shape
          .within(node)
          .child(key)
          .alternatives.some((each) => membersOf(each)?.includes(tree[key]) ?? true),
    ),
  )
}

/** Whether it has the mark, or a value inside it does. */
export function holdsMark({ nodes }: Shape, mark: 'transformed' | 'overwritten'): boolean {
  const holds = (node: unknown): boolean =>
    isContainer(node) &&
    (node[mark] === true ||
      Object.entries(node).some(([key, inner]) => key !== 'exactDefault' && holds(inner)))
  return nodes.some(holds)
}
