import test from 'ava'
import { parseEnv } from 'node:util'
import {
  fromDotenv,
  fromEnv,
  fromEnvJson,
  fromEnvMap,
  fromRcFiles,
  fromSecretsDir,
  load,
} from 'rcascade/load'
import { loadIn, placesOf, problemsIn, shortened, valuesIn, warningsIn } from '../helpers/load'
import { sandbox } from '../helpers/sandbox'

test('an app answers to its name in any case, and with underscores', (t) => {
  const env = { MY_APP_A: '1', 'my-app_b': '2', My_App_c__d: '3', MY_APPLE_E: '4' }
  t.deepEqual(load('my-app', sandbox(t, { env })).values, { a: '1', b: '2', c: { d: '3' } })
})

test('a prefix of its own, or none', (t) => {
  const setup = {
    defaults: { port: 0 },
    env: { X_PORT: '1', PORT: '2', OTHER: '3', SHOP_PORT: '4', CERT_FILE: 'absent' },
  }
  for (const [prefix, port] of Object.entries({ X: 1, X_: 1, '': 2 })) {
    t.deepEqual(valuesIn(t, { ...setup, sources: [fromEnv({ prefix })] }), { port })
  }
})

test('two variables for one key get a warning', (t) => {
  t.deepEqual(warningsIn(t, { env: { SHOP_A: '1', shop_a: '2' } }), [
    'SHOP_A: ignored, since shop_a also sets a',
  ])
})

test('_FILE reads the value from a file, unless that is itself a key', (t) => {
  const setup = { files: { 'project/pw': 'hunter2\r\n' }, env: { SHOP_DB__PASSWORD_FILE: 'pw' } }
  t.deepEqual(valuesIn(t, setup), { db: { password: 'hunter2' } })
  t.deepEqual(valuesIn(t, { ...setup, defaults: { db: { passwordFile: '' } } }), {
    db: { passwordFile: 'pw' },
  })
  t.deepEqual(problemsIn(t, { env: setup.env }), [
    'SHOP_DB__PASSWORD_FILE: a name that ends in _FILE gives the file to read the value from: no such file',
  ])
})

const DOTENV = '# SHOP_PORT=0\nexport SHOP_NOTE="a\nSHOP_PORT=9"\nSHOP_PORT=1 # note\nHOST=db\nSHOP_TAGS=a\n'

test('.env maps as variables do, with lines, and feeds interpolation', (t) => {
  const files = { 'project/.env': DOTENV, 'project/.shoprc': 'url=${HOST}' }
  const config = loadIn(t, {
    files,
    defaults: { port: 0 },
    interpolate: true,
    sources: [fromRcFiles(), fromDotenv('.env')],
  })
  t.deepEqual(config.values, { port: 1, note: 'a\nSHOP_PORT=9', tags: 'a', url: 'db' })
  t.deepEqual(placesOf(config, 'port'), ['project/.env:4', 'defaults'])
  t.deepEqual(config.configs.map(shortened), ['project/.env', 'project/.shoprc'])
  t.is(process.env.SHOP_PORT, undefined)
})

for (const [order, sources] of Object.entries({
  alone: [fromDotenv()],
  'above fromEnv': [fromDotenv(), fromEnv()],
  'below fromEnv': [fromEnv(), fromDotenv()],
})) {
  test(`real variables beat a .env that stands ${order}`, (t) => {
    const config = loadIn(t, {
      files: { 'project/.env': DOTENV, 'project/.shoprc': 'url=${HOST}' },
      env: { SHOP_PORT: '2', SHOP_TAGS: 'b', HOST: 'real' },
      defaults: { port: 0, tags: ['x'] },
      sources: [...sources, fromRcFiles()],
      interpolate: true,
      arrays: 'append',
    })
    t.like(config.values, { port: 2, url: 'real' })
    t.deepEqual(config.values.tags, ['x', 'b'])
    t.deepEqual(placesOf(config, 'port'), ['SHOP_PORT', 'project/.env:4', 'defaults'])
  })
}

test('a .env may be missing or a folder, but not broken', (t) => {
  const withText = (text) => ({ sources: [fromDotenv()], files: { 'project/.env': text } })
  t.deepEqual(valuesIn(t, { sources: [fromDotenv()] }), {})
  t.deepEqual(valuesIn(t, { sources: [fromDotenv()], files: { 'project/.env/': '' } }), {})
  t.deepEqual(problemsIn(t, withText('A=1\nSHOP_A: 1\nSHOP_B=2')), ['.env:2: expected NAME=value'])
  t.deepEqual(problemsIn(t, withText('\nSHOP_A="open')), ['.env:2: a quote is never closed'])
  t.regex(problemsIn(t, withText('SHOP_A="{"a": 1}"'))[0], /^\.env:1: text after the closing quote/)
  t.deepEqual(warningsIn(t, withText('A=ab#cd')), [
    'project/.env:1: a value is cut at #, which starts a comment; quote it',
  ])
})

