// A JSON Schema for one config file, which may set any part of the settings.
import { spellForJson } from '../../core/display'
import { hasKeys, isObject, mapValues, ownValue, type Path, type Tree } from '../../core/tree'
import type { Shape } from '../../keys/shape'
import { SPELLED_CLASSES, typeOf } from '../../keys/types'
import type { JsonSchema } from '../../schema/json-schema'
import { withFields, withFormerKeys } from './file-fields'
import { holdsSecret, type Subject } from './settings'

/** The keywords that hold no schema. Any other is left out: `required`, and those that a strict validator refuses. */
const PLAIN =
  /^(\$ref|type|enum|const|title|description|deprecated|deprecationMessage|pattern|multipleOf|uniqueItems|(min|max)(imum|Length|Items)|exclusiveM(in|ax)imum)$/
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

export function fileSchemaText(subject: Subject): string {
  const { declared, declarations } = subject.context.engine
  const [root = {}] = declared.nodes
  const { extendsKey = '$extends' } = subject.context.files
  const ownKeys = { ...OWN_KEYS, [extendsKey]: OWN_KEYS.$extends }
  const hidden = new Map<unknown, Set<string>>()
  findHiddenKeywords(declared, [], [], subject, hidden)

  const forFile = (node: unknown): unknown => {
    if (!isObject(node)) return node
    const { preprocessed, description, type, inexactPattern, overwritten, prefixItems, exactDefault } =
      node as JsonSchema
    // What a function sees first may be anything.
    if (preprocessed) return { description }
    const entries = Object.entries(node).flatMap(([keyword, value]) => {
      // An editor that knows no `prefixItems` would hold every item of a tuple to the rule for the rest.
      const isLeftOut =
        (keyword === 'items' && prefixItems) ||
        (keyword === 'pattern' && (inexactPattern ?? overwritten ?? !compiles(`${value}`)))
      if (isLeftOut || hidden.get(node)?.has(keyword)) return []
      if (HOLDS_ONE.includes(keyword)) return [[keyword, forFile(value)]]
      // With nothing required, a part may fit several branches.
      if (HOLDS_SEVERAL.includes(keyword))
        return [[keyword.replace('oneOf', 'anyOf'), mapValues(value as Tree, forFile)]]
      if (keyword === 'default') return [[keyword, exactDefault ?? value]]
      return PLAIN.test(keyword) || keyword === 'examples' ? [[keyword, value]] : []
    })
    const own = Object.fromEntries(entries) as Tree
    if (typeof type === 'string' && WRITTEN_AS[type])
      return { ...own, type: undefined, anyOf: WRITTEN_AS[type].map((each) => ({ type: each })) }
    const isTop = declared.alternatives.includes(node) && type === 'object'
    return isTop ? { ...own, properties: { ...ownKeys, ...(own.properties as Tree) } } : own
  }

  const withDefault = (node: Tree, value: unknown, path: Path): Tree => {
    const isFree = Object.keys(node).length === 0
    if (declared.at(path).fields.raw) return node
    if (hasKeys(value)) {
      if (!isFree && !node.properties) return node
      const added = mapValues(value, (child, key) =>
        withDefault(Object(ownValue(node.properties, key) ?? {}), child, [...path, key]),
      )
      return { type: 'object', ...node, properties: { ...(node.properties as Tree), ...added } }
    }
    const isShown =
      typeOf(value) !== 'instance' && !holdsSecret(path, value, subject) && subject.isSteady(value, path)
    return { ...(isFree ? schemaOfSample(value) : node), default: isShown ? value : undefined }
  }

  const base = declared.bySchema ? (forFile(root) as Tree) : { type: 'object', properties: ownKeys }
  const [defaults] = declared.samples
  const plain = hasKeys(defaults) ? withDefault(base, defaults, []) : base
  const schema = withFormerKeys(
    withFields(plain, declared, subject.context.files.interpolate),
    declarations?.renames ?? [],
  )
  return `${JSON.stringify({ $schema: 'https://json-schema.org/draft/2020-12/schema', ...schema }, spellForJson, 2)}\n`
}

/** Validators compile a pattern with the flag `u`, which refuses some. */
function compiles(pattern: string): boolean {
  try {
    return !!new RegExp(pattern, 'u')
  } catch {
    return false
  }
}

function schemaOfSample(value: unknown): Tree {
  const type = typeOf(value)
  if (SPELLED_CLASSES.includes(type)) return { type: 'string' }
  if (!Array.isArray(value)) return ['string', 'number', 'boolean', 'object'].includes(type) ? { type } : {}
  const isUniform = new Set(value.map(typeOf)).size === 1
  return { type, ...(isUniform && { items: schemaOfSample(value[0]) }) }
}

/** Notes the keywords that would show a secret or an unsteady default, at any place that their node describes. */
function findHiddenKeywords(
  shape: Shape,
  path: Path,
  trail: unknown[],
  subject: Subject,
  found: Map<unknown, Set<string>>,
): void {
  for (const node of shape.nodes) {
    const hide = (...keywords: string[]): unknown =>
      found.set(node, new Set([...(found.get(node) ?? []), ...keywords]))
    const isSecret = (values: unknown[] = []): boolean =>
      values.some((value) => holdsSecret(path, value, subject))
    if (isSecret([node.default, ...((node as { examples?: unknown[] }).examples ?? [])]))
      hide('default', 'examples')
    if (isSecret([node.const, ...(node.enum ?? [])])) hide('const', 'enum')
    if ('default' in node && (shape.fields.raw || !subject.isSteady(node.default, path))) hide('default')
  }
  const fresh = shape.alternatives.filter((node) => !trail.includes(node) && node.type)
  if (fresh.length === 0) return
  // `0` leads into a list, and into a record.
  const indexes = fresh.flatMap((node) => Object.keys(node.prefixItems ?? []))
  for (const key of new Set([...shape.keys, ...indexes, '0']))
    findHiddenKeywords(shape.child(key), [...path, key], [...trail, ...fresh], subject, found)
}
