import test from 'ava'
import { type } from 'arktype'
import { symlinkSync } from 'node:fs'
import {
  fromArgs,
  fromDirectory,
  fromDotenv,
  fromEnv,
  fromFile,
  fromProject,
  fromRcFiles,
  fromSections,
} from 'rcascade/load'
import { cosmiconfig, nodeConfig } from 'rcascade/presets'
import * as v from 'valibot'
import { z } from 'zod'
import { writingScene } from '../helpers/write'

const defaults = { port: 1, name: '', logLevel: 'info', db: { host: '', ssl: false }, tags: ['a'] }

test('each scope gets a new file that a load reads', async (t) => {
  const shop = writingScene(t)
  t.deepEqual(await shop.set('db.host', 'h'), {
    file: shop.scene.path('home/.shoprc'),
    changed: true,
    overriddenBy: undefined,
  })
  await shop.set('a', 1, { scope: 'project' })
  await shop.set('b.c', 'x', { scope: 'system', format: 'ini' })
  t.is(shop.text('home/.shoprc'), '{\n  "db": {\n    "host": "h"\n  }\n}\n')
  t.is(shop.text('etc/shoprc'), '[b]\nc = x\n')
  t.deepEqual(shop.values(), { db: { host: 'h' }, a: 1, b: { c: 'x' } })
  t.like(await shop.set('db.host', 'h'), { changed: false })
  t.deepEqual(shop.warnings, [])
})

test('the file that sets the key is edited, else the highest of the scope', async (t) => {
  const files = {
    'home/.config/shop/config.yaml': 'port: bad\n',
    'home/.shoprc': 'a = 1\n',
    '.shoprc.toml': '',
  }
  const shop = writingScene(t, { files, defaults })
  await shop.set('port', '2')
  await shop.set('name', 'n')
  await shop.set('name', 'p', { scope: 'project' })
  t.deepEqual(Object.keys(files).map(shop.text), ['port: 2\n', 'a = 1\nname = n\n', 'name = "p"\n'])
})

test("a home file that the upward search finds is not the project's", async (t) => {
  const shop = writingScene(t, { files: { 'home/.shoprc': 'a = 1', 'home/site/': '' } })
  const { path } = shop.scene
  symlinkSync('home', path('linked'))
  for (const home of [path('home'), path('linked')])
    t.like(await shop.unset('a', { scope: 'project', home, cwd: path('home/site') }), {
      file: path('home/site/.shoprc'),
    })
})

test('a base, a shipped file and a map of variables are not edited', async (t) => {
  const files = {
    'project/.shoprc': '{ "$extends": "./base.json" }',
    'project/base.json': '{ "a": 1 }',
    'project/node_modules/shop/defaults.json': '{ "b": 1 }',
    'project/config/default.json': '{}',
    'project/config/custom-environment-variables.json': '{ "c": "C" }',
  }
  const shop = writingScene(t, {
    files,
    scope: 'project',
    sources: [fromRcFiles(), fromFile('node_modules/shop/defaults.json')],
  })
  await shop.set('a', 2)
  await shop.set('b', 2)
  t.is(shop.text('project/.shoprc'), '{ "$extends": "./base.json", "a": 2, "b": 2 }')
  t.is((await shop.set('c', 2, nodeConfig())).file, shop.scene.path('project/config/default.json'))
})

test('a key goes where its source reads it', async (t) => {
  const files = {
    'project/package.json': '{"name":"x","shop":{"a":1}}',
    'project/all.yml': 'default:\n  a: 1\nqa:\n  b: 1\n',
    'project/parts/db.ini': 'host = a\n',
    'project/parts/web.ini': '',
  }
  const shop = writingScene(t, { files, scope: 'project' })
  await shop.set('b', 2, { sources: [fromProject()] })
  await shop.set('a', 2, { sources: [fromSections('all.yml')], environment: 'qa' })
  await shop.set('db.user', 'u', { sources: [fromDirectory('parts', { keyed: true })] })
  await shop.set('c', 3, { sources: [fromFile('own.toml', { optional: true })] })
  await shop.set('d', 'x y', { sources: [fromEnv(), fromDotenv()] })
  t.deepEqual([...Object.keys(files), 'project/own.toml', 'project/.env'].map(shop.text), [
    '{"name":"x","shop":{"a":1,"b":2}}',
    'default:\n  a: 2\nqa:\n  b: 1\n',
    'host = a\nuser = u\n',
    '',
    'c = 3\n',
    "SHOP_D='x y'\n",
  ])
  t.deepEqual(shop.warnings, [])
})

