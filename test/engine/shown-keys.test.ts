// Names are matched again once a schema without JSON Schema has shown its keys.
import test from 'ava'
import { fromEnv } from 'rcascade/load'
import * as v from 'valibot'
import { z } from 'zod/v3'
import { loadIn, valuesIn, warningsIn } from '../helpers/load'

const SERVICE = {
  SHOP_DB_SERVICE_HOST: '10.0.0.1',
  SHOP_DB_SERVICE_PORT: '5432',
  SHOP_DB_PORT: 'tcp://10.0.0.1:5432',
}

for (const [library, { object, string, number }] of Object.entries({
  valibot: v,
  'strict valibot': { ...v, object: v.strictObject },
  'loose valibot': { ...v, object: v.looseObject },
  'zod 3': z,
  'loose zod 3': { ...z, object: (parts) => z.object(parts).passthrough() },
})) {
  test(`${library}: a declared key takes a variable that Kubernetes set`, (t) => {
    const config = loadIn(t, { schema: object({ dbServiceHost: string() }), env: SERVICE })
    t.deepEqual([config.values, config.warnings], [{ dbServiceHost: '10.0.0.1' }, []])
  })

  test(`${library}: a single _ or - nests into objects that nothing has set`, (t) => {
    const schema = object({
      db: object({ host: string(), pool: object({ maxSize: number() }) }),
      logLevel: string(),
    })
    const setup = { env: { SHOP_DB_POOL_MAX_SIZE: '5' }, args: ['--db-host', 'h', '--log-level', 'debug'] }
    t.deepEqual(valuesIn(t, { schema, ...setup }), {
      db: { host: 'h', pool: { maxSize: 5 } },
      logLevel: 'debug',
    })
  })
}

const sources = [fromEnv({ prefix: '' })]
const schema = v.object({
  port: v.number(),
  user: v.optional(v.string(), 'postgres'),
  host: v.optional(v.string()),
})

test("prefix: '' reads a shown key that the schema misses, and warns of one that has a value", (t) => {
  const setup = { schema, sources, env: { PORT: '1', USER: 'root', OTHER: 'x' } }
  t.deepEqual(valuesIn(t, setup), { port: 1, user: 'postgres' })
  t.deepEqual(warningsIn(t, setup), ['USER: not read; to set "user", add it to the option defaults'])
})

test('where a function hides the keys, the issues show those that are required', (t) => {
  const hiding = z.preprocess((all) => ({ ...all }), z.object({ logLevel: z.string() }))
  t.deepEqual(valuesIn(t, { schema: hiding, args: ['--log-level', 'debug'] }), { logLevel: 'debug' })
})

test('there, a _FILE that sets nothing gets a warning', (t) => {
  const hiding = z.preprocess((all) => ({ ...all }), z.object({ license: z.string().optional() }))
  t.regex(
    warningsIn(t, { schema: hiding, env: { SHOP_LICENSE_FILE: 'x' } }).join(),
    /^SHOP_LICENSE_FILE: unknown key "licenseFile"/,
  )
})

test('text does not pass for an object by way of a URL or a pattern, also under another key', (t) => {
  const moving = v.pipe(
    v.object({ db: v.object({ host: v.optional(v.string()) }) }),
    v.transform(({ db }) => ({ main: db })),
  )
  for (const text of ['postgres://h/db', 'abc'])
    t.throws(() => loadIn(t, { schema: moving, env: { SHOP_DB: text } }), { message: /^SHOP_DB: db: / })
})
