import type { ArrayRule } from '../core/layer'
import type { RuleOf } from '../core/provenance'
import { ownValue, type Path, type Tree } from '../core/tree'
import {
  declarationsGiven,
  declarationsOf,
  declaresAny,
  formerKeysOf,
  type Declarations,
} from '../keys/declarations'
import { Shape } from '../keys/shape'
import { describeSchema } from '../schema/describe'
import { metadataOf } from '../schema/metadata'
import type { StandardSchema } from '../schema/standard'
import type { LoadOptions } from './options'

/** What the options say about keys, types and lists. */
export interface Rules {
  declared: Shape
  /** Undefined if no key has a field. */
  declarations: Declarations | undefined
  formerKeys: Tree[]
  /** The missing sections that the schema gets as empty ones. */
  opened?: Path[]
  /** The sections that it gets without their defaults. */
  withoutDefaults?: Path[]
  schema: StandardSchema | undefined
  /** The schema offers no JSON Schema, so its keys and types show only in its answers. */
  isOpaque: boolean
  /** What such a schema has shown so far. `declared` includes the keys, and `missed` has the ids of those that it requires. */
  shown?: { keys: Tree; missed: ReadonlySet<string>; declaredBefore: Shape }
  ruleOf: RuleOf
}

export function rulesOf({ defaults = {}, schema, arrays = 'replace', keys }: LoadOptions): Rules {
  const { root, vendor = '', native } = schema ? describeSchema(schema) : {}
  const given = schema || keys ? declarationsGiven(metadataOf(vendor, native), keys ?? {}) : []
  const hasFields = given.length > 0 || (!!root && declaresAny(root))
  const declared = new Shape({
    samples: [defaults],
    schemas: root ? [root] : [],
    root,
    declarations: hasFields ? given : undefined,
  })
  const declarations = hasFields ? declarationsOf(declared) : undefined
  const optionAt = (path: Path): ArrayRule | undefined =>
    typeof arrays === 'string' ? arrays : (ownValue(arrays, path.join('.')) as ArrayRule | undefined)
  return {
    declared,
    declarations,
    formerKeys: declarations ? formerKeysOf(declarations, declared) : [],
    schema,
    isOpaque: !!schema && !root,
    ruleOf: (layer, path) =>
      layer.arrays?.(path) ?? (declarations && declared.at(path).fields.merge) ?? optionAt(path) ?? 'replace',
  }
}
