import test from 'ava'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import { fromEnv, loadAsync } from 'rcascade/load'
import * as v from 'valibot'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'
import { problemsIn, valuesIn, warningsIn } from '../helpers/load'

const inZod = (z) =>
  z.object({
    log: z.object({ level: z.string().default('info'), file: z.object({ max: z.number().default(1) }) }),
  })
const inValibot = v.object({
  log: v.object({
    level: v.optional(v.string(), 'info'),
    file: v.object({ max: v.optional(v.number(), 1) }),
  }),
})
for (const [library, schema] of Object.entries({
  zod: inZod(z),
  'zod 3': inZod(z3),
  valibot: inValibot,
  'valibot with JSON Schema': toStandardJsonSchema(inValibot),
  arktype: type({ log: { level: "string = 'info'", file: { max: 'number = 1' } } }),
})) {
  test(`${library}: a section whose keys all have defaults needs no source`, (t) => {
    t.deepEqual(valuesIn(t, { schema }), { log: { level: 'info', file: { max: 1 } } })
    t.deepEqual(valuesIn(t, { schema, env: { SHOP_LOG_LEVEL: 'x' } }), {
      log: { level: 'x', file: { max: 1 } },
    })
  })
}

for (const [library, zod] of Object.entries({ zod: z, 'zod 3': z3 })) {
  test(`${library}: a required record, and a section with a required key, are still not set`, (t) => {
    const schema = zod.object({
      all: zod.record(zod.string(), zod.string()),
      db: zod.object({ url: zod.string() }),
      log: zod.object({}).extend({ on: zod.boolean().default(true) }),
      opt: zod.object({ a: zod.number().default(1) }).optional(),
    })
    t.deepEqual(
      problemsIn(t, { schema }).map((message) => message.split('. ')[0]),
      ['all: not set', 'db.url: not set'],
    )
  })
}

const main = { name: 'orders', host: 'h' }
const dbIn = (z) =>
  z.object({ main: z.object({ name: z.string().default('test'), host: z.string() }).default(main) })
const db = v.object({
  main: v.optional(v.object({ name: v.optional(v.string(), 'test'), host: v.string() }), main),
})
for (const [library, schema] of Object.entries({
  zod: dbIn(z),
  'zod 3': dbIn(z3),
  valibot: db,
  'valibot with JSON Schema': toStandardJsonSchema(db),
})) {
  test(`${library}: a section's default lies beneath the sources, key by key`, (t) => {
    t.deepEqual(valuesIn(t, { schema, env: { SHOP_MAIN_HOST: 'x' } }).main, { name: 'orders', host: 'x' })
    t.deepEqual(valuesIn(t, { schema, env: { SHOP_MAIN_NAME: 'x' } }).main, { name: 'x', host: 'h' })
    t.deepEqual(
      valuesIn(t, { schema, env: { SHOP_MAIN_HOST: 'x' }, keys: { main: { merge: 'replace' } } }).main,
      { name: 'test', host: 'x' },
    )
  })
}

test("zod's default holds outputs, which no transform gets again, and a fallback is no default", (t) => {
  const section = z.object({
    wait: z
      .number()
      .default(1)
      .transform((n) => n * 1000),
    at: z.date().optional(),
    on: z.boolean(),
  })
  const fallback = { wait: 5000, at: new Date(0), on: false }
  const env = { SHOP_A_ON: 'true' }
  t.deepEqual(valuesIn(t, { schema: z.object({ a: section.default(fallback) }), env }).a, {
    ...fallback,
    on: true,
  })
  t.deepEqual(valuesIn(t, { schema: z.object({ a: section.catch(fallback) }), env }).a, {
    wait: 1000,
    on: true,
  })
})

test('under prefault, a missing key says how to set it', (t) => {
  const schema = z.object({ db: z.object({ url: z.string() }).prefault({}) })
  t.deepEqual(problemsIn(t, { schema }), [
    'db.url: not set. Set SHOP_DB__URL, --db.url, or db.url in .shoprc',
  ])
})

