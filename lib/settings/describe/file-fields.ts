// What a file may hold besides its declared types: units, references and former keys.
import { isObject, mapValues, ownValue, valueAt, type Path, type Tree } from '../../core/tree'
import type { Rename } from '../../keys/renames'
import type { Shape } from '../../keys/shape'
import { referredTo } from '../../schema/json-schema'

const AMOUNT = '([0-9]+(\\.[0-9]+)?|\\.[0-9]+)'
const DURATION = `^(${AMOUNT} ?[a-zA-Z]* ?)+$`
const PATTERNS = { ms: DURATION, s: DURATION, bytes: `^${AMOUNT} ?(([kKmMgGtTpP][iI]?)?[bB])?$` }
const NOTES = ['title', 'description', 'default', 'examples', 'deprecated', 'deprecationMessage']

export function withFields(root: Tree, declared: Shape, interpolate: boolean | '@@'): Tree {
  const references = interpolate === '@@' ? '^@@[^ @]+$' : interpolate && '\\$\\{|^@@[^ @]+$'

  /** A branch of a union gets nothing of its own. `trail` holds the references that led here. */
  const visit = (given: unknown, shape: Shape, trail: unknown[], isBranch = false): unknown => {
    if (!isObject(given)) return given
    // A part that several keys share may have other fields at each.
    const { $ref, ...beside } = given
    const isOpened = typeof $ref === 'string' && !trail.includes($ref) && $ref !== '#' && shape.hasFields
    if (isOpened)
      return visit({ ...(referredTo($ref, root) as Tree), ...beside }, shape, [...trail, $ref], isBranch)

    const node = mapValues(given, (value, keyword) => {
      const each = (shapeOf: (key: string) => Shape, areBranches = false): Tree =>
        mapValues(value as Tree, (inner, key) => visit(inner, shapeOf(key), trail, areBranches))
      if (keyword === 'properties' || keyword === 'prefixItems') return each((key) => shape.child(key))
      if (keyword === 'anyOf' || keyword === 'allOf') return each(() => shape, true)
      if (keyword === '$defs') return each(() => declared.child('\0'), true)
      return keyword === 'items' || keyword === 'additionalProperties'
        ? visit(value, shape.child('*'), trail)
        : value
    })
    return isBranch || given === root ? node : widened(noted(node, shape), shape, references)
  }
  return visit(root, declared, []) as Tree
}

function noted(node: Tree, { fields: { deprecated }, description }: Shape): Tree {
  const advice = typeof deprecated === 'string' ? { deprecationMessage: deprecated } : {}
  return {
    ...node,
    description: node.description ?? description,
    ...(deprecated && { ...advice, deprecated: true }),
  }
}

function widened(node: Tree, { fields: { unit } }: Shape, references: string | false): Tree {
  const takesAnyText =
    node.type === 'string' &&
    !['enum', 'const', 'pattern', 'minLength', 'maxLength'].some((key) => key in node)
  const isFree = !['type', 'anyOf', 'allOf', 'enum', 'const', '$ref'].some((key) => node[key] !== undefined)
  const patterns = [unit && node.type !== 'object' && PATTERNS[unit], references].filter(Boolean)
  if (takesAnyText || isFree || patterns.length === 0) return node
  if (node.type === 'object') return { ...node, type: ['object', 'string'], pattern: patterns[0] }
  const part = (isNote: boolean): Tree =>
    Object.fromEntries(Object.entries(node).filter(([key]) => NOTES.includes(key) === isNote))
  return { ...part(true), anyOf: [part(false), ...patterns.map((pattern) => ({ type: 'string', pattern }))] }
}

/** An editor strikes them through, and a strict object does not refuse them. */
export function withFormerKeys(root: Tree, renames: Rename[]): Tree {
  const add = (node: Tree, [key, ...rest]: Path, to: Path): Tree => {
    if (key === undefined) {
      const isFormer = Object.keys(node).length === 0
      return isFormer ? { deprecated: true, deprecationMessage: `This is now "${to.join('.')}"` } : node
    }
    if (Array.isArray(node.anyOf)) {
      const holdsKeys = (branch: Tree): boolean =>
        [branch.type].flat().some((type) => type === 'object' || type === 'array')
      return {
        ...node,
        anyOf: node.anyOf.map((branch: Tree) =>
          holdsKeys(branch) ? add(branch, [key, ...rest], to) : branch,
        ),
      }
    }
    if (key === '*') {
      const keyword = node.items ? 'items' : 'additionalProperties'
      return { ...node, [keyword]: add(Object(ownValue(node, keyword) || {}), rest, to) }
    }
    const inner = add((valueAt(node, ['properties', key]) ?? {}) as Tree, rest, to)
    return { type: 'object', ...node, properties: { ...(node.properties as Tree), [key]: inner } }
  }
  return renames.reduce((node, { from, to }) => add(node, from, to), root)
}
