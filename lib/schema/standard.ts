import type { Path } from '../core/tree'

export interface Issue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

export type Outcome<Value> =
  { readonly value: Value; readonly issues?: undefined } | { readonly issues: readonly Issue[] }

/** The interface that zod, valibot, arktype and others share: https://standardschema.dev */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Outcome<Output> | Promise<Outcome<Output>>
    readonly types?: { readonly output: Output } | undefined
  }
}

export function pathOf({ path = [] }: Issue): Path {
  // Spread, since a library's own list class may map to something else.
  return [...path].map((part) => String(typeof part === 'object' ? part.key : part))
}

/** The JSON Schema of a schema's input, if it offers one. */
export function jsonSchemaOf(schema: StandardSchema | undefined): unknown {
  const standard = schema?.['~standard'] as { jsonSchema?: { input(options: object): unknown } } | undefined
  try {
    return standard?.jsonSchema?.input({
      target: 'draft-2020-12',
      libraryOptions: { unrepresentable: 'any' },
    })
  } catch {
    return undefined
  }
}
