import { isObject, valueAt } from '../core/tree'

/** The part of JSON Schema that declares keys and types. */
export interface JsonSchema {
  type?: string | string[]
  properties?: Record<string, unknown>
  additionalProperties?: unknown
  items?: unknown
  enum?: unknown[]
  const?: unknown
  anyOf?: unknown[]
  oneOf?: unknown[]
  allOf?: unknown[]
  $ref?: string
}

/** Follows references and unions to the plain schemas that they stand for. */
export function alternativesOf(node: unknown, root: unknown, seen = new Set<unknown>()): JsonSchema[] {
  if (!isObject(node) || seen.has(node)) return []
  seen.add(node)
  const { $ref, anyOf, oneOf, allOf, type } = node as JsonSchema
  const branches = $ref ? [valueAt(root, $ref.split('/').slice(1))] : (anyOf ?? oneOf ?? allOf)
  if (!branches) return [node]
  return [...(type ? [node] : []), ...branches.flatMap((branch) => alternativesOf(branch, root, seen))]
}

/** `word` is one of a few fixed texts: unlike `string`, it lets other text become a number. */
export function typesIn(schema: JsonSchema): string[] {
  return [schema.type ?? 'any'].flat().map((type) => {
    if (type === 'string' && (schema.enum ?? schema.const)) return 'word'
    return type === 'integer' ? 'number' : type
  })
}
