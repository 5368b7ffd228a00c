import { toStandardJsonSchema } from '@valibot/to-json-schema'
import * as v from 'valibot'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'

/** Each makes the schema `{ x: part }` for the parts of its library. */
export const OBJECT_OF = {
  zod: (x) => z.object({ x }),
  'zod 3': (x) => z3.object({ x }),
  valibot: (x) => v.object({ x }),
  'valibot with JSON Schema': (x) => toStandardJsonSchema(v.object({ x })),
}

/** The same schema, counting how often it is called. */
export function counted(schema) {
  const validate = (value) => (counter.calls++, schema['~standard'].validate(value))
  const { vendor, jsonSchema } = schema['~standard']
  const counter = { calls: 0, '~standard': { vendor, jsonSchema, validate } }
  return counter
}