test('under the cosmiconfig preset a new file is YAML', async (t) => {
  const shop = writingScene(t, { ...cosmiconfig(), scope: 'project' })
  await shop.set('db.host', 'h')
  t.is(shop.text('project/.shoprc'), 'db:\n  host: h\n')
})

test('no file is made that no source would read', async (t) => {
  const shop = writingScene(t, { sources: [fromArgs()] })
  t.regex(await shop.refusal(shop.set('a', 1)), /^shop: not written: it reads no user file/)
  await shop.set('a', 1, { file: 'other.json' })
  t.deepEqual(shop.warnings, ['other.json: a: has no effect here, since shop does not read this file'])
})

test('overriddenBy is the origin that still wins', async (t) => {
  const shop = writingScene(t, {
    defaults,
    files: { 'project/.shoprc': '\nname = p\ntags[] = b' },
    env: { SHOP_PORT: 'bad', SHOP_DB: '{"ssl":true}' },
  })
  const winner = async (writing) => (await writing).overriddenBy
  t.deepEqual(await winner(shop.set('name', 'u')), {
    kind: 'file',
    name: shop.scene.path('project/.shoprc'),
    line: 2,
  })
  t.like(await winner(shop.set('port', '2')), { name: 'SHOP_PORT' })
  t.like(await winner(shop.set('db', { host: 'h', ssl: false })), { name: 'SHOP_DB' })
  t.like(await winner(shop.set('logLevel', 'x', { args: ['--log-level=y'] })), { name: '--log-level' })
  t.is(await winner(shop.set('db.host', 'g')), undefined)
  t.is(await winner(shop.set('tags', 'c', { arrays: 'append' })), undefined)
  t.like(await winner(shop.unset('name')), { line: 2 })
  t.is(await winner(shop.unset('name', { scope: 'project' })), undefined)
  await shop.set('tags', 'x,y', { scope: 'project' })
  t.is(await winner(shop.unset('tags.0', { scope: 'project' })), undefined)
  t.like(await winner(shop.unset('tags', { scope: 'project' })), { name: shop.scene.path('home/.shoprc') })
})

test('a real variable overrides a .env file', async (t) => {
  const files = { 'project/.env': 'SHOP_DB_HOST=a # old\n' }
  const shop = writingScene(t, {
    files,
    defaults,
    env: { SHOP_DB__HOST: 'r' },
    sources: [fromDotenv()],
    scope: 'project',
  })
  t.like(await shop.set('db.host', 'b'), { overriddenBy: { name: 'SHOP_DB__HOST' } })
  t.is(shop.text('project/.env'), 'SHOP_DB_HOST=b # old\n')
})

test('text is converted as a load would, and an existing key keeps its spelling', async (t) => {
  const files = { 'home/.shoprc': '{ "log_level": "a", "id": 5, "count": 5 }' }
  const shop = writingScene(t, { files, defaults: { ...defaults, since: new Date(0) } })
  const texts = {
    'log-level': '1',
    port: '80',
    'db.ssl': 'yes',
    tags: 'x,y',
    since: '2026-01-31',
    id: '007',
    count: '6',
    other: '7',
  }
  for (const [key, text] of Object.entries(texts)) await shop.set(key, text, { unknownKeys: 'allow' })
  t.is(
    shop.text('home/.shoprc'),
    '{ "log_level": "1", "id": "007", "count": 6, "port": 80, "db": { "ssl": true }, "tags": ["x", "y"], "since": "2026-01-31", "other": "7" }',
  )
})

