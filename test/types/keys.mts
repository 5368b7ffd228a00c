import { type } from 'arktype'
import { load, watch, type KeyFields, type LoadOptions } from 'rcascade/load'
import { z } from 'zod'

const defaults = { port: 1, servers: [{ pin: '' }], extra: {} }
const schema = z
  .object({ port: z.number(), db: z.object({ url: z.string() }).optional() })
  .transform(({ port }) => ({ moved: port }))
const fields: KeyFields = { env: ['PORT'], unit: 'ms' }

load('shop', {
  defaults,
  keys: { port: fields, 'servers.*.pin': { secret: true }, 'extra.any': { raw: true } },
}).values.port satisfies number
load('shop', { schema, keys: { port: { env: 'PORT' }, 'db.url': { project: false } } }).values
  .moved satisfies number
watch('shop', { schema, keys: { port: { unit: 's' } } }).current.values.moved satisfies number
load('shop', { keys: { any: { secret: true } } })

declare const options: LoadOptions
load('shop', options)
load('shop', { ...options, schema }).values.moved satisfies number

// @ts-expect-error a misspelled path
load('shop', { schema, keys: { prot: { env: 'PORT' } } })
// @ts-expect-error a misspelled path
load('shop', { defaults, keys: { prot: { env: 'PORT' } } })
// @ts-expect-error no such unit
load('shop', { defaults, keys: { port: { unit: 'kg' } } })

declare module 'arktype' {
  interface ArkEnv {
    meta(): KeyFields
  }
}
load('shop', { schema: type({ port: type('number').configure({ env: 'PORT' }, 'self') }) })
