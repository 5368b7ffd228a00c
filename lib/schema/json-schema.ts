import { isObject, valueAt } from '../core/tree'

/** The part of JSON Schema that declares keys and types, and marks of our own. */
export interface JsonSchema {
  type?: string | string[]
  properties?: Record<string, unknown>
  patternProperties?: Record<string, unknown>
  additionalProperties?: unknown
  propertyNames?: unknown
  pattern?: string
  prefixItems?: unknown[]
  items?: unknown
  minItems?: number
  enum?: unknown[]
  const?: unknown
  anyOf?: unknown[]
  oneOf?: unknown[]
  allOf?: unknown[]
  $ref?: string
  description?: string
  default?: unknown
  required?: string[]
  /** A function sees the value first, so the types are those of its result. */
  preprocessed?: boolean
  /** It takes any value, by a fallback or by coercion. */
  lenient?: boolean
  /** Its `default` is a fallback for bad values. */
  fallback?: boolean
  /** Its output is not its input. */
  transformed?: boolean
  /** Its output is another of the same type, as under `trim`. */
  overwritten?: boolean
  /** Its `pattern` has lost a flag. */
  inexactPattern?: boolean
  /** Its default is the output as it stands, as under zod's `default`. `exactDefault` is that value, which need not be JSON. */
  finalDefault?: number
  exactDefault?: unknown
}

/** A node, and all that its references and unions lead to. */
export function nodesOf(node: unknown, root: unknown, seen = new Set<unknown>()): JsonSchema[] {
  if (node === true) return [{}]
  if (!isObject(node) || seen.has(node)) return []
  seen.add(node)
  const { $ref } = node as JsonSchema
  const branches = $ref ? [referredTo($ref, root)] : (branchesOf(node) ?? [])
  return [node, ...branches.flatMap((branch) => nodesOf(branch, root, seen))]
}

/** False for a node that only leads to others. */
export function isAlternative(node: JsonSchema): boolean {
  return !!node.type || !(node.$ref ?? branchesOf(node))
}

function branchesOf({ anyOf, oneOf, allOf }: JsonSchema): unknown[] | undefined {
  return anyOf ?? oneOf ?? allOf
}

/** A reference is a JSON Pointer, which some libraries percent-encode and others do not. */
export function referredTo($ref: string, root: unknown): unknown {
  const follow = (pointer: string): unknown => {
    const keys = pointer.split('/').slice(1)
    return valueAt(
      root,
      keys.map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~')),
    )
  }
  return follow($ref) ?? follow($ref.replace(/(%[\da-f]{2})+/gi, decodeURIComponent))
}

export function membersOf(node: JsonSchema): unknown[] | undefined {
  return node.enum ?? ('const' in node ? [node.const] : undefined)
}

/** The nodes that apply to one key of an object, or to one item of a list. */
export function nodesAt(node: JsonSchema, key: string): unknown[] {
  const { properties = {}, patternProperties = {}, additionalProperties, prefixItems, items } = node
  if (Object.hasOwn(properties, key)) return [properties[key]]
  const byPattern = Object.entries(patternProperties).filter(
    ([pattern]) => key === '*' || fitsPattern(key, pattern),
  )
  if (byPattern.length > 0) return byPattern.map(([, child]) => child)
  const isUntyped = !node.type && !membersOf(node)
  const rest = prefixItems?.[Number(key)] ?? items ?? additionalProperties ?? isUntyped
  return rest ? [rest] : []
}

export function fitsPattern(text: string, pattern: string): boolean {
  try {
    return new RegExp(pattern).test(text)
  } catch {
    return false
  }
}
