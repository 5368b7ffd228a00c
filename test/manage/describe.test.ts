import test from 'ava'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import Ajv from 'ajv/dist/2020'
import { type } from 'arktype'
import { parseEnv } from 'node:util'
import { fromArgs, fromConfigFlag, fromEnv, fromEnvMap, fromRcFiles } from 'rcascade/load'
import { describe } from 'rcascade/manage'
import stringWidth from 'string-width'
import * as v from 'valibot'
import { z } from 'zod'
import { loadIn, problemsIn } from '../helpers/load'
import { linkPackages, outputOf, runNode, sandbox } from '../helpers/sandbox'

const described = (options, format) => describe('shop', { isolated: true, ...options }, format)
const byPath = (options) => Object.fromEntries(described(options).map((setting) => [setting.path, setting]))
const validatorOf = (options) =>
  new Ajv({ allowUnionTypes: true }).compile(JSON.parse(described(options, 'json-schema')))

const schema = z.strictObject({
  port: z.int().max(65535).default(3000).describe('The port to listen on'),
  logLevel: z.enum(['debug', 'info']).default('info'),
  color: z.boolean().default(true),
  db: z.object({ url: z.url().describe('Where the data is'), password: z.string().default('hunter2') }),
  hosts: z.array(z.string()).optional(),
})

test('a setting has its type, default, description and names', (t) => {
  const settings = byPath({ schema, defaults: { hosts: ['a'] } })
  t.deepEqual(Object.keys(settings), ['port', 'logLevel', 'color', 'db.url', 'db.password', 'hosts'])
  t.deepEqual(settings.port, {
    path: 'port',
    type: 'number',
    default: 3000,
    description: 'The port to listen on',
    required: false,
    secret: false,
    variable: 'SHOP_PORT',
    flag: '--port',
  })
  t.like(settings, {
    logLevel: { type: '"debug" | "info"' },
    'db.url': { required: true },
    'db.password': { secret: true, default: undefined },
    hosts: { type: 'string[]', default: ['a'] },
  })
})

const LIBRARIES = {
  zod: z.object({ a: z.string(), b: z.object({ c: z.number() }).optional(), d: z.boolean().default(true) }),
  arktype: type({ a: 'string', 'b?': { c: 'number' }, d: 'boolean = true' }),
  valibot: toStandardJsonSchema(
    v.object({ a: v.string(), b: v.optional(v.object({ c: v.number() })), d: v.optional(v.boolean(), true) }),
  ),
}
for (const [library, each] of Object.entries(LIBRARIES)) {
  test(`under ${library}, a key is required only if a load needs it`, (t) => {
    t.like(byPath({ schema: each }), {
      a: { type: 'string', required: true },
      'b.c': { type: 'number', required: false },
      d: { type: 'boolean', default: true, required: false },
    })
    t.like(byPath({ schema: each, defaults: { a: '', b: {} } }), {
      a: { required: false },
      'b.c': { required: true },
    })
    t.deepEqual([{ b: {} }, { b: { c: 'x' } }].map(validatorOf({ schema: each })), [true, false])
  })
}

test('a schema that tells no keys gets a warning', (t) => {
  const warnings = []
  described({ schema: v.object({ a: v.string() }), onWarning: ({ code }) => warnings.push(code) })
  t.deepEqual(warnings, ['RCASCADE_NO_JSON_SCHEMA'])
})

const AWKWARD_KEYS = {
  logLevel: '',
  log_level: '',
  dbHost: '',
  db: { host: '', 'max-age': '' },
  'a.b': '',
  config: '',
  noColor: '',
  URLPath: '',
  _x: '',
  'with space': '',
  key2: '',
}
const SOURCES = {
  'the default sources': undefined,
  'other prefixes and a map': [
    fromArgs(),
    fromEnvMap({ db: { host: 'PGHOST' } }),
    fromEnv({ prefix: '' }),
    fromConfigFlag({ flag: 'key2' }),
  ],
}
for (const [title, sources] of Object.entries(SOURCES)) {
  test(`every listed variable and flag sets its key, under ${title}`, (t) => {
    const options = { defaults: AWKWARD_KEYS, sources }
    const inputs = described(options).flatMap(({ path, variable, flag }) => [
      ...(variable ? [[path, { env: { [variable]: 'x' } }]] : []),
      ...(flag ? [[path, { args: [flag, 'x'] }]] : []),
    ])
    t.true(inputs.length >= 18)
    for (const [path, input] of inputs)
      t.deepEqual(
        Object.entries(loadIn(t, { ...options, ...input }).flat()).filter(([, value]) => value),
        [[path, 'x']],
      )
  })
}

test('by the rules of rc(), the listed names work in the real rc', (t) => {
  const defaults = { logLevel: '', db: { host: '' } }
  const [first, second] = described({ defaults, rc: true })
  const scene = sandbox(t, { env: { [first.variable]: 'x' } })
  linkPackages(scene.root, 'rc')
  scene.write({ 'project/app.js': 'console.log(JSON.stringify(require("rc")("shop")))' })
  t.like(outputOf(runNode(scene, ['app.js', second.flag, 'y'])), { logLevel: 'x', db: { host: 'y' } })
})

