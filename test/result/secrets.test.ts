import test from 'ava'
import { inspect } from 'node:util'
import { fromEnv, fromEnvMap, fromRcFiles, fromSecretsDir, is } from 'rcascade/load'
import * as v from 'valibot'
import { z } from 'zod'
import { loadIn, problemsIn } from '../helpers/load'

const MASK = '[secret]'

test('views are masked, and the values are real', (t) => {
  const defaults = {
    db: {
      password: 'hunter1',
      url: 'postgres://me:hun/t@er2@db:5432/shop',
      registry: 'https://host:4873/@scope',
    },
    apiKey: 12345,
    credentials: { user: 'hunter3' },
    users: [{ name: 'a', pin: 'hunter4', smtpPass: 'hunter5' }],
    link: 'Server=db;Password=hunter6;Ssl=true',
    client: new (class Client {
      key = 'hunter7'
    })(),
    bypass: 'shown',
  }
  const config = loadIn(t, { defaults, secrets: ['users.*.pin'], env: { SHOP_DB_PASSWORD: 'hunter8' } })
  t.deepEqual(JSON.parse(JSON.stringify(config)), {
    db: { password: MASK, url: `postgres://me:${MASK}@db:5432/shop`, registry: 'https://host:4873/@scope' },
    apiKey: MASK,
    credentials: { user: MASK },
    users: [{ name: 'a', pin: MASK, smtpPass: MASK }],
    link: `Server=db;Password=${MASK};Ssl=true`,
    client: '[Client]',
    bypass: 'shown',
  })
  const views = [config, { ...config }, config.explain(), config.explain('db'), config.explain('users.0')]
  t.notRegex(
    inspect(views, { depth: null }) + inspect(config, { customInspect: false, showHidden: true }),
    /hun/,
  )
  t.like(config.explain('db.password'), { value: MASK, overridden: [{ value: MASK }] })
  const real = [
    config.values.db.password,
    config.get('db.password'),
    config.read('db.password', is.string),
    config.flat()['db.password'],
  ]
  t.deepEqual([...real, JSON.parse(config.toEnv()).db.password], Array(5).fill('hunter8'))
})

test('what comes from a file of secrets is masked, with the values that it overrode', (t) => {
  const files = {
    'project/.shoprc': 'a=hunter1\nb=hunter2',
    'project/a': 'hunter3\n',
    'project/run/b': 'hunter4',
  }
  const config = loadIn(t, {
    files,
    env: { SHOP_A_FILE: 'a' },
    sources: [fromEnv(), fromSecretsDir('run'), fromRcFiles()],
  })
  t.deepEqual(config.values, { a: 'hunter3', b: 'hunter4' })
  t.notRegex(JSON.stringify([config, config.explain()]), /hunter/)
})

test('a value is masked when the variable that brings it has a telling name', (t) => {
  const env = { DB_PASSWORD: 'hunter1', PLAIN: 'shown' }
  const files = { 'project/.shoprc': { a: 'x-${DB_PASSWORD}', list: ['@@DB_PASSWORD'], b: '${PLAIN}' } }
  const config = loadIn(t, {
    files,
    env,
    interpolate: true,
    sources: [fromEnvMap({ c: 'DB_PASSWORD' }), fromRcFiles()],
  })
  t.deepEqual(config.toJSON(), { a: MASK, list: [MASK], b: 'shown', c: MASK })
})

test('a secret that a schema moves stays masked', (t) => {
  const schema = z
    .object({ token: z.string() })
    .transform(({ token }) => ({ header: `Bearer ${token}`, other: 'shown' }))
  t.deepEqual(loadIn(t, { schema, env: { SHOP_TOKEN: 'hunter2' } }).toJSON(), {
    header: MASK,
    other: 'shown',
  })
})

test('errors mask secrets, whoever words them', (t) => {
  const env = { SHOP_TOKEN: 'Hunter2' }
  t.deepEqual(problemsIn(t, { defaults: { token: 1 }, env }), [
    `SHOP_TOKEN: token: expected a number, got ${MASK}`,
  ])
  t.deepEqual(problemsIn(t, { defaults: { db: {} }, env: { SHOP_DB: '{"pin": "hunter2"' } }), [
    'SHOP_DB: db: expected an object, got other or invalid JSON',
  ])
  t.deepEqual(
    problemsIn(t, { env, schema: v.object({ token: v.pipe(v.string(), v.toLowerCase(), v.uuid()) }) }),
    [`SHOP_TOKEN: token: Invalid UUID: Received ${MASK}`],
  )
  const schema = z
    .object({ token: z.string() })
    .refine(() => false, { error: ({ input }) => `bad: ${input.token}` })
  t.deepEqual(problemsIn(t, { env, schema }), [`bad: ${MASK}`])
})

test('a message stays on one line, and cannot steer a terminal', (t) => {
  const [message] = problemsIn(t, {
    defaults: { a: 1 },
    files: { 'project/.shoprc': { 'x\n\u001b[2J': 1 } },
    unknownKeys: 'error',
  })
  t.is(message, '.shoprc:2: unknown key "x\\u000a\\u001b[2J"')
})

test('a piece of a secret is masked too', (t) => {
  const parsing = z.object({ token: z.string().transform((text) => JSON.parse(text)) })
  const listing = v.object({ urls: v.array(v.pipe(v.string(), v.email())) })
  const env = { SHOP_TOKEN: 'hunter2-and-a-long-tail-to-it', SHOP_URLS: 'pg://me:hunt,er2@db/shop' }
  for (const schema of [parsing, listing]) t.notRegex(problemsIn(t, { schema, env }).join(), /hunt|er2/)
})
