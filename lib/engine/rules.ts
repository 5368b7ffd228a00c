import type { ArrayRule, Layer } from '../core/layer'
import type { RuleOf } from '../core/provenance'
import { ownValue, type Path } from '../core/tree'
import { Shape } from '../keys/shape'
import type { AnyPath } from '../result/static-types'
import { jsonSchemaOf } from '../schema/json-schema'
import type { StandardSchema } from '../schema/standard'
import type { Guesser } from './guess/given'

interface Declarations {
  defaults?: object | undefined
  schema?: StandardSchema | undefined
  arrays?: ArrayRule | Readonly<Record<string, ArrayRule>> | undefined
  secrets?: readonly AnyPath[] | undefined
}

/** What the options say about keys, types and lists. */
export interface Rules {
  declared: Shape
  schema: StandardSchema | undefined
  /** The schema offers no JSON Schema, so its keys and types show only in its answers. */
  isOpaque: boolean
  ruleOf: RuleOf
  secrets: Path[]
  guess: Guesser
  /** Takes out of a layer what depends on other layers. */
  standAlone(layer: Layer): Layer
}

export function rulesOf(
  { defaults = {}, schema, arrays = 'replace', secrets = [] }: Declarations,
  { guess, standAlone }: Pick<Rules, 'guess' | 'standAlone'>,
): Rules {
  const root = schema && jsonSchemaOf(schema)
  const optionAt = (path: Path): ArrayRule | undefined =>
    typeof arrays === 'string' ? arrays : (ownValue(arrays, path.join('.')) as ArrayRule | undefined)
  return {
    declared: new Shape({ samples: [defaults], schemas: root ? [root] : [], root }),
    schema,
    guess,
    standAlone,
    isOpaque: !!schema && !root,
    ruleOf: (layer, path) => layer.arrays?.(path) ?? optionAt(path) ?? 'replace',
    // A dotted path may also be one key with dots in it.
    secrets: secrets.flatMap((path) =>
      typeof path === 'string' ? [path.split('.'), [path]] : [path.map(String)],
    ),
  }
}
