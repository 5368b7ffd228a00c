import type { ArrayRule } from '../core/layer'
import type { RuleOf } from '../core/provenance'
import { ownValue, type Path, type Tree } from '../core/tree'
import { Shape } from '../keys/shape'
import { jsonSchemaOf } from '../schema/json-schema'
import type { StandardSchema } from '../schema/standard'
import type { LoadOptions } from './options'

/** What the options say about keys, types and lists. */
export interface Rules {
  declared: Shape
  schema: StandardSchema | undefined
  /** The schema offers no JSON Schema, so its keys and types show only in its answers. */
  isOpaque: boolean
  /** What such a schema has shown so far. `declared` includes the keys, and `missed` has the ids of those that it requires. */
  shown?: { keys: Tree; missed: ReadonlySet<string>; declaredBefore: Shape }
  ruleOf: RuleOf
}

export function rulesOf({ defaults = {}, schema, arrays = 'replace' }: LoadOptions): Rules {
  const root = schema && jsonSchemaOf(schema)
  const optionAt = (path: Path): ArrayRule | undefined =>
    typeof arrays === 'string' ? arrays : (ownValue(arrays, path.join('.')) as ArrayRule | undefined)
  return {
    declared: new Shape({ samples: [defaults], schemas: root ? [root] : [], root }),
    schema,
    isOpaque: !!schema && !root,
    ruleOf: (layer, path) => layer.arrays?.(path) ?? optionAt(path) ?? 'replace',
  }
}
