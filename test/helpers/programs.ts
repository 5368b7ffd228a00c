// Programs that the first release ran. Each has its title, its options, and either its values or its error.
import * as v from 'valibot'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'
import { shortened } from './load'
import { sandbox } from './sandbox'

const ID = '9223372036854775807'
const rc = (text, extension = '') => ({ [`project/.shoprc${extension}`]: text })
const derive = (all) => ({ verifyTls: !all.insecure, next: all.port + 1 })
const loose = { valibot: v.looseObject({}), zod: z.looseObject({}), 'zod 3': z3.object({}).passthrough() }
const strict = {
  zod: z.strictObject({ token: z.string() }),
  'zod 3': z3.object({ token: z3.string() }).strict(),
  valibot: v.strictObject({ token: v.string() }),
}
const each = (libraries, make) => Object.entries(libraries).flatMap(([name, part]) => make(name, part))

/** Takes the entry `rcascade/load`, for the sources. `warns` is what today says besides. */
export const programsFor = ({ fromDotenv, fromEnv, fromFile, fromSecretsDir, fromValues }) => [
  ...each({ zod: z, 'zod 3': z3 }, (name, z) => [
    {
      title: `${name}: a preprocess on an object sees its keys converted`,
      defaults: { insecure: false, port: 1 },
      schema: z.preprocess(derive, z.object({ verifyTls: z.boolean(), next: z.coerce.number() })),
      env: { SHOP_INSECURE: 'false', SHOP_PORT: '80' },
      values: { verifyTls: true, next: 81 },
    },
    {
      title: `${name}: a preprocess may negate a key in its place`,
      defaults: { on: true },
      schema: z.preprocess(({ on }) => ({ on: !on }), z.object({ on: z.boolean() })),
      env: { SHOP_ON: 'false' },
      values: { on: true },
    },
    {
      title: `${name}: a preprocess on an object gets no bad text`,
      defaults: { insecure: false, port: 1 },
      schema: z.preprocess(derive, z.object({ verifyTls: z.boolean() })),
      env: { SHOP_INSECURE: 'nope' },
      error: /^SHOP_INSECURE: insecure: expected true or false, got "nope"/,
    },
    ...[
      [z.coerce.boolean(), false, 'n'],
      [z.coerce.boolean(), true, ''],
      [z.coerce.number(), 1, ''],
      [z.coerce.number(), 1, ' '],
    ].map(([x, fallback, text]) => ({
      title: `${name}: a coercion to ${typeof fallback} does not take "${text}"`,
      defaults: name === 'zod' ? {} : { x: fallback },
      schema: z.object({ x }),
      env: { SHOP_X: text },
      error: /^SHOP_X: x: expected (a number|true or false), got "/,
    })),
  ]),
  {
    title: 'a preprocess on an object gets JSON text as an object',
    schema: z.object({ db: z.preprocess((db) => ({ ...db }), z.object({ port: z.number().default(1) })) }),
    env: { SHOP_DB: '{"port": 2}' },
    values: { db: { port: 2 } },
  },
  ...each(loose, (name, schema) => ({
    title: `${name}: the defaults declare what a loose schema does not name`,
    defaults: { port: 1, ver: '1', ids: [1], db: { ssl: false } },
    schema,
    files: rc('ver: 1.10\nport: "81"\nids: 1,2\ndb:\n  ssl: "yes"', '.yaml'),
    values: { port: 81, ver: '1.10', ids: [1, 2], db: { ssl: true } },
  })),
  {
    title: 'NAME_FILE gives an object or a list',
    defaults: { serviceAccount: {}, hosts: [''], db: { port: 1 } },
    files: { 'project/sa.json': { id: 'a' }, 'project/hosts': 'a,b\n', 'project/db': { port: '2' } },
    env: { SHOP_SERVICE_ACCOUNT_FILE: 'sa.json', SHOP_HOSTS_FILE: 'hosts', SHOP_DB_FILE: 'db' },
    values: { serviceAccount: { id: 'a' }, hosts: ['a', 'b'], db: { port: 2 } },
  },
  ...each(
    {
      defaults: { defaults: { max: 1 } },
      zod: { schema: z.object({ max: z.number() }) },
      valibot: { schema: v.object({ max: v.number() }) },
    },
    (name, declared) => ({
      title: `${name}: a stored number that is too long is rounded`,
      ...declared,
      files: rc(`{"max": ${ID}}`),
      values: { max: 2 ** 63 },
      warns: /^\.shoprc:1: max: too long to be exact as a number, so it is rounded$/,
    }),
  ),
  {
    title: 'so is one in the JSON of a variable',
    defaults: { limits: { max: 1 } },
    env: { SHOP_LIMITS: `{"max": ${ID}}` },
    values: { limits: { max: 2 ** 63 } },
    warns: /^SHOP_LIMITS: limits\.max: too long to be exact/,
  },
  {
    title: 'a NaN that is overridden is no error',
    defaults: { port: 1 },
    sources: [fromEnv(), fromValues({ port: NaN })],
    env: { SHOP_PORT: '2' },
    values: { port: 2 },
  },
  {
    title: 'a port is no password, so the comma after it splits',
    defaults: { to: [''] },
    env: { SHOP_TO: 'http://hook:8080,ops@example.com,http://[::1]:80,me@example.com' },
    values: { to: ['http://hook:8080', 'ops@example.com', 'http://[::1]:80', 'me@example.com'] },
  },
  ...each(strict, (name, schema) => ({
    title: `${name}: a strict schema does not see unrelated subfolders of secrets`,
    schema,
    unknownKeys: 'error',
    sources: [fromSecretsDir('s')],
    files: { 'project/s/token': 't', 'project/s/proxy/cert': 'c', 'project/s/mesh/a/b': 'c' },
    values: { token: 't' },
  })),
  {
    title: 'a subfolder of secrets with the name of a single value is passed over',
    defaults: { tls: false },
    sources: [fromSecretsDir('s')],
    files: { 'project/s/tls/cert': 'c' },
    values: { tls: false },
  },
  {
    title: "another program's variable in a shared .env file is no error",
    defaults: { port: 1 },
    unknownKeys: 'error',
    sources: [fromDotenv('.env', { prefix: '' })],
    files: { 'project/.env': 'PORTS=1,2\nPORT=3' },
    values: { port: 3 },
    warns: /^\.env:1: unknown key "ports"; did you mean "port"\?$/,
  },
  {
    title: "another program's nested variable does not reach into a single value",
    defaults: { logging: 'info', tags: ['a'] },
    sources: [fromEnv({ prefix: '' })],
    env: { Logging__LogLevel__Default: 'Warning', TAGS__X: '1' },
    values: { logging: 'info', tags: ['a'] },
  },
  {
    title: "under unknownKeys: 'error', an unrelated subfolder of secrets sets no key",
    defaults: { token: '' },
    unknownKeys: 'error',
    sources: [fromSecretsDir('s')],
    files: { 'project/s/token': 't', 'project/s/proxy/cert': 'c' },
    values: { token: 't' },
  },
  {
    title: 'a preprocess on an object does not make 0 of nothing',
    schema: z.preprocess(({ n }) => ({ n: Math.min(n, 10) }), z.object({ n: z.number() })),
    env: { SHOP_N: '' },
    error: /^SHOP_N: n: expected a number, got ""/,
  },
  {
    title: 'a coercion does not round a long id',
    defaults: { id: 1 },
    schema: z3.object({ id: z3.coerce.number() }),
    env: { SHOP_ID: ID },
    error: /^SHOP_ID: id: expected a number/,
  },
  {
    title: 'NAME_FILE feeds a key that only valibot declares',
    schema: v.object({ license: v.string() }),
    files: { 'project/license': 'abc\n' },
    env: { SHOP_LICENSE_FILE: 'license' },
    values: { license: 'abc' },
  },
  {
    title: 'a key of the defaults is not unknown, though the schema strips it',
    defaults: { port: 1, old: 1 },
    schema: v.object({ port: v.number() }),
    unknownKeys: 'error',
    env: { SHOP_OLD: '2' },
    values: { port: 1 },
    warns: /^SHOP_OLD: unknown key "old"$/,
  },
  {
    title: 'a source may clone the variables',
    sources: [
      { name: 'own', read: ({ variables }) => [{ data: structuredClone(variables) }] },
      fromDotenv('.env', { prefix: false }),
    ],
    files: { 'project/.env': 'A=1' },
    env: { B: '2' },
    values: { A: '1', B: '2' },
  },
  {
    title: "a source may keep a built-in one's layers, and edit them for its next load",
    sources: [counting(fromFile('x.json'))],
    files: { 'project/x.json': { db: { loads: 0 } } },
    times: 2,
    values: { db: { loads: 2 } },
  },
]

function counting(source) {
  let layers
  const read = (context) => {
    layers ??= source.read(context)
    layers[0].data.db.loads++
    return layers
  }
  return { ...source, read }
}

/** Checks a program's values or its error, and gives its warnings. */
export function runProgram(t, { load }, { files, env, values, error, times = 1, ...options }) {
  const scene = sandbox(t, { files, env })
  const run = () => load('shop', { ...scene, ...options, onWarning: () => undefined })
  if (error) return void t.throws(run, { message: error })
  const config = Array.from({ length: times }, run).at(-1)
  t.deepEqual(config.values, values)
  return config.warnings.map(({ message }) => shortened(message)).join('\n')
}
