// No setting is lost without a word.
import test from 'ava'
import { fromDotenv, fromEnv } from 'rcascade/load'
import * as v from 'valibot'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'
import { loadIn, problemsIn, valuesIn, warningsIn } from '../helpers/load'

const schema = z
  .object({
    servers: z.array(z.object({ port: z.number() })),
    dbs: z.record(z.string(), z.object({ port: z.number(), maxIdle: z.number() }).partial()),
    limits: z.record(z.string(), z.number()),
    grid: z.record(z.string(), z.record(z.string(), z.number())),
    databaseUrl: z.string(),
    db: z.object({ host: z.string() }),
    'log.level': z.string(),
  })
  .partial()
const unprefixed = { sources: [fromEnv({ prefix: '' })] }
const twoServers = { defaults: { servers: [{ port: 1 }, { port: 2 }] }, arrays: 'by-index' }

for (const [setup, expected] of [
  [{ env: { SHOP_SERVERS_1_PORT: '5' }, ...twoServers }, { servers: [{ port: 1 }, { port: 5 }] }],
  [{ args: ['--servers-0-port=5'] }, { servers: [{ port: 5 }] }],
  [{ env: { SHOP_DBS_MAIN_PORT: '5' } }, { dbs: { main: { port: 5 } } }],
  [{ env: { SHOP_DBS_READ_ONLY_MAX_IDLE: '5' } }, { dbs: { readOnly: { maxIdle: 5 } } }],
  [{ env: { SHOP_DBS__MAIN_PORT: '5' } }, { dbs: { main: { port: 5 } } }],
  [{ env: { SHOP_LIMITS_FREE_TIER: '5' } }, { limits: { freeTier: 5 } }],
  [{ env: { SHOP_GRID_A_B: '5' } }, { grid: { a: { b: 5 } } }],
  [{ env: { LIMITS__FREE: '5', OTHER__KEY: '1' }, ...unprefixed }, { limits: { free: 5 } }],
  [
    { env: { DBS_MAIN_PORT: '5', SERVERS__0__PORT: '6' }, ...unprefixed },
    { servers: [{ port: 6 }], dbs: { main: { port: 5 } } },
  ],
  [{ args: ['--log.level', 'a'] }, { 'log.level': 'a' }],
  [{ args: ['--log-level', 'a'] }, { 'log.level': 'a' }],
  [{ env: { SHOP_LOG__LEVEL: 'a' } }, { 'log.level': 'a' }],
]) {
  test(`${JSON.stringify(setup.env ?? setup.args)} has one reading`, (t) => {
    t.deepEqual(valuesIn(t, { schema, unknownKeys: 'error', ...setup }), expected)
  })
}

test('defaults declare lists, records and dotted keys too', (t) => {
  const defaults = { ...twoServers.defaults, extra: {}, a: { 'b.c': 0 } }
  const setup = { env: { SHOP_SERVERS_1_PORT: '5', SHOP_EXTRA_ONE: 'x' }, args: ['--a.b.c=1'] }
  t.deepEqual(valuesIn(t, { ...twoServers, defaults, ...setup }), {
    servers: [{ port: 1 }, { port: 5 }],
    extra: { one: 'x' },
    a: { 'b.c': 1 },
  })
})

test('a list that only a lower file shows does not change what a name means', (t) => {
  const setup = { files: { 'project/.shoprc': { hosts: ['a'] } }, env: { SHOP_HOSTS_2: 'b' } }
  t.deepEqual(valuesIn(t, setup), { hosts: ['a'], hosts2: 'b' })
})

const NEST = 'Keys nest at __ in a variable, and at a dot in a flag'
const opaque = v.object({ port: v.optional(v.number()), db: v.optional(v.object({ host: v.string() })) })
const inDotenv = (text) => ({
  sources: [fromDotenv('.env', { prefix: '' })],
  files: { 'project/.env': text },
})

for (const [setup, message] of [
  [
    { env: { SHOP_GRID_A_B_C: '5' } },
    `SHOP_GRID_A_B_C: unknown key "gridABC"; is it meant for a key inside "grid"? ${NEST}`,
  ],
  [
    { env: { SHOP_DBS_MAIN_PROT: '5' } },
    `SHOP_DBS_MAIN_PROT: unknown key "dbsMainProt"; is it meant for a key inside "dbs"? ${NEST}`,
  ],
  [
    { env: { LIMITS_FREE: '5' }, ...unprefixed },
    'LIMITS_FREE: not read; to set "limits.free", write __ between the keys',
  ],
  [
    { env: { DB__HOTS: 'h', DATABSE_URL: 'x' }, ...unprefixed },
    'DB__HOTS: unknown key "db.hots"; did you mean "db.host"?',
  ],
  [inDotenv('OTHER=1\nDATABSE_URL=x'), '.env:2: unknown key "databseUrl"; did you mean "databaseUrl"?'],
  [{ schema: opaque, env: { SHOP_COLOUR: 'red' } }, 'SHOP_COLOUR: unknown key "colour"'],
  [{ schema: opaque, args: ['--prot=1'] }, '--prot: unknown key "prot"; did you mean "port"?'],
  [{ schema: z3.object({}), args: ['--a.b=1'] }, '--a.b: unknown key "a"'],
  [{ schema: undefined, ...inDotenv('PORT=1') }, /^prefix: ''/],
]) {
  // Without a prefix, the variable may be another program's.
  const underError = setup.sources ? warningsIn : problemsIn
  test(`${message} is a warning, or under 'error' a problem if it is surely the app's`, (t) => {
    for (const said of [
      warningsIn(t, { schema, ...setup }),
      underError(t, { schema, ...setup, unknownKeys: 'error' }),
    ]) {
      if (typeof message === 'string') t.deepEqual(said, [message])
      else t.regex(said.join('\n'), message)
    }
    t.deepEqual(warningsIn(t, { schema, ...setup, unknownKeys: 'allow' }), [])
  })
}

test('keys take the spelling that a schema without JSON Schema asks for', (t) => {
  const schema = v.object({
    DATABASE_URL: v.string(),
    logLevel: v.optional(v.string()),
    my_db: v.object({ maxIdle: v.number() }),
  })
  const setup = {
    env: { SHOP_DATABASE_URL: 'u' },
    args: ['--log-level=a'],
    files: { 'project/.shoprc': '[myDb]\nmax_idle = 1' },
  }
  const config = loadIn(t, { schema, ...setup, unknownKeys: 'error' })
  t.deepEqual(config.values, { DATABASE_URL: 'u', logLevel: 'a', my_db: { maxIdle: 1 } })
  t.is(config.explain('my_db.maxIdle').origin.line, 2)
})

test('a key that a transform renames is not lost', (t) => {
  const schema = v.pipe(
    v.object({ a: v.string() }),
    v.transform(({ a }) => ({ b: a })),
  )
  t.deepEqual(valuesIn(t, { schema, env: { SHOP_A: 'x' }, unknownKeys: 'error' }), { b: 'x' })
})

test("a file's key that such a schema strips is unknown like any other", (t) => {
  const setup = { schema: opaque, files: { 'project/.shoprc': 'colour = red' } }
  t.deepEqual(warningsIn(t, setup), [])
  t.deepEqual(problemsIn(t, { ...setup, unknownKeys: 'error' }), ['.shoprc:1: unknown key "colour"'])
})

test("an open default is no reason to speak of other programs' variables", (t) => {
  const setup = { defaults: { node: {} }, env: { NODE_ENV: 'test' }, unknownKeys: 'error', ...unprefixed }
  t.deepEqual(valuesIn(t, setup), { node: {} })
})
