import test from 'ava'
import * as v from 'valibot'
import { z } from 'zod'
import { loadIn, placesOf, problemsIn, valuesIn, warningsIn } from '../helpers/load'

const defaults = {
  port: 3000,
  logLevel: 'info',
  db: { host: 'localhost', port: 5432, ssl: false },
  extra: {},
}

test('one error lists every problem at its origin', (t) => {
  const setup = {
    defaults,
    files: { 'project/.shoprc': '; db\n[db]\nhost = h\nport = 54e2x', 'home/.shoprc': '{"port" 1}' },
    env: { SHOP_DB__SSL: 'maybe' },
    args: ['--prot', '1'],
  }
  t.deepEqual(problemsIn(t, setup), [
    'home/.shoprc:1: invalid JSON: expected a colon',
    '.shoprc:4: db.port: expected a number, got "54e2x"',
    'SHOP_DB__SSL: db.ssl: expected true or false, got "maybe"',
    '--prot: unknown key "prot"; did you mean "port"?',
  ])
  const { problems, message } = t.throws(() => loadIn(t, setup), { name: 'ConfigError' })
  t.is(message, problems.map((problem) => problem.message).join('\n'))
  t.like(problems, [
    { code: 'RCASCADE_SYNTAX', origin: { kind: 'file', line: 1 } },
    { code: 'RCASCADE_TYPE', path: 'db.port', origin: { kind: 'file', line: 4 } },
    { code: 'RCASCADE_TYPE', path: 'db.ssl', origin: { kind: 'env', name: 'SHOP_DB__SSL' } },
    { code: 'RCASCADE_UNKNOWN_KEY', path: 'prot', origin: { kind: 'args', name: '--prot' } },
  ])
})

test('a value of another type than the default is a problem', (t) => {
  const files = { 'project/.shoprc': { port: true, logLevel: 5, db: null, extra: [] } }
  t.deepEqual(problemsIn(t, { defaults, files }), [
    '.shoprc:2: port: expected a number, got true',
    '.shoprc:3: logLevel: expected text, got 5',
    '.shoprc:4: db: expected an object, got null',
    '.shoprc:5: extra: expected an object, got a list',
  ])
})

const TYPOS = {
  defaults,
  files: { 'project/.shoprc': 'db.host = h\ncolour = red\n[db]\nhots = h\n[extra]\nprot = 1' },
  env: { SHOP_LOG_LEVL: 'x', SHOP_DB_PROT: '1' },
}
const NEAR_MISSES = [
  '.shoprc:1: unknown key "db.host"; a dot does not nest here',
  '.shoprc:4: unknown key "db.hots"; did you mean "db.host"?',
  'SHOP_DB_PROT: unknown key "dbProt"; did you mean "db.port"?',
  'SHOP_LOG_LEVL: unknown key "logLevl"; did you mean "logLevel"?',
]

test('by default only a near miss gets a warning, and unknown keys are kept', (t) => {
  const heard = []
  const config = loadIn(t, { ...TYPOS, onWarning: (warning) => heard.push(warning) })
  t.deepEqual(
    heard.map(({ message }) => message),
    NEAR_MISSES,
  )
  t.deepEqual(config.warnings, heard)
  t.is(config.values.colour, 'red')
})
test("unknownKeys: 'error' refuses them all, except in an open object", (t) => {
  t.deepEqual(
    problemsIn(t, { ...TYPOS, unknownKeys: 'error' }),
    NEAR_MISSES.toSpliced(1, 0, '.shoprc:2: unknown key "colour"'),
  )
})
test("unknownKeys: 'allow' says nothing", (t) =>
  t.deepEqual(warningsIn(t, { ...TYPOS, unknownKeys: 'allow' }), []))

const Tree = z.object({
  size: z.number(),
  get child() {
    return Tree.optional()
  },
})
const zodSchema = z.object({
  logLevel: z.enum(['info', 'debug']).default('info'),
  db: z.object({
    port: z.int().max(65535),
    pin: z.string().optional(),
    ssl: z.boolean().nullable().default(null),
  }),
  workers: z.union([z.number(), z.literal('auto')]).optional(),
  limits: z.record(z.string(), z.number()).optional(),
  ids: z.array(z.number()).optional(),
  since: z.date().optional(),
  tree: Tree.optional(),
})

test("zod's JSON Schema declares keys and types, and its output is the values", (t) => {
  const env = {
    SHOP_DB_PORT: '1',
    SHOP_DB_SSL: 'off',
    SHOP_LIMITS__cpu: '2',
    SHOP_IDS: '3,4',
    SHOP_TREE_SIZE: '5',
    SHOP_TREE_CHILD_SIZE: '6',
  }
  const config = loadIn(t, {
    schema: zodSchema,
    env,
    args: ['--db.pin', '0042', '--workers', '7', '--other'],
  })
  t.deepEqual(config.values, {
    logLevel: 'info',
    db: { port: 1, pin: '0042', ssl: false },
    workers: 7,
    limits: { cpu: 2 },
    ids: [3, 4],
    tree: { size: 5, child: { size: 6 } },
  })
  t.deepEqual(placesOf(config, 'logLevel'), ['defaults'])
  t.true(Object.isFrozen(config.values.db))
  t.is(valuesIn(t, { schema: zodSchema, env: { SHOP_DB_PORT: '1', SHOP_WORKERS: 'auto' } }).workers, 'auto')
})

test("zod's issues stand at their origins, once each", (t) => {
  const files = { 'project/.shoprc.yaml': 'log-level: loud\nids:\n  - 1\n  - true' }
  t.deepEqual(problemsIn(t, { schema: zodSchema, files, env: { SHOP_DB_PORT: 'abc' } }), [
    'SHOP_DB_PORT: db.port: expected a number, got "abc"',
    '.shoprc.yaml:1: logLevel: Invalid option: expected one of "info"|"debug"',
    '.shoprc.yaml:4: ids.1: Invalid input: expected number, received boolean',
  ])
  t.deepEqual(problemsIn(t, { schema: zodSchema }), [
    'db.port: not set. Set SHOP_DB__PORT, --db.port, or db.port in .shoprc',
  ])
})

test('keys that are missing because a file is broken are no second problem', (t) => {
  t.deepEqual(problemsIn(t, { schema: zodSchema, files: { 'project/.shoprc': '{"db": }' } }), [
    '.shoprc:1: invalid JSON: expected a value',
  ])
})

test("a schema's own default object stays unfrozen", (t) => {
  const fallback = { inner: { a: 1 } }
  loadIn(t, { schema: z.object({ x: z.any().default(fallback) }) })
  t.false(Object.isFrozen(fallback.inner))
})

const valibotSchema = v.object({ port: v.pipe(v.number(), v.maxValue(65535)), post: v.optional(v.string()) })

test('valibot validates what the defaults have typed', (t) => {
  const setup = { schema: valibotSchema, defaults: { port: 1 } }
  t.deepEqual(valuesIn(t, { ...setup, env: { SHOP_PORT: '2' } }), { port: 2 })
  t.deepEqual(problemsIn(t, { ...setup, args: ['--port=70000'] }), [
    '--port: port: Invalid value: Expected <=65535 but received 70000',
  ])
})

test('a key that only the schema knows is not unknown', (t) => {
  const setup = { schema: valibotSchema, defaults: { port: 1 }, unknownKeys: 'error' }
  t.deepEqual(valuesIn(t, { ...setup, args: ['--post=x'] }), { port: 1, post: 'x' })
  t.deepEqual(problemsIn(t, { ...setup, args: ['--other=x'] }), ['--other: unknown key "other"'])
})
