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

test("prefix: '' reads the keys that the schema shows", (t) => {
  const config = loadIn(t, { schema, sources, env: { PORT: '1', HOST: 'h', OTHER: 'x' } })
  t.deepEqual([config.values, config.warnings], [{ port: 1, user: 'postgres', host: 'h' }, []])
})

test("beside known keys, prefix: '' reads of those only what the schema misses, and warns of the rest", (t) => {
  const setup = {
    schema,
    sources,
    defaults: { host: 'localhost' },
    env: { PORT: '1', HOST: 'h', USER: 'root' },
  }
  t.deepEqual(valuesIn(t, setup), { port: 1, user: 'postgres', host: 'h' })
  t.deepEqual(warningsIn(t, setup), ['USER: not read; to set "user", give it a default'])
})

test('text does not pass for an object by way of a URL or a pattern, also under another key', (t) => {
  const moving = v.pipe(
    v.object({ db: v.object({ host: v.optional(v.string()) }) }),
    v.transform(({ db }) => ({ main: db })),
  )
  for (const text of ['postgres://h/db', 'abc'])
    t.throws(() => loadIn(t, { schema: moving, env: { SHOP_DB: text } }), { message: /^SHOP_DB: db: / })
})
