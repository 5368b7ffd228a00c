// A user's source can do what a built-in one can.
import test from 'ava'
import { readFileSync } from 'node:fs'
import {
  fromArgs,
  fromDirectory,
  fromDotenv,
  fromEnv,
  fromFile,
  fromSecretsDir,
  load,
  watch,
} from 'rcascade/load'
import { describe } from 'rcascade/manage'
import * as v from 'valibot'
import { z } from 'zod'
import { loadIn, placesOf, problemsIn, valuesIn } from '../helpers/load'
import { sandbox } from '../helpers/sandbox'
import { writingScene } from '../helpers/write'

const vault = (texts, more) => ({
  name: 'vault',
  read: () => [{ entries: Object.entries(texts).map(([name, text]) => ({ name, text })), ...more }],
})
const ownFile = (path, options) => ({ name: 'own', read: ({ readFile }) => readFile(path, options) })
const ownEnv = (options) => ({
  name: 'env',
  read({ name: app, env }) {
    const entries = Object.entries(env).map(([name, text]) => ({ name, text, origin: { kind: 'env', name } }))
    return [{ entries, prefix: `${app}_`, ...options }]
  },
})
const defaults = { port: 1, logLevel: 'info', db: { host: '', password: '', ssl: false }, tags: [''] }

test('entries find their keys in any spelling, and get their types', (t) => {
  const texts = {
    SHOP_PORT: '81',
    'log-level': 'debug',
    DB_HOST: 'h',
    'db/ssl': 'yes',
    'tags.0': 'a',
    gone: undefined,
  }
  const config = loadIn(t, { defaults, sources: [vault(texts)] })
  t.deepEqual(config.values, {
    port: 81,
    logLevel: 'debug',
    db: { host: 'h', password: '', ssl: true },
    tags: ['a'],
  })
  t.deepEqual(placesOf(config, 'db.host'), ['DB_HOST', 'defaults'])
})

test('a bad entry is named, and a secret one is masked', (t) => {
  t.deepEqual(problemsIn(t, { defaults, sources: [vault({ PORT: 'x', TAGS: 5 }, { secret: true })] }), [
    "TAGS: an entry's text must be a string",
    'PORT: port: expected a number, got [secret]',
  ])
  const source = {
    name: 'v',
    read: () => [
      {
        entries: [
          { name: 'pin', text: '1', secret: true },
          { name: 'on', text: '1' },
        ],
      },
    ],
  }
  t.deepEqual(loadIn(t, { sources: [source] }).toJSON(), { pin: '[secret]', on: '1' })
})

for (const [title, declared] of Object.entries({
  defaults: { defaults: { ...defaults, license: '' } },
  zod: { schema: z.object({ port: z.number(), license: z.string(), db: z.object({ host: z.string() }) }) },
  valibot: {
    schema: v.object({ port: v.number(), license: v.string(), db: v.object({ host: v.string() }) }),
  },
})) {
  test(`${title}: fromEnv can be written by hand, with _FILE and Kubernetes' variables`, (t) => {
    const env = {
      shop_port: '81',
      SHOP_DB_HOST: 'h',
      SHOP_LICENSE_FILE: 'license',
      SHOP_LOG_LEVEL: '',
      SHOP_MQ_SERVICE_HOST: '10.0.0.1',
      SHOP_MQ_SERVICE_PORT: '1',
      SHOP_MQ_PORT: 'tcp://10.0.0.1:1',
      OTHER: 'x',
    }
    const [own, builtIn] = [ownEnv, fromEnv].map((make) =>
      loadIn(t, {
        ...declared,
        env,
        files: { 'project/license': 'abc\n' },
        sources: [make({ empty: 'unset' })],
      }),
    )
    t.like(own.values, { port: 81, license: 'abc', db: { host: 'h' } })
    t.deepEqual([own.explain(), own.warnings], [builtIn.explain(), []])
  })
}

test('under valibot, _FILE is a path where the schema has that key', (t) => {
  const env = { SHOP_LOG_FILE: 'out.log' }
  t.deepEqual(valuesIn(t, { env, schema: v.object({ log: v.object({ file: v.string() }) }) }), {
    log: { file: 'out.log' },
  })
  t.deepEqual(valuesIn(t, { env, schema: v.object({ log: v.optional(v.string()), logFile: v.string() }) }), {
    logFile: 'out.log',
  })
})

test("a built-in source's read still gives data", (t) => {
  const seen = []
  const spying = (source) => ({
    ...source,
    read: (context) => source.read(context).filter((layer) => seen.push(layer.data)),
  })
  const sources = [fromArgs(), fromEnv(), fromDotenv(), fromSecretsDir('s')].map(spying)
  const files = { 'project/.env': 'SHOP_DB_SSL=1', 'project/s/db_password': 'p' }
  const config = loadIn(t, { defaults, sources, files, env: { SHOP_DB_HOST: 'h' }, args: ['--port=2', 'go'] })
  t.deepEqual(seen, [
    { db: { password: 'p' } },
    { db: { ssl: '1' } },
    {},
    { db: { host: 'h' } },
    { port: '2' },
  ])
  t.deepEqual([config.values.port, config.args], [2, ['go']])
})

