import test from 'ava'
import { ConfigError, fromEnvJson, fromValues, is, load, loadAsync } from 'rcascade/load'
import { z } from 'zod'
import { loadIn, placesOf, problemsIn, shortened, valuesIn } from '../helpers/load'
import { linkPackages, runNode, sandbox } from '../helpers/sandbox'

const defaults = { port: 3000, db: { host: 'localhost', ssl: false }, tags: ['a'] }

test('flags beat variables, --config, the project, home, etc and the defaults', (t) => {
  const config = loadIn(t, {
    defaults,
    files: {
      'etc/shoprc': 'port=1',
      'home/.shoprc': 'port: 2',
      'project/.shoprc': '{"port": 3}',
      'project/x.toml': 'port=4',
    },
    env: { SHOP_PORT: '5' },
    args: ['serve', '--port', '6', '--config', 'x.toml'],
  })
  t.deepEqual(config.values, { ...defaults, port: 6 })
  t.deepEqual(placesOf(config, 'port'), [
    ...[
      '--port',
      'SHOP_PORT',
      'project/x.toml:1',
      'project/.shoprc:1',
      'home/.shoprc:1',
      'etc/shoprc:1',
      'defaults',
    ],
  ])
  t.deepEqual(
    config.explain('port').overridden.map(({ value }) => value),
    [5, 4, 3, 2, 1, 3000],
  )
  t.deepEqual(config.configs.map(shortened), [
    'etc/shoprc',
    'home/.shoprc',
    'project/.shoprc',
    'project/x.toml',
  ])
  t.deepEqual(config.args, ['serve'])
})

test('values are a frozen copy; instances pass by reference, unfrozen', (t) => {
  class Pool {
    self = this
  }
  const mine = { ...structuredClone(defaults), pool: new Pool() }
  const values = valuesIn(t, { defaults: mine, env: { SHOP_DB_HOST: 'h' } })
  t.deepEqual([values, values.db, values.tags, values.pool, mine.db].map(Object.isFrozen), [
    true,
    true,
    true,
    false,
    false,
  ])
  t.is(values.pool, mine.pool)
  t.is(mine.db.host, 'localhost')
})

test('no key is reserved', (t) => {
  const data = { _: 1, config: 2, configs: 3, get: 4, values: 5, constructor: { a: 6 }, toString: 7 }
  t.deepEqual(valuesIn(t, { files: { 'project/.shoprc': data } }), data)
})

test('get and has take dotted paths and lists of keys', (t) => {
  const { get, has } = loadIn(t, { defaults: { ...defaults, 'a.b': { c: 1 }, none: null } })
  t.deepEqual(
    [get('db.host'), get(['tags', 0]), get('tags.0'), get(['a.b', 'c']), get('a.b.c'), get('none')],
    ['localhost', 'a', 'a', 1, 1, null],
  )
  t.deepEqual(['db.ssl', 'none', 'db.nope', 'db.host.length', 'toString'].map(has), [
    true,
    true,
    false,
    false,
    false,
  ])
  t.throws(() => get('db.nope'), { instanceOf: ConfigError, message: 'db.nope: is not set' })
})

test('read checks and converts one value', (t) => {
  const config = loadIn(t, { env: { SHOP_N: '5', SHOP_ON: 'yes', SHOP_IDS: '1, 2', SHOP_BY__A: '1.5' } })
  t.deepEqual(
    [
      config.read('n', is.int),
      config.read('n', is.string),
      config.read('on', is.boolean),
      config.read('ids', is.list(is.int)),
    ],
    [5, '5', true, [1, 2]],
  )
  t.deepEqual(config.read('by', is.dict(is.number)), { a: 1.5 })
  t.is(config.read('n', BigInt), 5n)
  t.is(config.read('absent', z.number().default(7)), 7)
  t.deepEqual(config.tryRead('n', z.coerce.number()), { ok: true, value: 5 })
})

test('a failed read names the origin', (t) => {
  const config = loadIn(t, { files: { 'project/.shoprc.yaml': 'n: 1\nids:\n  - 1\n  - 1.5\n  - x' } })
  const failure = (path, reader) => config.tryRead(path, reader).error.message
  t.is(
    failure('ids', is.list(is.int)),
    '.shoprc.yaml:4: ids.1: expected a whole number, got 1.5\n.shoprc.yaml:5: ids.2: expected a whole number, got "x"',
  )
  t.is(failure('n', is.string), '.shoprc.yaml:1: n: expected text, got 1')
  t.is(failure('absent', is.string), 'absent: is not set')
  t.is(failure('absent', String), 'absent: is not set')
  t.is(
    failure('n', (value) => new URL(value)),
    '.shoprc.yaml:1: n: Invalid URL',
  )
  t.throws(() => config.read('n', is.boolean), { instanceOf: ConfigError })
})

test('flat gives the leaves, and toEnv carries the values to another load', (t) => {
  const config = loadIn(t, { defaults: { ...defaults, empty: {}, token: 'hunter2' } })
  t.deepEqual(config.flat(), {
    port: 3000,
    'db.host': 'localhost',
    'db.ssl': false,
    tags: ['a'],
    empty: {},
    token: 'hunter2',
  })
  t.deepEqual(valuesIn(t, { env: { ALL: config.toEnv() }, sources: [fromEnvJson('ALL')] }), config.values)
})

