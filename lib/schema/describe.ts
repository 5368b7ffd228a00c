// Gets the JSON Schema out of a schema, with our marks in it.
import type { JsonSchema } from './json-schema'
import type { StandardSchema } from './standard'

interface ZodPart {
  _zod: {
    def: {
      type: string
      coerce?: boolean
      in?: ZodPart
      defaultValue?: unknown
      out?: ZodPart
      check?: string
      checks?: ZodPart[]
      pattern?: RegExp
    }
  }
}

interface Overridden {
  zodSchema: ZodPart
  jsonSchema: JsonSchema
}

/** JSON Schema's patterns have none. */
const hasFlags = (pattern: unknown): boolean => pattern instanceof RegExp && /[ims]/.test(pattern.flags)

/** What zod leaves out of its JSON Schema. */
function markZodPart({ zodSchema: { _zod }, jsonSchema }: Overridden, defaults: unknown[]): void {
  const { type, coerce, in: first, checks = [] } = _zod.def
  if (first) jsonSchema.transformed = true
  if (first?._zod.def.type === 'transform') jsonSchema.preprocessed = true
  if (checks.some((each) => each._zod.def.check === 'overwrite'))
    jsonSchema[type === 'object' ? 'transformed' : 'overwritten'] = true
  if (type === 'catch' || coerce) jsonSchema.lenient = true
  if (type === 'date' || type === 'bigint') jsonSchema.type = type
  if ([{ _zod }, ...checks].some((each) => hasFlags(each._zod.def.pattern))) jsonSchema.inexactPattern = true
  if (type === 'default') jsonSchema.finalDefault = defaults.push(_zod.def.defaultValue)
  if (type === 'catch') jsonSchema.fallback = true
}

/** zod copies its JSON Schema as JSON, which a date or a pattern would not survive. So that holds only their number. */
function withDefaultsPutBack(node: unknown, defaults: unknown[]): void {
  if (typeof node !== 'object' || node === null) return
  for (const inner of Object.values(node)) withDefaultsPutBack(inner, defaults)
  const marked = node as JsonSchema
  if (typeof marked.finalDefault === 'number') marked.exactDefault = defaults[marked.finalDefault - 1]
}

function markValibotAction({
  valibotAction,
  jsonSchema,
}: {
  valibotAction: { requirement?: unknown }
  jsonSchema: JsonSchema
}): void {
  if (hasFlags(valibotAction.requirement)) jsonSchema.inexactPattern = true
}

/** The JSON Schema of a schema's input or output, if it offers one, and the library's own form of the schema. */
export function describeSchema(
  schema: StandardSchema,
  side: 'input' | 'output' = 'input',
): { root: unknown; vendor: string; native: unknown } {
  const { vendor = '', jsonSchema } = schema['~standard'] as {
    vendor?: string
    jsonSchema?: Record<typeof side, (options: object) => unknown>
  }
  // zod's JSON Schema says it all, unless there is a pipe.
  let native: unknown = vendor === 'zod' && jsonSchema ? undefined : schema
  if (vendor === 'arktype') native = (schema as { internal?: unknown }).internal
  const override = (part: Overridden): void => {
    markZodPart(part, defaults)
    const { in: first, out } = part.zodSchema._zod.def
    if (out && ![first, out].some((side) => side?._zod.def.type === 'transform')) native = schema
  }
  const defaults: unknown[] = []
  // The whole schema is the last that is converted.
  const overrideSchema = ({ valibotSchema }: { valibotSchema: unknown }): void =>
    void (native = valibotSchema)
  // Without these, each library throws at the first part that JSON Schema cannot express.
  const libraryOptions =
    vendor === 'valibot'
      ? { errorMode: 'ignore', overrideSchema, overrideAction: markValibotAction }
      : {
          unrepresentable: 'any',
          ...(vendor === 'zod' && { override }),
        }
  try {
    const root = jsonSchema?.[side]({ target: 'draft-2020-12', libraryOptions })
    if (defaults.length > 0) withDefaultsPutBack(root, defaults)
    return { root, vendor, native }
  } catch {
    return { root: undefined, vendor, native: native ?? schema }
  }
}

export function jsonSchemaOf(schema: StandardSchema, side?: 'input' | 'output'): unknown {
  return describeSchema(schema, side).root
}