test('readFile gives formats, lines, $extends and interpolation, as fromFile does', (t) => {
  const files = { 'project/a.yaml': '$extends: b.toml\nport: ${N}', 'project/b.toml': '\nlogLevel = 1.10' }
  for (const source of [ownFile('a.yaml'), fromFile('a.yaml')]) {
    const config = loadIn(t, { defaults, files, env: { N: '2' }, interpolate: true, sources: [source] })
    t.like(config.values, { port: 2, logLevel: '1.10' })
    t.deepEqual(placesOf(config, 'logLevel'), ['project/b.toml:2', 'defaults'])
  }
})

test('readFile runs code, and passes over a missing file, only if asked', (t) => {
  const files = { 'project/a.cjs': 'module.exports = { port: 2 }' }
  t.deepEqual(problemsIn(t, { files, sources: [ownFile('a.cjs'), ownFile('b.json')] }), [
    'b.json: no such file',
    'a.cjs: is code, which runs only from a path that the program names',
  ])
  t.deepEqual(
    valuesIn(t, {
      files,
      sources: [ownFile('a.cjs', { code: true }), ownFile('b.json', { optional: true })],
    }),
    { port: 2 },
  )
})

test('a file from readFile is cached and watched', async (t) => {
  const scene = sandbox(t, { files: { 'project/a.json': { port: 1 } } })
  const options = { ...scene, sources: [ownFile('a.json')], cache: new Map() }
  load('shop', options)
  const changed = new Promise((resolve) => {
    const watcher = watch('shop', { ...options, interval: 10, onChange: ({ values }) => resolve(values) })
    t.teardown(watcher.close)
  })
  scene.write({ 'project/a.json': { port: 22 } })
  t.deepEqual([await changed, load('shop', options).values], [{ port: 22 }, { port: 1 }])
})

test('set creates and edits a file from readFile', async (t) => {
  const { set, scene } = writingScene(t, {
    defaults,
    sources: [ownFile('a.yaml', { optional: true })],
    scope: 'project',
  })
  await set('port', '2')
  await set('db.host', 'h')
  t.is(readFileSync(scene.path('project/a.yaml'), 'utf8'), 'port: 2\ndb:\n  host: h\n')
})

test('set finds the variable of a key that only valibot declares', async (t) => {
  const schema = v.object({ db: v.object({ host: v.string() }) })
  const files = { 'project/.env': 'SHOP_DB_HOST=a\n' }
  const { set, text } = writingScene(t, { schema, files, sources: [fromDotenv()], scope: 'project' })
  await set('db.host', 'b')
  t.is(text('project/.env'), 'SHOP_DB_HOST=b\n')
})

test('spell tells the error and describe how a key is set', (t) => {
  const sources = [
    { ...vault({}), spell: (path) => [path.join('_').toUpperCase()] },
    ownFile('a.json', { optional: true }),
  ]
  const schema = z.object({ pin: z.string() })
  t.deepEqual(problemsIn(t, { schema, sources }), ['pin: not set. Set PIN or pin in a.json'])
  t.is(describe('shop', { ...sandbox(t), schema, sources })[0].variable, 'PIN')
})

test("a user's format keeps its rank above the built-in ones, though one of its name is shipped", (t) => {
  const files = { 'project/c/a.yml': 'by: yml', 'project/c/a.mts': 'mts', 'project/c/a.json': 'json' }
  const own = (text) => ({ by: text })
  t.is(valuesIn(t, { files, formats: { mts: own, json: own }, sources: [fromDirectory('c')] }).by, 'mts')
})

test('entries of another form are refused', (t) => {
  const giving = (entries) => problemsIn(t, { sources: [{ name: 'vault', read: () => [{ entries }] }] })
  t.deepEqual(giving([['PORT', '2']]), ['vault: an entry is { name, text }'])
  t.deepEqual(giving({ PORT: '2' }), ['vault: entries must be a list of { name, text }'])
})

test("a name that nests below the app's own gets a warning", (t) => {
  const { warnings } = loadIn(t, { defaults, sources: [vault({ 'shop/db/host': 'h' })] })
  t.regex(warnings[0].message, /^shop\/db\/host: sets a key inside "shop"/)
})

test('set warns where a source has moved the keys of its file', async (t) => {
  const read = ({ readFile }) => readFile('a.json').map((layer) => ({ ...layer, data: layer.data.shop }))
  const files = { 'project/a.json': { shop: { port: 2 } } }
  const { set, warnings } = writingScene(t, {
    defaults,
    files,
    sources: [{ name: 'own', read }],
    scope: 'project',
  })
  await set('port', '5')
  t.deepEqual(warnings, [
    'a.json: port: has no effect here, since its source does not give this key of the file',
  ])
})
