// A JSON Schema for one config file, which may set any part of the settings.
import { spellForJson } from '../../core/display'
import { hasKeys, isObject, mapValues, type Path, type Tree } from '../../core/tree'
import type { Shape } from '../../keys/shape'
import { SPELLED_CLASSES, typeOf } from '../../keys/types'
import type { JsonSchema } from '../../schema/json-schema'
import { holdsSecret, type Declaration } from './settings'

/** The keywords that hold no schema. Any other is left out: `required`, and those that a strict validator refuses. */
const PLAIN =
  /^(\$ref|type|enum|const|title|description|deprecated|pattern|multipleOf|uniqueItems|(min|max)(imum|Length|Items)|exclusiveM(in|ax)imum)$/
const HOLDS_ONE = ['items', 'additionalProperties', 'propertyNames']
const HOLDS_SEVERAL = ['properties', 'patternProperties', '$defs', 'anyOf', 'oneOf', 'allOf', 'prefixItems']
const WRITTEN_AS: Record<string, string[]> = { date: ['string'], bigint: ['integer', 'string'] }

const OWN_KEYS = {
  $schema: { type: 'string' },
  $extends: {
    description: 'Files or packages that this file builds on',
    anyOf: [{ type: 'string' }, { type: 'array', items: { type: 'string' } }],
  },
}

export function fileSchemaText(declaration: Declaration): string {
  const { declared } = declaration.context.engine
  const [root = {}] = declared.nodes
  const secretNodes = new Set<unknown>()
  findSecretNodes(declared, [], [], declaration, secretNodes)

  const forFile = (node: unknown): unknown => {
    if (!isObject(node)) return node
    const { preprocessed, description, type } = node as JsonSchema
    // What a function sees first may be anything.
    if (preprocessed) return { description }
    const entries = Object.entries(node).flatMap(([keyword, value]) => {
      if (HOLDS_ONE.includes(keyword)) return [[keyword, forFile(value)]]
      // With nothing required, a part may fit several branches.
      if (HOLDS_SEVERAL.includes(keyword))
        return [[keyword.replace('oneOf', 'anyOf'), mapValues(value as Tree, forFile)]]
      const isExample = keyword === 'default' || keyword === 'examples'
      return PLAIN.test(keyword) || (isExample && !secretNodes.has(node)) ? [[keyword, value]] : []
    })
    const own = Object.fromEntries(entries) as Tree
    if (typeof type === 'string' && WRITTEN_AS[type])
      return { ...own, type: undefined, anyOf: WRITTEN_AS[type].map((each) => ({ type: each })) }
    const isTop = declared.alternatives.includes(node) && type === 'object'
    return isTop ? { ...own, properties: { ...OWN_KEYS, ...(own.properties as Tree) } } : own
  }

  const withDefault = (node: Tree, value: unknown, path: Path): Tree => {
    const isFree = Object.keys(node).length === 0
    if (hasKeys(value)) {
      if (!isFree && !node.properties) return node
      const properties = (node.properties ?? {}) as Record<string, Tree>
      const added = mapValues(value, (child, key) =>
        withDefault(Object.hasOwn(properties, key) ? Object(properties[key]) : {}, child, [...path, key]),
      )
      return { type: 'object', ...node, properties: { ...properties, ...added } }
    }
    const isShown = typeOf(value) !== 'instance' && !holdsSecret(path, value, declaration)
    return { ...(isFree ? schemaOfSample(value) : node), default: isShown ? value : undefined }
  }

  const base = declared.bySchema ? (forFile(root) as Tree) : { type: 'object', properties: OWN_KEYS }
  const [defaults = {}] = declared.samples
  const schema = Object.keys(defaults as object).length > 0 ? withDefault(base, defaults, []) : base
  return `${JSON.stringify({ $schema: 'https://json-schema.org/draft/2020-12/schema', ...schema }, spellForJson, 2)}\n`
}

function schemaOfSample(value: unknown): Tree {
  const type = typeOf(value)
  if (SPELLED_CLASSES.includes(type)) return { type: 'string' }
  if (!Array.isArray(value)) return ['string', 'number', 'boolean', 'object'].includes(type) ? { type } : {}
  const isUniform = new Set(value.map(typeOf)).size === 1
  return { type, ...(isUniform && { items: schemaOfSample(value[0]) }) }
}

/** Adds the nodes whose default or examples hold a secret, at any place that they describe. */
function findSecretNodes(
  shape: Shape,
  path: Path,
  trail: unknown[],
  declaration: Declaration,
  found: Set<unknown>,
): void {
  for (const node of shape.nodes) {
    const values = [node.default, ...((node as { examples?: unknown[] }).examples ?? [])]
    if (values.some((value) => holdsSecret(path, value, declaration))) found.add(node)
  }
  const fresh = shape.alternatives.filter((node) => !trail.includes(node) && node.type)
  if (fresh.length === 0) return
  // `0` leads into a list, and into a record.
  const indexes = fresh.flatMap((node) => Object.keys(node.prefixItems ?? []))
  for (const key of new Set([...shape.keys, ...indexes, '0']))
    findSecretNodes(shape.child(key), [...path, key], [...trail, ...fresh], declaration, found)
}
