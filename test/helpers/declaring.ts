import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import * as v from 'valibot'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'

/** Nests `{ 'a.b': [type, fields] }`, with `leaf` and `object` making the parts. */
function built(keys, leaf, object) {
  const groups = {}
  for (const [path, key] of Object.entries(keys)) {
    const [first, ...rest] = path.split('.')
    groups[first] = rest.length > 0 ? { ...groups[first], [rest.join('.')]: key } : key
  }
  const partOf = (group) => (Array.isArray(group) ? leaf(...group) : built(group, leaf, object))
  return object(Object.fromEntries(Object.entries(groups).map(([name, group]) => [name, partOf(group)])))
}

const partsOf = (lib) => ({
  number: lib.number(),
  string: lib.string(),
  list: lib.array(lib.string()),
  record: lib.record(lib.string(), lib.string()),
  any: lib.any(),
})
const ARK = {
  number: 'number',
  string: 'string',
  list: 'string[]',
  record: 'Record<string, string>',
  any: 'unknown',
}
const SAMPLES = { number: 0, string: '', list: [], record: {}, any: null }
const option = (keys) => Object.fromEntries(Object.entries(keys).map(([path, [, fields]]) => [path, fields]))
const inValibot = (keys) =>
  built(
    keys,
    (name, fields) =>
      v.pipe(
        partsOf(v)[name],
        v.transform((same) => same),
        v.metadata(fields),
      ),
    v.object,
  )

/** Each gives the options of a load that declare some keys with their fields. */
export const WAYS = {
  zod: (keys) => ({ schema: built(keys, (name, fields) => partsOf(z)[name].meta(fields), z.object) }),
  valibot: (keys) => ({ schema: inValibot(keys) }),
  'valibot with JSON Schema': (keys) => ({ schema: toStandardJsonSchema(inValibot(keys)) }),
  arktype: (keys) => ({
    schema: built(keys, (name, fields) => type(ARK[name]).configure(fields, 'self'), type),
  }),
  'keys beside zod 3': (keys) => ({
    schema: built(keys, (name) => partsOf(z3)[name], z3.object),
    keys: option(keys),
  }),
  'keys beside defaults': (keys) => ({
    defaults: built(keys, (name) => SAMPLES[name], Object),
    keys: option(keys),
  }),
}
