import test from 'ava'
import { execFile, spawnSync } from 'node:child_process'
import { chmodSync, chownSync, cpSync, readdirSync, statSync } from 'node:fs'
import { promisify } from 'node:util'
import { fromDotenv, fromRcFiles, load } from 'rcascade/load'
import { describe, set, setSync, unsetSync, update, updateSync } from 'rcascade/manage'
import { z } from 'zod'
import { checkout, linkPackages, sandbox } from '../helpers/sandbox'
import { writingScene } from '../helpers/write'

const sceneOf = (t, setup, rest) => {
  const { scene, text } = writingScene(t, setup)
  return { scene, text, options: { ...scene, onWarning() {}, ...rest } }
}

test('several keys are written together, or not at all', async (t) => {
  const { options, text } = sceneOf(t, {}, { defaults: { user: '', db: { port: 1 } } })
  await t.throwsAsync(set('shop', { user: 'a', 'db.port': 'x' }, options), {
    message: /db\.port: expected a number/,
  })
  t.is(text('home/.shoprc'), undefined)
  t.like(await set('shop', { user: 'a', 'db.port': '2' }, options), { changed: true })
  t.deepEqual(JSON.parse(text('home/.shoprc')), { user: 'a', db: { port: 2 } })
  await t.throwsAsync(set('shop', { user: undefined }, options), { instanceOf: TypeError })
})

test('several keys are checked together, and go to one file', async (t) => {
  const schema = z.object({ min: z.number(), max: z.number() }).refine(({ min, max }) => min < max)
  const files = { 'home/.config/shop/config': 'min = 1\n', 'home/.shoprc': 'max = 2\n' }
  const { options, text } = sceneOf(t, { files }, { schema })
  await t.throwsAsync(set('shop', 'min', 5, options))
  await set('shop', { min: 5, max: 6 }, options)
  t.deepEqual([text('home/.config/shop/config'), text('home/.shoprc')], ['min = 1\n', 'max = 6\nmin = 5\n'])
})

test("update gets the file's value in its type, else the default, and never a higher source's", async (t) => {
  const files = { 'home/.shoprc': 'runs = 1\n' }
  const defaults = { runs: 0, tags: ['a'] }
  const { options, text } = sceneOf(t, { files, env: { SHOP_RUNS: '50', SHOP_TAGS: 'x' } }, { defaults })
  await update('shop', 'runs', async (runs) => runs + 1, options)
  await update('shop', 'tags', (tags) => (tags.push('b'), tags), options)
  t.deepEqual([text('home/.shoprc'), defaults.tags], ['runs = 2\ntags[] = a\ntags[] = b\n', ['a']])
  await update('shop', 'tags', () => undefined, options)
  t.is(text('home/.shoprc'), 'runs = 2\n')
})

test('update keeps references as they are, and repeats no appended default', async (t) => {
  const setup = { files: { 'home/.shoprc': '{"a": ["${TOKEN}"]}' }, env: { TOKEN: 'hunter2' } }
  const { options, text } = sceneOf(t, setup, {
    interpolate: true,
    arrays: 'append',
    defaults: { a: [''], b: ['x'] },
  })
  for (const key of ['a', 'b']) await update('shop', key, (items) => [...items, '${new}'], options)
  t.deepEqual(JSON.parse(text('home/.shoprc')), { a: ['${TOKEN}', '$${new}'], b: ['$${new}'] })
})

test("a schema's default starts only the first of the lists that are appended", async (t) => {
  const schema = z.object({ p: z.array(z.string()).default(['core']).meta({ merge: 'append' }) })
  const { options } = sceneOf(t, {}, { schema })
  for (const scope of ['user', 'project'])
    await update('shop', 'p', (p) => [...p, scope], { ...options, scope })
  t.deepEqual(load('shop', options).values.p, ['core', 'user', 'project'])
})

test('update writes no expanded variable into a .env file', async (t) => {
  const setup = { files: { 'project/.env': 'SHOP_A=${TOKEN},b' }, env: { TOKEN: 'hunter2' } }
  const { options } = sceneOf(t, setup, {
    scope: 'project',
    defaults: { a: [''] },
    sources: [fromDotenv('.env', { expand: true })],
  })
  await t.throwsAsync(
    update('shop', 'a', (items) => [...items, 'c'], options),
    { message: /refers to a variable/ },
  )
})

test('update counts in ini where a default is a number, and else warns', async (t) => {
  const codes = []
  const { options, text } = sceneOf(
    t,
    { files: { 'home/.shoprc': 'a = 1\n' } },
    { onWarning: ({ code }) => codes.push(code) },
  )
  await update('shop', 'a', (a) => a + 1, { ...options, rc: true, defaults: { a: 0 } })
  await update('shop', 'b', (b = 0) => b + 1, options)
  t.deepEqual([text('home/.shoprc'), codes], ['a = 2\nb = 1\n', ['RCASCADE_TYPE']])
})