const SCHEMAS = {
  zod: z.object({
    port: z.number().max(99),
    token: z.string(),
    db: z.object({ host: z.string(), user: z.string() }),
  }),
  valibot: v.object({
    port: v.pipe(v.number(), v.maxValue(99)),
    token: v.string(),
    db: v.object({ host: v.string(), user: v.string() }),
  }),
  arktype: type({ port: 'number <= 99', token: 'string', db: { host: 'string', user: 'string' } }),
}
for (const [library, schema] of Object.entries(SCHEMAS)) {
  test(`under ${library}, a bad value is refused and a missing key blocks nothing`, async (t) => {
    const shop = writingScene(t, { schema })
    for (const [key, value] of [
      ['port', '100'],
      ['port', 'x'],
      ['port.x', '1'],
      ['token', 5],
      ['db', 'x'],
      ['tokn', 'a'],
    ])
      t.regex(
        await shop.refusal(shop.set(key, value)),
        /^(port|token|db|unknown key "tokn"; did you mean "token")/,
      )
    t.is(shop.text('home/.shoprc'), undefined)
    for (const [key, value] of Object.entries({ 'db.host': '1', token: '007', port: '80', 'db.user': 'u' }))
      await shop.set(key, value)
    t.deepEqual(JSON.parse(shop.text('home/.shoprc')), {
      db: { host: '1', user: 'u' },
      token: '007',
      port: 80,
    })
    t.deepEqual(shop.warnings, [])
  })
}

test('a file keeps what the schema takes in, and a rule over several keys is heard', async (t) => {
  const schema = z
    .object({
      wait: z
        .string()
        .transform((text) => parseInt(text) * 1000)
        .optional(),
      url: z
        .string()
        .transform((text) => new URL(text))
        .optional(),
      hosts: z.array(z.object({ name: z.string() })).optional(),
      min: z.number().default(1),
      max: z.number().default(5),
    })
    .refine(({ min, max }) => min <= max, { path: ['max'], message: 'is below min' })
  const shop = writingScene(t, { schema, format: 'ini' })
  await shop.set('wait', '30s')
  t.regex(await shop.refusal(shop.set('url', 'no')), /Invalid URL/)
  t.regex(await shop.refusal(shop.set('hosts', '[{}]')), /^hosts.0.name: not set/)
  t.is(await shop.refusal(shop.set('max', '0')), 'max: is below min')
  await shop.set('min', '9')
  t.is(shop.text('home/.shoprc'), 'wait = 30s\nmin = 9\n')
  t.regex(shop.warnings.join(), /^max: is below min/)
})

test('a near miss is refused, and another undeclared key gets a warning', async (t) => {
  const shop = writingScene(t, { defaults })
  t.is(await shop.refusal(shop.set('db.hots', 'h')), 'unknown key "db.hots"; did you mean "db.host"?')
  t.is(await shop.refusal(shop.unset('prot')), 'unknown key "prot"; did you mean "port"?')
  t.is(await shop.refusal(shop.set('colour', 'x', { unknownKeys: 'error' })), 'unknown key "colour"')
  await shop.set('colour', 'x')
  t.regex(shop.warnings.join(), /colour: is no declared key/)
})

test('a refused secret is in no message', async (t) => {
  const shop = writingScene(t, { schema: z.object({ token: z.number() }) })
  t.is(await shop.refusal(shop.set('token', 'hunter2')), 'token: expected a number, got [secret]')
})

test('under interpolate and expand a value stays a value', async (t) => {
  for (const options of [{ interpolate: true }, { sources: [fromDotenv('.env', { expand: true })] }]) {
    const shop = writingScene(t, { ...options, env: { X: 'x' }, scope: 'project' })
    for (const value of ['${X}', '$${X} $$ $', "it's ${X}"]) {
      await shop.set('a', value)
      t.deepEqual(shop.values(), { a: value })
    }
  }
})

test('keys with dots, and the keys of a record, are taken as they are', async (t) => {
  const schema = z.object({ env: z.record(z.string(), z.string()) }).loose()
  const shop = writingScene(t, {
    files: { 'home/.shoprc': '{ "a.b": "1", "env": { "PATH": "p" } }' },
    schema,
  })
  for (const key of ['a.b', 'c\\.d', ['e.f'], 'env.path']) await shop.set(key, '2')
  t.deepEqual(shop.values(), { 'a.b': '2', 'c.d': '2', 'e.f': '2', env: { PATH: 'p', path: '2' } })
})

test('a cache is not read, and is cleared', async (t) => {
  const shop = writingScene(t, { cache: new Map() })
  t.deepEqual(shop.values(), {})
  await shop.set('a', 1)
  t.deepEqual(shop.values(), { a: 1 })
})

