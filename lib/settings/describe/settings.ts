import type { Context } from '../../context/context'
import type { Source } from '../../context/source'
import { showValue } from '../../core/display'
import { MASK } from '../../core/secrets/mask'
import { isTree, nest, ownValue, valueAt, type Path } from '../../core/tree'
import { spellingsOf } from '../../engine/advice'
import type { Shape } from '../../keys/shape'
import type { Inspector } from '../../result/inspector'
import { membersOf, type JsonSchema } from '../../schema/json-schema'
import type { Setting } from './setting'

export interface Declaration {
  context: Context
  inspector: Inspector
  /** The highest first. */
  sources: readonly Source[]
}

interface Place {
  path: Path
  shape: Shape
  /** The value that the schema's defaults give it, here or further out. */
  fallback: unknown
  required: boolean
  /** The JSON Schema's nodes further out, since it may recurse. */
  trail: JsonSchema[]
}

export function settingsOf(declaration: Declaration): Setting[] {
  const top = {
    path: [],
    shape: declaration.context.engine.declared,
    fallback: undefined,
    required: true,
    trail: [],
  }
  return childrenOf(top).flatMap(function leaves(place): Setting[] {
    const { shape, trail } = place
    const isOpened = shape.keys.size > 0 && !shape.alternatives.some((node) => trail.includes(node))
    const isOnlyObject = shape.types.join() === 'object'
    const inner = isOpened ? childrenOf(place).flatMap(leaves) : []
    return isOpened && isOnlyObject ? inner : [settingAt(place, declaration), ...inner]
  })
}

function childrenOf({ path, shape, fallback, required, trail }: Place): Place[] {
  const objects = shape.alternatives.filter((node) => node.properties)
  const isUnion = shape.nodes.some((node) => node.anyOf ?? node.oneOf)
  const isNeeded = (key: string): boolean =>
    objects.length > 0 && objects[isUnion ? 'every' : 'some']((node) => node.required?.includes(key))
  // An optional object is there all the same if the defaults have it.
  const isThere =
    (required && shape.types.join() === 'object') || path.length === 0 || shape.samples.some(isTree)
  const keys = new Set([...objects.flatMap((node) => Object.keys(node.properties ?? {})), ...shape.keys])
  return [...keys].map((key) => {
    const child = shape.child(key)
    const own = child.nodes.find((node) => 'default' in node)?.default
    return {
      path: [...path, key],
      shape: child,
      fallback: ownValue(fallback, key) ?? own,
      required: isThere && isNeeded(key) && own === undefined,
      trail: [...trail, ...shape.alternatives],
    }
  })
}

function settingAt({ path, shape, fallback, required }: Place, declaration: Declaration): Setting {
  const { context, sources } = declaration
  const [value = fallback] = shape.samples
  const sample = shape.types.join() === 'boolean' ? true : shape.types.join() === 'number' ? 1 : 'text'
  const isSecretKey = valueAt(declaration.inspector.mask(nest(path, sample)), path) === MASK
  const secret = isSecretKey || holdsSecret(path, value, declaration)
  const names = spellingsOf(path, sources, context)
  return {
    path: path.join('.'),
    type: typeText(shape),
    default: secret ? undefined : value,
    description: shape.nodes.find((node) => node.description)?.description,
    required: required && value === undefined,
    secret,
    variable: names.find((name) => /^\w+$/.test(name)),
    flag: names.find((name) => name.startsWith('-')),
  }
}

export function holdsSecret(path: Path, value: unknown, { inspector }: Declaration): boolean {
  const masked = JSON.stringify(inspector.mask(nest(path, value)))
  return value !== undefined && masked.includes(MASK)
}

const CLASS_NAMES: Record<string, string> = { date: 'Date', url: 'URL', regexp: 'RegExp', instance: 'object' }

function typeText(shape: Shape, depth = 0): string {
  if (shape.isOpen) return 'unknown'
  const nameOf = (type: string): string => {
    if (type !== 'array') return CLASS_NAMES[type] ?? type
    const isTuple = shape.alternatives.some((node) => node.prefixItems)
    const item = isTuple || depth > 2 ? 'unknown' : typeText(shape.child('0'), depth + 1)
    return item.includes(' | ') ? `(${item})[]` : `${item}[]`
  }
  const ofNode = (node: JsonSchema): string[] =>
    membersOf(node)?.map(showValue) ??
    [node.type ?? []].flat().map((type) => nameOf(type === 'integer' ? 'number' : type))
  const names = shape.bySchema ? shape.alternatives.flatMap(ofNode) : shape.types.map(nameOf)
  return [...new Set(names)].join(' | ').replace(/false \| true|true \| false/, 'boolean')
}