test('the environment is the option, else NODE_ENV, else the default', (t) => {
  const env = { NODE_ENV: 'test' }
  const chosen = [{ env, environment: 'qa' }, { env }, {}, { defaultEnvironment: 'production' }].map(
    (setup) => loadIn(t, setup).environment,
  )
  t.deepEqual(chosen, ['qa', 'test', 'development', 'production'])
})

const LISTS = [fromValues({ a: [{ y: 3 }], b: [3] }), fromValues({ a: [{ x: 1 }, { x: 2 }], b: [1, 2] })]
for (const [arrays, expected] of [
  [undefined, { a: [{ y: 3 }], b: [3] }],
  ['append', { a: [{ x: 1 }, { x: 2 }, { y: 3 }], b: [1, 2, 3] }],
  ['by-index', { a: [{ x: 1, y: 3 }, { x: 2 }], b: [3, 2] }],
  [{ b: 'append' }, { a: [{ y: 3 }], b: [1, 2, 3] }],
]) {
  test(`arrays: ${JSON.stringify(arrays)}`, (t) =>
    t.deepEqual(valuesIn(t, { sources: LISTS, arrays }), expected))
}

test('an item of an appended list is traced to its own file and line', (t) => {
  const files = { 'home/.shoprc': 'tags:\n  - b\n  - c', 'project/.shoprc': '\ntags[] = d' }
  const config = loadIn(t, { defaults, files, arrays: 'append' })
  t.deepEqual(
    [0, 1, 2, 3].map((index) => placesOf(config, ['tags', index])),
    [['defaults'], ['home/.shoprc:2'], ['home/.shoprc:3'], ['project/.shoprc:2']],
  )
})

test("a user's source gets the context, and its earlier layer wins", (t) => {
  const read = ({ name, hostname, instance, environment }) => [
    { data: { port: '1', skipped: undefined }, origin: { kind: 'vault', name: 'first' } },
    {
      data: { port: 2, who: [name, hostname, instance, environment] },
      origin: { kind: 'vault', name: 'second' },
    },
  ]
  const config = loadIn(t, {
    defaults: { port: 0 },
    sources: [{ name: 'vault', read }],
    hostname: 'h',
    instance: 'i',
  })
  t.deepEqual(config.values, { port: 1, who: ['shop', 'h', 'i', 'development'] })
  t.deepEqual(config.explain('port').origin, { kind: 'vault', name: 'first' })
})

test('loadAsync awaits sources and schemas, where load says that it cannot', async (t) => {
  const sources = [
    { name: 'vault', read: async () => [{ data: { a: 1 }, origin: { kind: 'vault', name: 'v' } }] },
  ]
  const schema = z.object({ a: z.number().default(0) }).refine(async () => true)
  t.deepEqual((await loadAsync('shop', { ...sandbox(t), sources, schema })).values, { a: 1 })
  t.deepEqual(problemsIn(t, { sources }), ['the source "vault" is asynchronous; use loadAsync()'])
  t.deepEqual(problemsIn(t, { schema }), ['the schema is asynchronous; use loadAsync()'])
})

test('a source that fails is one problem among the others', async (t) => {
  const sources = [
    { name: 'vault', read: () => Promise.reject(new Error('sealed')) },
    { name: 'lazy', read: () => ({}) },
    fromValues({ port: 'x' }),
  ]
  const { message } = await t.throwsAsync(loadAsync('shop', { ...sandbox(t), defaults, sources }))
  t.is(
    message,
    'values: port: expected a number, got "x"\nlazy: read() must return a list of { data, origin }\nvault: sealed',
  )
})

test('a wrong option is a TypeError', (t) => {
  for (const options of [
    { arrays: 'concat' },
    { unknownKeys: 'warn' },
    { schema: {} },
    { sources: [fromValues] },
    { extensions: ['xml'] },
  ]) {
    t.throws(() => loadIn(t, options), { instanceOf: TypeError, message: /^load\(\): / })
  }
  t.throws(() => load({ defaults }), { message: /name must be a string/ })
})

function runLoad(t, setup, script) {
  const scene = sandbox(t, setup)
  linkPackages(scene.root, 'rcascade')
  scene.write({
    'main.cjs': `const config = require('rcascade/load').load('zshop', { defaults: { port: 1 } }); ${script}`,
  })
  return runNode(scene, [scene.path('main.cjs'), ...scene.args])
}

test("without options it reads the process's context, warns through it, and can be traced", (t) => {
  const setup = {
    files: { 'home/.zshoprc.yml': 'token: hunter2' },
    env: { ZSHOP_PORT: '2', NODE_DEBUG: 'rcascade' },
    args: ['--prot=3'],
  }
  const { stdout, stderr } = runLoad(t, setup, 'console.log(config)')
  t.is(stdout, "{ port: 2, token: '[secret]', prot: 3 }\n")
  t.regex(stderr, /\[RCASCADE_UNKNOWN_KEY\] Warning: --prot: unknown key "prot"; did you mean "port"\?/)
  t.regex(stderr, /read {4}.*\.zshoprc\.yml\n[^]*port = 2 from ZSHOP_PORT, over defaults/)
  t.notRegex(stderr, /hunter|\.toml/)
})

test('a JSON rc file needs no chunk', (t) => {
  const script = `console.log(Object.keys(require.cache).map((path) => path.split('/').pop()).join())`
  t.is(
    runLoad(t, { files: { 'project/.zshoprc': { port: 2 } } }, script).stdout,
    'main.cjs,load.js,node.js\n',
  )
})