test("an index that wipes a file's list keeps its value, and names the cure", (t) => {
  const schema = z.object({ dbs: z.array(z.object({ port: z.number(), host: z.string().optional() })) })
  const setup = {
    schema,
    files: { 'project/.shoprc': { dbs: [{ port: 1, host: 'a' }, { port: 2 }] } },
    env: { SHOP_DBS_0_PORT: '9' },
  }
  t.deepEqual(valuesIn(t, setup).dbs, [{ port: 9 }])
  t.regex(
    warningsIn(t, setup).join('\n'),
    /^SHOP_DBS_0_PORT: dbs: an index makes a new list.*merge: 'by-index'.*$/,
  )
  const cured = { ...setup, keys: { dbs: { merge: 'by-index' } } }
  t.deepEqual([valuesIn(t, cured).dbs, warningsIn(t, cured)], [[{ port: 9, host: 'a' }, { port: 2 }], []])
})

test("a variable that drops the entries of a record's default keeps its value, and names the cure", (t) => {
  const limits = { free: 1, pro: 5 }
  const setup = {
    schema: z.object({ limits: z.record(z.string(), z.number()).default(limits) }),
    env: { SHOP_LIMITS_FREE: '2' },
  }
  t.deepEqual(valuesIn(t, setup).limits, { free: 2 })
  t.regex(
    warningsIn(t, setup).join('\n'),
    /^SHOP_LIMITS_FREE: limits: drops the other entries.*option defaults.*$/,
  )
  const cured = { ...setup, defaults: { limits } }
  t.deepEqual([valuesIn(t, cured).limits, warningsIn(t, cured)], [{ free: 2, pro: 5 }, []])
})

test("a key of a strict union's other branch points to merge: 'replace'", (t) => {
  const store = z.discriminatedUnion('kind', [
    z.strictObject({ kind: z.literal('disk'), dir: z.string() }),
    z.strictObject({ kind: z.literal('s3'), bucket: z.string() }),
  ])
  const setup = {
    schema: z.object({ store }),
    files: { 'project/.shoprc': { store: { kind: 'disk', dir: 'd' } } },
    env: { SHOP_STORE_KIND: 's3', SHOP_STORE_BUCKET: 'b' },
  }
  t.regex(
    problemsIn(t, setup).join('\n'),
    /^\.shoprc:4: unknown key "store\.dir"; it is for another kind of "store"; declare merge: 'replace'/,
  )
  t.deepEqual(valuesIn(t, { ...setup, keys: { store: { merge: 'replace' } } }).store, {
    kind: 's3',
    bucket: 'b',
  })
})

const server = z.object({ host: z.string(), wait: z.number().default(5) })
const onlyHost = (t, section) => {
  const setup = { schema: z.object({ db: section }), env: { SHOP_DB__HOST: 'x' } }
  return [valuesIn(t, setup).db, warningsIn(t, setup).map((text) => /with it (.*?);/.exec(text)?.[1])]
}

test("a section's transform does not get its default, and a key that is lost so gets a warning", (t) => {
  const inMs = server.transform((db) => ({ ...db, wait: db.wait * 1000 }))
  t.deepEqual(onlyHost(t, inMs.default({ host: 'h', wait: 5000 })), [{ host: 'x', wait: 5000 }, []])
  t.deepEqual(onlyHost(t, inMs.default({ host: 'h', wait: 7000 })), [{ host: 'x', wait: 5000 }, ['"wait"']])
  t.deepEqual(onlyHost(t, inMs.prefault({ host: 'h', wait: 7 })), [{ host: 'x', wait: 7000 }, []])
  const slashed = z.object({ host: z.string(), dir: z.string().overwrite((dir) => `${dir}/`) })
  t.deepEqual(onlyHost(t, slashed.default({ host: 'h', dir: 'a/' })), [{ host: 'x', dir: 'a/' }, []])
})