test('the names are those of the "not set" error, and none without their source', (t) => {
  const { variable, flag } = byPath({ schema })['db.url']
  t.deepEqual(problemsIn(t, { schema }), [
    `db.url: not set (Where the data is). Set ${variable}, ${flag}, or db.url in .shoprc`,
  ])
  t.like(byPath({ schema, sources: [fromRcFiles()] }).port, { variable: undefined, flag: undefined })
})

test('the text of --help, a table and .env.example', (t) => {
  const options = { schema: schema.pick({ port: true, color: true, db: true }) }
  t.deepEqual(described(options, 'help').split('\n'), [
    '  --port <number>         The port to listen on (default: 3000, env: SHOP_PORT)',
    '  --color, --no-color     (default: true, env: SHOP_COLOR)',
    '  --db.url <string>       Where the data is (required, env: SHOP_DB__URL)',
    '  --db.password <string>  (env: SHOP_DB__PASSWORD)',
    '',
  ])
  t.deepEqual(described(options, 'markdown').split('\n', 3), [
    '| Setting | Type | Default | Variable | Flag | Description |',
    '| --- | --- | --- | --- | --- | --- |',
    '| `port` | `number` | `3000` | `SHOP_PORT` | `--port` | The port to listen on |',
  ])
  t.regex(described(options, 'env'), /^# The port to listen on \(number\)\n# SHOP_PORT=3000\n\n/)
})

test('a description or a default stays text in each format', (t) => {
  const text = `a | <b>x</b> \`c\`\nEVIL=1\r\n# h \u001b[31m ${'長い'.repeat(50)} ${'word '.repeat(30)}`
  const options = {
    schema: z.object({
      a: z.string().default(text).describe(text),
      [`b${'c'.repeat(70)}`]: z.string().describe(text),
    }),
  }
  const help = described(options, 'help')
  t.true(help.split('\n').every((line) => stringWidth(line) <= 80 && !line.includes('\u001b')))
  const rows = described(options, 'markdown').trimEnd().split('\n')
  t.deepEqual(
    rows.map((row) => row.split(/(?<!\\)\|/).length),
    [8, 8, 8, 8],
  )
  t.regex(rows[3], /\\<b\\>/)
  const filled = described(options, 'env').replace(/^# ?(SHOP_B\w+=)/m, '$1x')
  t.deepEqual(Object.keys(parseEnv(filled)), [`SHOP_B${'C'.repeat(70)}`])
  t.is(JSON.parse(described(options, 'json-schema')).properties.a.description, text)
})

test('no secret default appears', (t) => {
  const shared = z.object({ value: z.string().default('hunter2') }).meta({ id: 'shared' })
  const options = {
    secrets: ['pin', 'vault'],
    defaults: { pin: 'hunter2', extra: { apiKey: 'hunter2' }, list: [{ token: 'hunter2' }] },
    schema: z.object({
      url: z.string().default('pg://u:hunter2@h/db'),
      db: z.object({ password: z.string().meta({ examples: ['hunter2'] }) }).default({ password: 'hunter2' }),
      users: z.record(z.string(), z.array(z.object({ token: z.string().default('hunter2') }))),
      vault: shared,
    }),
  }
  for (const format of [undefined, 'help', 'markdown', 'env', 'json-schema'])
    t.notRegex(JSON.stringify(described(options, format)), /hunter2/)
})

test('ajv takes any part of a file, and refuses wrong values', (t) => {
  const node = z.object({
    name: z.string(),
    get children() {
      return z.array(node)
    },
  })
  const store = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('a'), size: z.number() }),
    z.object({ kind: z.literal('b') }),
  ])
  const isValid = validatorOf({
    schema: schema.extend({
      required: z.cuid(),
      tree: node,
      store,
      since: z.date(),
      wait: z.preprocess(Number, z.number()),
    }),
  })
  const parts = [
    {},
    { $schema: 's', $extends: ['a'], db: {} },
    { store: { size: 1 }, tree: { children: [{}] } },
    { since: '2026-01-31', wait: '1' },
  ]
  t.deepEqual(
    parts.filter((part) => !isValid(part)),
    [],
  )
  t.deepEqual(
    [
      { port: 70000 },
      { logLevel: 'x' },
      { prot: 1 },
      { required: 1 },
      { tree: { children: [{ name: 1 }] } },
    ].filter(isValid),
    [],
  )

  const byDefaults = validatorOf({ defaults: { port: 1, db: { hosts: ['a'] }, any: null } })
  t.deepEqual([{ port: 2, any: [], more: 1 }, { port: 'x' }, { db: { hosts: [1] } }].map(byDefaults), [
    true,
    false,
    false,
  ])
})