test('update leaves the items that it keeps as they are written', async (t) => {
  const { options, text } = sceneOf(t, { files: { 'home/.shoprc.toml': 'a = [2026-01-31, 1.10]\n' } })
  await update('shop', 'a', (items) => [...items, 1], options)
  t.is(text('home/.shoprc.toml'), 'a = [2026-01-31, 1.10, 1]\n')
})

test('what the function throws comes through, and leaves no lock', async (t) => {
  const { options, scene } = sceneOf(t)
  const failing = () => JSON.parse('{')
  await t.throwsAsync(update('shop', 'a', failing, options), { instanceOf: SyntaxError })
  t.throws(() => updateSync('shop', 'a', async () => 1, options), { message: /use update\(\)/ })
  t.deepEqual(readdirSync(scene.home), [])
})

test('twenty processes that each append an item keep all twenty', async (t) => {
  const scene = sandbox(t)
  linkPackages(scene.root, 'rcascade')
  const items = Array.from({ length: 20 }, (_each, index) => index)
  const scriptFor = (item) =>
    `require('rcascade/manage').${item % 2 ? 'update' : 'updateSync'}('shop', 'items', (old = []) => [...old, ${item}], { etc: '' })`
  await Promise.all(
    items.map((item) =>
      promisify(execFile)(process.execPath, ['-e', scriptFor(item)], {
        cwd: scene.cwd,
        env: { HOME: scene.home },
      }),
    ),
  )
  t.deepEqual(
    load('shop', scene).values.items.toSorted((one, other) => one - other),
    items,
  )
})

test('the synchronous twins have written when they return', (t) => {
  const { options } = sceneOf(t, {}, { defaults: { a: 0, b: 0 } })
  t.like(setSync('shop', { a: '1', b: '1' }, options), { changed: true })
  updateSync('shop', 'a', (a) => a + 1, options)
  unsetSync('shop', 'b', options)
  t.deepEqual(load('shop', options).values, { a: 2, b: 0 })
  t.throws(() => setSync('shop', 'a', 'x', options), { name: 'ConfigError' })
  const sources = [{ name: 'late', read: async () => [] }, fromRcFiles()]
  t.throws(() => setSync('shop', 'a', 1, { ...options, sources }), {
    name: 'ConfigError',
    message: /asynchronous/,
  })
})

const asRoot = process.geteuid?.() === 0 ? test : test.skip
const USER = 54321

asRoot("what root makes in a user's home folder is that user's", async (t) => {
  const { options, scene } = sceneOf(t)
  chownSync(scene.home, USER, USER)
  await set('shop', 'a', 1, { ...options, file: '~/.config/shop/config' })
  await set('shop', 'a', 1, { ...options, scope: 'system' })
  const owners = ['home/.config', 'home/.config/shop', 'home/.config/shop/config', 'etc/shoprc'].map(
    (path) => statSync(scene.path(path)).uid,
  )
  t.deepEqual(owners, [USER, USER, USER, 0])
})

asRoot('a lock that root has left is named, unless it is empty', (t) => {
  const scene = sandbox(t, { files: { 'home/.shoprc.lock/': '' } })
  cpSync(`${checkout}/dist`, scene.path('dist'), { recursive: true })
  chmodSync(scene.root, 0o755)
  chownSync(scene.home, USER, USER)
  const script = `const { setSync } = require('../dist/manage.js'); process.setuid(${USER})
    try { setSync('shop', 'a', Math.random(), { etc: '' }) } catch (error) { console.log(error.message) }`
  const said = () =>
    spawnSync(process.execPath, ['-e', script], {
      cwd: scene.cwd,
      env: { HOME: scene.home },
      encoding: 'utf8',
    }).stdout
  t.is(said(), '')
  scene.write({ [`home/.shoprc.lock/1@other.${'0'.repeat(36)}`]: '' })
  t.regex(said(), /\.shoprc\.lock: is a lock that cannot be removed/)
})

const SCHEMA = z.object({
  port: z.number().default(80).describe('The port to listen on'),
  db: z.object({
    'a.b': z.boolean().default(true),
    hosts: z.array(z.object({ name: z.string() })).default([{ name: 'x' }]),
  }),
  token: z.string().default('hunter2'),
})
for (const [format, mark] of [
  ['yaml', /^# /gm],
  ['toml', /^# /gm],
  ['jsonc', /^ {2}\/\/ /gm],
]) {
  test(`the ${format} template sets nothing, and the defaults once it is uncommented`, (t) => {
    const template = describe('shop', { schema: SCHEMA }, format)
    const valuesOf = (text) =>
      load('shop', sandbox(t, { files: { [`home/.shoprc.${format}`]: text } })).values
    t.deepEqual(valuesOf(template), {})
    t.deepEqual(valuesOf(template.replace(mark, '')), {
      port: 80,
      db: { 'a.b': true, hosts: [{ name: 'x' }] },
      token: '',
    })
    t.regex(template, /The port to listen on/)
  })
}