test('fromEnvJson reads a context that holds nothing but variables', (t) => {
  t.like(fromEnvJson('ALL').read({ variables: { ALL: '{"a": 1}' } }), [{ data: { a: 1 } }])
})

test('JSON in a variable', (t) => {
  const withText = (ALL) => ({ sources: [fromEnvJson('ALL')], env: { ALL } })
  t.deepEqual(
    [undefined, '', '{"a": 1}'].map((text) => valuesIn(t, withText(text))),
    [{}, {}, { a: 1 }],
  )
  t.deepEqual(problemsIn(t, withText('{"a": hunter2}')), ['ALL: invalid JSON'])
  t.deepEqual(problemsIn(t, withText('[1]')), ['ALL: expected keys and values at the top, got a list'])
})

test('a variable map', (t) => {
  const map = {
    port: 'P',
    db: { host: 'H', empty: 'E', unset: 'U' },
    raw: 'P',
    parsed: { __name: 'Y', __format: 'yaml' },
  }
  const setup = { defaults: { port: 0 }, env: { P: '1', H: 'h', E: '', Y: 'a: [1]' } }
  const config = loadIn(t, { ...setup, sources: [fromEnvMap(map)] })
  t.deepEqual(config.values, { port: 1, db: { host: 'h' }, raw: '1', parsed: { a: [1] } })
  t.deepEqual(config.explain('db.host').origin, { kind: 'env', name: 'H' })
  t.is(valuesIn(t, { ...setup, sources: [fromEnvMap(map, { infer: true })] }).raw, 1)
  t.deepEqual(
    problemsIn(t, { ...setup, sources: [fromEnvMap({ a: 5, b: { __name: 'H', __format: 'js' } })] }),
    [
      "variable map: a: expected a variable's name",
      'variable map: b: __format: expected boolean, number, or the extension of a data format',
    ],
  )
})

test('a secrets folder', (t) => {
  const files = {
    'run/db_port': '5\n',
    'run/API_KEY': 'k',
    'run/tls.key': 'a\r\nb\n',
    'run/.hidden': 'x',
    'run/sub/x': 'x',
  }
  const config = loadIn(t, { files, defaults: { db: { port: 0 } }, sources: [fromSecretsDir('../run')] })
  t.deepEqual(config.values, { db: { port: 5 }, apiKey: 'k', tls: { key: 'a\r\nb' }, sub: { x: 'x' } })
  t.deepEqual(placesOf(config, 'db.port'), ['run/db_port', 'defaults'])
  t.deepEqual(warningsIn(t, { sources: [fromSecretsDir('absent')] }), ['project/absent: no such folder'])
  t.deepEqual(warningsIn(t, { sources: [fromSecretsDir('absent', { optional: true })] }), [])
})

test('inherited variables reach every source', (t) => {
  const setup = {
    env: Object.create({ SHOP_A: '1', B: '2', C: '3', ALL: '{"d": 4}' }),
    files: { 'project/.env': 'B=lost', 'project/.shoprc': 'c=${C}' },
    sources: [
      fromEnv(),
      fromEnvMap({ b: 'B', none: 'toString' }),
      fromEnvJson('ALL'),
      fromDotenv(),
      fromRcFiles(),
    ],
    interpolate: true,
  }
  t.deepEqual(valuesIn(t, setup), { a: '1', b: '2', c: '3', d: 4 })
})

test(".env values are read as by Node's own parser", (t) => {
  const values = [
    'a b  # c',
    '"a\\nb\\t"',
    "'a\\nb'",
    '`a\\n`',
    'a\\nb',
    ' # c',
    'a"b"',
    '" a "',
    'a=b',
    '"a\nb"',
    '""',
  ]
  const text = values.map((value, index) => `shop_k${index}=${value}\n`)
  const expected = Object.entries(Object.assign({}, ...text.map(parseEnv))).map(([name, value]) => [
    name.slice(5),
    value,
  ])
  const setup = { files: { 'project/.env': text.join('') }, sources: [fromDotenv()] }
  t.deepEqual(valuesIn(t, setup), Object.fromEntries(expected))
})
