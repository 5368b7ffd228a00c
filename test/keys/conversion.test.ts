import test from 'ava'
import { fromEnv } from 'rcascade/load'
import { loadIn, placesOf, problemsIn, valuesIn, warningsIn } from '../helpers/load'

for (const [declared, text, expected] of [
  [0, ' -1.5e2 ', -150],
  [0, '0x1F', 31],
  ...['true', 'YES', 'On', '1'].map((word) => [false, word, true]),
  ...['False', 'no', 'OFF', '0'].map((word) => [true, word, false]),
  ['', '0042', '0042'],
  [[], 'a, b', ['a', 'b']],
  [['x'], '', []],
  [[0], '1,2', [1, 2]],
  [[''], '["a,b"]', ['a,b']],
  [{ n: 0, keep: 1 }, '{"N": "2"}', { n: 2, keep: 1 }],
  [null, '5', '5'],
]) {
  test(`${JSON.stringify(text)} over ${JSON.stringify(declared)}`, (t) => {
    t.deepEqual(valuesIn(t, { defaults: { x: declared }, env: { SHOP_X: text } }).x, expected)
  })
}

for (const text of ['abc', ' ', '1,5', '1 2', '8080/tcp', 'NaN', 'Infinity', '1e999', '9007199254740993']) {
  test(`${JSON.stringify(text)} is no number`, (t) => {
    t.deepEqual(problemsIn(t, { defaults: { x: 0 }, env: { SHOP_X: text } }), [
      `SHOP_X: x: expected a number, got "${text}"`,
    ])
  })
}

test('a bad item is named by its index', (t) => {
  t.deepEqual(problemsIn(t, { defaults: { x: [0] }, env: { SHOP_X: '1,b' } }), [
    'SHOP_X: x.1: expected a number, got "b"',
  ])
})

test('declared text stays as typed in YAML and ini', (t) => {
  const files = {
    'project/.shoprc': 'version: 1.10\npin: 0042\nlist: [007, true]',
    'home/.shoprc': 'a=true\nb=null',
  }
  t.deepEqual(valuesIn(t, { files, defaults: { version: '', pin: '', list: [''], a: '', b: '' } }), {
    version: '1.10',
    pin: '0042',
    list: ['007', 'true'],
    a: 'true',
    b: 'null',
  })
})

test('1 in YAML is a boolean where one is declared', (t) => {
  t.true(valuesIn(t, { files: { 'project/.shoprc': 'ssl: 1' }, defaults: { ssl: false } }).ssl)
})

test('keys in files match declared ones, and keep their lines', (t) => {
  const config = loadIn(t, {
    defaults: { myDb: { logLevel: '' } },
    files: { 'project/.shoprc': '\n[MY_DB]\n\nlog-level = x' },
  })
  t.deepEqual(config.values, { myDb: { logLevel: 'x' } })
  t.deepEqual(placesOf(config, 'myDb.logLevel'), ['project/.shoprc:4', 'defaults'])
})

test('of two spellings in one file the exact one counts, and the other gets a warning', (t) => {
  const setup = { defaults: { logLevel: '' }, files: { 'project/.shoprc': 'logLevel=a\nlog_level=b' } }
  t.is(valuesIn(t, setup).logLevel, 'a')
  t.deepEqual(warningsIn(t, setup), ['.shoprc:2: unknown key "log_level"; did you mean "logLevel"?'])
})

test('a variable that fits two paths is an error, unless it is one key', (t) => {
  const defaults = { db: { hostName: '' }, dbHost: { name: '' } }
  const env = { SHOP_DB_HOST_NAME: 'x' }
  t.deepEqual(problemsIn(t, { defaults, env }), [
    'SHOP_DB_HOST_NAME: could mean "db.hostName" or "dbHost.name"; spell the keys as they are declared',
  ])
  t.is(valuesIn(t, { defaults: { ...defaults, dbHostName: '' }, env }).dbHostName, 'x')
})

test('a lower file guides keys and types, but enforces nothing', (t) => {
  const files = {
    'home/.shoprc': { max_age: 1, db: { useSsl: false }, size: 1, ids: [1], n: 1 },
    'project/.shoprc': 'n=2',
  }
  const env = { SHOP_MAX_AGE: '2', SHOP_SIZE: 'large', SHOP_IDS: '3,4' }
  const config = loadIn(t, { files, env, args: ['--db-use-ssl', 'operand'] })
  t.deepEqual(config.values, { max_age: 2, db: { useSsl: true }, size: 'large', ids: [3, 4], n: 2 })
  t.deepEqual(config.args, ['operand'])
})

test('with no type known, a variable stays text unless infer is set', (t) => {
  const env = {
    SHOP_MAX_AGE: '5',
    SHOP_keep_Case: 'true',
    SHOP_A__B_C: '{"n": "1"}',
    SHOP_ID: '12345678901234567890',
    SHOP_PIN: '007',
  }
  t.deepEqual(valuesIn(t, { env }), {
    maxAge: '5',
    keep_Case: 'true',
    a: { bC: '{"n": "1"}' },
    id: env.SHOP_ID,
    pin: '007',
  })
  t.deepEqual(valuesIn(t, { env, sources: [fromEnv({ infer: true })] }), {
    maxAge: 5,
    keep_Case: true,
    a: { bC: { n: '1' } },
    id: env.SHOP_ID,
    pin: '007',
  })
})

test('indexes make one list, which meets the lower one by the array rule', (t) => {
  const defaults = {
    hosts: [
      { name: 'a', port: 1 },
      { name: 'b', port: 2 },
    ],
  }
  const env = { SHOP_HOSTS__1__PORT: '3' }
  t.deepEqual(valuesIn(t, { defaults, env, arrays: 'by-index' }).hosts, [
    { name: 'a', port: 1 },
    { name: 'b', port: 3 },
  ])
  t.deepEqual(problemsIn(t, { defaults, env }), [
    'SHOP_HOSTS__1__PORT: hosts: item 0 is missing, before item 1',
  ])
  const config = loadIn(t, { defaults, env: { ...env, SHOP_HOSTS__0__NAME: 'c', SHOP_HOSTS__0__PORT: '4' } })
  t.deepEqual(config.values.hosts, [{ name: 'c', port: 4 }, { port: 3 }])
  t.deepEqual(placesOf(config, 'hosts.0.name'), ['SHOP_HOSTS__0__NAME'])
})

test('a huge index makes no huge list', (t) => {
  const setup = { defaults: { x: [0] }, env: { SHOP_X__4000000000: '1' }, arrays: 'by-index' }
  t.deepEqual(problemsIn(t, setup), ['SHOP_X__4000000000: x: item 1 is missing, before item 4000000000'])
})