test('wrong arguments are a TypeError, and values that no file holds are refused', async (t) => {
  const shop = writingScene(t)
  for (const args of [
    ['a', undefined],
    ['', 1],
    ['a..b', 1],
    ['a', 1, { scope: 'global' }],
    ['a', 1, { scope: 'user', file: 'f' }],
  ])
    await t.throwsAsync(shop.set(...args), { instanceOf: TypeError })
  for (const value of [NaN, () => 1, new Map(), [undefined]])
    t.regex(await shop.refusal(shop.set('a', value)), /a file holds text/)
  t.regex(await shop.refusal(shop.set('__proto__.a', 1)), /never read/)
  t.like(await shop.unset('a'), { changed: false })
  t.is(shop.text('home/.shoprc'), undefined)
})

test('an undeclared key is not taken for another that is spelled alike', async (t) => {
  const shop = writingScene(t, { files: { 'home/.shoprc': '{ "alias": { "a": "add", "prod-1": "p" } }' } })
  await shop.set('alias.A', 'all')
  t.like(await shop.unset('alias.prod1'), { changed: false })
  t.deepEqual(shop.values(), { alias: { a: 'add', 'prod-1': 'p', A: 'all' } })
  t.deepEqual(shop.warnings, ['home/.shoprc: alias.A: is a new key, beside "a"'])
})

test('unset removes every spelling of a declared key', async (t) => {
  const shop = writingScene(t, {
    defaults,
    files: { 'home/.shoprc': 'log_level = a\nlogLevel = b\nport = 2\n' },
  })
  await shop.unset('logLevel')
  t.is(shop.text('home/.shoprc'), 'port = 2\n')
})

test("an undeclared key takes the type of the file's old value, whatever overrides that", async (t) => {
  const files = {
    'home/.shoprc': { on: true, v: '10', ratio: 1.5, ports: [1] },
    'project/.shoprc': { on: 'auto', v: 1, n: 1 },
  }
  const shop = writingScene(t, { files })
  for (const [key, text] of Object.entries({ on: 'false', v: '20', n: '2', ratio: '0.50', ports: '80,443' }))
    await shop.set(key, text)
  t.deepEqual(JSON.parse(shop.text('home/.shoprc')), {
    on: false,
    v: '20',
    n: 2,
    ratio: 0.5,
    ports: [80, 443],
  })
})

test('a missing config folder is not made as a file', async (t) => {
  const shop = writingScene(t, { ...nodeConfig(), scope: 'project' })
  t.regex(await shop.refusal(shop.set('a', 1)), /reads no project file/)
})

test('an index is refused where lists are appended', async (t) => {
  const shop = writingScene(t, {
    defaults,
    arrays: 'append',
    files: { 'home/.shoprc': { tags: ['u', 'v'] } },
  })
  for (const write of [() => shop.set('tags.1', 'x'), () => shop.unset('tags.1')])
    t.regex(await shop.refusal(write()), /could mean two items/)
})

test('a value is checked while the tag of its union is missing', async (t) => {
  const store = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('a'), port: z.number() }),
    z.object({ kind: z.literal('b') }),
  ])
  const shop = writingScene(t, { schema: z.object({ store }) })
  t.is(await shop.refusal(shop.set('store.port', 'x')), 'store.port: expected a number, got "x"')
  await shop.set('store.port', '1')
  await shop.set('store.kind', 'a')
  t.deepEqual(shop.values(), { store: { kind: 'a', port: 1 } })
})

test("a package.json in the home folder is not the user's file", async (t) => {
  const files = { 'home/package.json': { shop: { a: 1 } }, 'home/site/': '' }
  const shop = writingScene(t, { files, sources: [fromProject(), fromRcFiles()] })
  t.like(await shop.set('b', 1, { cwd: shop.scene.path('home/site') }), {
    file: shop.scene.path('home/.shoprc'),
  })
})

test('a declared time without a zone stays text in TOML, and so local', async (t) => {
  const shop = writingScene(t, {
    files: { 'home/.shoprc.toml': 'd = 2020-01-01\n' },
    defaults: { d: new Date(0) },
  })
  await shop.set('d', '2026-02-03T10:00')
  t.is(shop.text('home/.shoprc.toml'), 'd = "2026-02-03T10:00"\n')
})
