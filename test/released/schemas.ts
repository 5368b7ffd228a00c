import { toStandardJsonSchema } from '@valibot/to-json-schema'
import * as v from 'valibot'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'
import { KEYS } from './keys'

/** What a function over the whole object might work out. With text for its keys, it gives other values. */
export const derived = (values) => ({
  ...values,
  ...(values.insecure !== undefined && { verifyTls: !values.insecure }),
  ...(values.port !== undefined && { nextPort: values.port + 1 }),
})
const moved = (values) => ({ moved: values })

const byZod = (zod) => ({
  part: ([make]) => make(zod),
  optional: (part) => part.optional(),
  plain: (parts) => zod.object(parts),
  strict: (parts) => zod.object(parts).strict(),
  loose: (parts) => zod.object(parts).passthrough(),
  preprocess: (parts) =>
    zod.preprocess(
      derived,
      zod.object({ ...parts, verifyTls: zod.boolean().optional(), nextPort: zod.coerce.number().optional() }),
    ),
  transform: (parts) => zod.object(parts).transform(moved),
  finish: (schema) => schema,
})
const byValibot = {
  part: ([, part]) => part,
  optional: v.optional,
  plain: v.object,
  strict: v.strictObject,
  loose: v.looseObject,
  preprocess: (parts) => v.pipe(v.looseObject(parts), v.transform(derived)),
  transform: (parts) => v.pipe(v.object(parts), v.transform(moved)),
  finish: (schema) => schema,
}

export const LIBRARIES = {
  zod: byZod(z),
  'zod 3': byZod(z3),
  valibot: byValibot,
  'valibot with JSON Schema': { ...byValibot, finish: toStandardJsonSchema },
}
export const FORMS = ['plain', 'strict', 'loose', 'preprocess', 'transform']

export function schemaOf({ library: name, form, keys }) {
  const library = LIBRARIES[name]
  const partsOf = (some) =>
    Object.fromEntries(
      some
        .filter(({ part }) => part)
        .map(({ key, part }) => [key, library.optional(library.part(KEYS[key].parts[part]))]),
    )
  const inSection = keys.filter(({ section }) => section)
  const section = library[form === 'loose' ? form : 'plain'](partsOf(inSection))
  const top = partsOf(keys.filter(({ section }) => !section))
  return library.finish(
    library[form]({ ...top, ...(inSection.length > 0 && { db: library.optional(section) }) }),
  )
}