test('a default that does not go with the keys that are set is left out, with a warning', (t) => {
  const either = z
    .object({ socket: z.string().optional(), host: z.string().optional() })
    .refine(({ socket, host }) => !(socket && host))
  t.deepEqual(onlyHost(t, either.default({ socket: '/s' })), [{ host: 'x' }, ['"socket"']])
})

test("a union's default lies beneath its own branch only", (t) => {
  const fallback = { host: 'h', wait: 7 }
  t.deepEqual(onlyHost(t, z.union([z.literal(false), server]).default(fallback)), [
    { host: 'x', wait: 7 },
    [],
  ])
  const [pg, my] = ['pg', 'my'].map((kind) => server.extend({ kind: z.literal(kind) }))
  const db = z.discriminatedUnion('kind', [pg, my]).default({ ...fallback, kind: 'pg' })
  t.deepEqual(onlyHost(t, db), [{ kind: 'pg', host: 'x', wait: 7 }, []])
  const other = { schema: z.object({ db }), env: { SHOP_DB__HOST: 'x', SHOP_DB__KIND: 'my' } }
  t.deepEqual([valuesIn(t, other).db, warningsIn(t, other)], [{ kind: 'my', host: 'x', wait: 5 }, []])
  const untagged = z.union([server, z.object({ socket: z.string() })]).default(fallback)
  t.deepEqual(onlyHost(t, untagged), [{ host: 'x', wait: 5 }, ['"wait"']])
})

test('zod 3: a default lies beneath a wrapped section, and not beneath a record inside it', (t) => {
  const section = z3.object({ host: z3.string(), wait: z3.number().default(5), all: z3.record(z3.number()) })
  const setup = {
    schema: z3.object({
      db: section
        .refine(Boolean)
        .nullable()
        .default({ host: 'h', wait: 7, all: { a: 1, b: 2 } }),
    }),
    env: { SHOP_DB__ALL__A: '3' },
  }
  t.deepEqual(valuesIn(t, setup).db, { host: 'h', wait: 7, all: { a: 3 } })
  t.regex(warningsIn(t, setup).join('\n'), /^SHOP_DB__ALL__A: db\.all: drops the other entries.*$/)
})

test("a preprocess gets no default in place of a key that it would fill from the user's", (t) => {
  for (const zod of [z, z3]) {
    const db = zod.object({ port: zod.number(), host: zod.string().optional() }).default({ port: 1 })
    const moved = ({ dbPort, db }) => ({ db: { port: dbPort, ...db } })
    const files = { 'project/.shoprc': { dbPort: 9, db: { host: 'x' } } }
    const schema = zod.preprocess(moved, zod.object({ db }))
    t.deepEqual(valuesIn(t, { schema, files }).db, { port: 9, host: 'x' })
  }
})

test('a default that fails does no harm while it is not needed', async (t) => {
  const fail = () => {
    throw new Error('no default')
  }
  const env = { SHOP_DB__HOST: 'x' }
  for (const db of [
    z.object({ host: z.string().default(fail) }),
    z.object({ host: z.string() }).default(fail),
  ])
    t.deepEqual(valuesIn(t, { schema: z.object({ db }), env }), { db: { host: 'x' } })
  const schema = v.objectAsync({ db: v.optionalAsync(v.object({ host: v.string() }), async () => fail()) })
  t.deepEqual((await loadAsync('shop', { schema, env, isolated: true, sources: [fromEnv()] })).values, {
    db: { host: 'x' },
  })
})

test('a schema that is made anew at each level is followed only a few levels', (t) => {
  let made = 0
  const rule = () => (
    made++,
    v.object({ not: v.optional(v.lazy(() => rule())), or: v.optional(v.lazy(() => rule())) })
  )
  t.deepEqual(valuesIn(t, { schema: rule(), files: { 'project/.shoprc': { not: {} } } }), { not: {} })
  t.true(made < 100)
})
