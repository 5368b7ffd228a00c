// `.env` files, containers and their secrets.
import test from 'ava'
import { symlinkSync } from 'node:fs'
import {
  fromDotenv,
  fromEnv,
  fromEnvJson,
  fromEnvMap,
  fromRcFiles,
  fromSecretsDir,
  load,
} from 'rcascade/load'
import { z } from 'zod'
import { loadIn, placesOf, problemsIn, valuesIn, warningsIn } from '../helpers/load'
import { linkPackages, outputOf, runNode, sandbox } from '../helpers/sandbox'

const dotenv = (text, options, rest) => ({
  files: { 'project/.env': text },
  sources: [fromDotenv('.env', options)],
  ...rest,
})

test('.env: escaped quotes, folders and tabs', (t) => {
  const text = String.raw`SHOP_A="ab\"#cd"
SHOP_B="C:\dir\"
SHOP_C="#fff" # "note"
SHOP_D='it\'s'
SHOP_E="{
  \"k\": \"v\"
}"
SHOP_F=x${'\t'}`
  t.deepEqual(valuesIn(t, dotenv(text)), {
    a: 'ab"#cd',
    b: 'C:\\dir\\',
    c: '#fff',
    d: "it's",
    e: '{\n  "k": "v"\n}',
    f: 'x',
  })
  t.regex(
    warningsIn(t, dotenv(String.raw`SHOP_A="C:\new"`))[0],
    /\.env:1: in double quotes, \\n is a line break/,
  )
})

test('.env: a line that cannot be read fails only a load that uses its variable', (t) => {
  const text = 'OTHER="a" b\nsource ./more.sh\nSHOP_PORT=1'
  t.deepEqual(valuesIn(t, dotenv(text)), { port: '1' })
  t.regex(
    warningsIn(t, dotenv(text)).join('\n'),
    /\.env:1: skipped: text after the closing quote.*\n.*\.env:2: skipped: expected NAME=value$/,
  )
  const flaw = /^\.env:1: text after the closing quote/
  t.regex(problemsIn(t, dotenv(text, { prefix: '' }, { defaults: { other: '' } }))[0], flaw)
  const mapped = { ...dotenv(text), sources: [fromEnvMap({ a: 'OTHER' }), fromDotenv()] }
  t.regex(problemsIn(t, mapped)[0], flaw)
  t.is(valuesIn(t, { ...mapped, env: { OTHER: 'real' } }).a, 'real')
  t.deepEqual(valuesIn(t, dotenv('SHOP_A="open', {}, { env: { SHOP_A: 'real' } })), { a: 'real' })
  t.deepEqual(problemsIn(t, dotenv('SHOP_PEM=-----BEGIN KEY-----\nMII+abc')), [
    '.env:2: a value goes on over several lines; put it in quotes',
  ])
})

test('.env: of several files, the earlier win', (t) => {
  const config = loadIn(t, {
    files: {
      'project/.env.local': 'SHOP_PORT=1\nSHOP_TAGS=a\nH=local',
      'project/.env': 'shop_port=2\nSHOP_TAGS=b\nSHOP_C=3\nH=base',
    },
    sources: [fromEnvMap({ h: 'H' }), fromDotenv(['.env.absent', '.env.local', '.env'])],
    defaults: { tags: [] },
    arrays: 'append',
  })
  t.deepEqual(config.values, { port: '1', tags: ['a'], c: '3', h: 'local' })
  t.deepEqual(placesOf(config, 'port'), ['project/.env.local:1', 'project/.env:1'])
  t.deepEqual(
    config.configs.map((path) => path.split('/').pop()),
    ['.env', '.env.local'],
  )
})

test('.env: expand fills in from real variables, then from the files', (t) => {
  const files = {
    'project/.env.local':
      'SHOP_URL=${SCHEME:-${NONE:-db}}://${HOST}:${PORT}\nLIST=${LIST},b\nSHOP_LIST=${LIST}',
    'project/.env':
      "HOST=file\nPORT=${N}\nN=1\nLIST=a\nSHOP_RAW='${N}'\nSHOP_SIGNS=a$$b$N \\${N} $${N}\nSHOP_LINK=x${DB_PASSWORD}\nDB_PASSWORD=hunter2",
  }
  const config = loadIn(t, {
    files,
    env: { HOST: 'real' },
    sources: [fromDotenv(['.env.local', '.env'], { expand: true })],
  })
  t.deepEqual(config.values, {
    url: 'db://real:1',
    list: 'a,b',
    raw: '${N}',
    signs: 'a$$b$N ${N} ${N}',
    link: 'xhunter2',
  })
  t.is(config.toJSON().link, '[secret]')
  t.is(valuesIn(t, dotenv('N=1\nSHOP_A=${N}')).a, '${N}')
  t.deepEqual(
    problemsIn(t, dotenv('OTHER=${NONE}\nSHOP_A=${NONE}\nSHOP_B=${C}\nC=${SHOP_B}', { expand: true })),
    ['.env:2: SHOP_A: the variable NONE is not set', '.env:4: C: the variable SHOP_B refers back to it'],
  )
})

test('a fallback may hold a reference, and text may open with @@', (t) => {
  const data = {
    a: '${NONE:-${B}}',
    b: '${B:-${NONE}}!',
    c: '${NONE:-x${NONE:-$$y}z}}',
    d: '@@ some text',
    e: '@@',
  }
  const setup = { files: { 'project/.shoprc': data }, env: { B: '1' }, interpolate: true }
  t.deepEqual(valuesIn(t, setup), { a: '1', b: '1!', c: 'x$$yz}', d: '@@ some text', e: '@@' })
})

test("empty: 'unset', and the error without it", (t) => {
  const defaults = { port: 1 }
  const env = { SHOP_PORT: '' }
  const unset = { empty: 'unset' }
  t.deepEqual(valuesIn(t, { defaults, env, sources: [fromEnv(unset)] }), defaults)
  t.deepEqual(valuesIn(t, dotenv('SHOP_PORT=', unset, { defaults })), defaults)
  for (const sources of [[fromEnv(unset), fromDotenv()], [fromDotenv('.env', unset)]])
    t.deepEqual(valuesIn(t, dotenv('SHOP_PORT=2', {}, { defaults, env, sources })), { port: 2 })
  t.deepEqual(problemsIn(t, { defaults, env }), [
    `SHOP_PORT: port: expected a number, got ""; fromEnv({ empty: 'unset' }) takes an empty variable as not set`,
  ])
  t.regex(
    problemsIn(t, dotenv('SHOP_URL=', {}, { schema: z.object({ url: z.url() }) }))[0],
    /^\.env:1: url: .*fromDotenv\(path, \{ empty: 'unset' \}\)/,
  )
})

test('_FILE names a file only for a known scalar key, or for the kind that is mounted', (t) => {
  const files = { 'project/f': 'inside' }
  const read = (name, rest) => valuesIn(t, { files, env: { [`SHOP_${name}_FILE`]: 'f' }, ...rest })
  t.deepEqual([read('LOG'), read('PID')], [{ logFile: 'f' }, { pidFile: 'f' }])
  t.deepEqual(read('LOG', { defaults: { log: { level: '' } } }), { log: { level: '' }, logFile: 'f' })
  t.deepEqual(read('HOST', { defaults: { host: '' } }), { host: 'inside' })
  for (const name of [
    'PASSWORD',
    'DATABASE_URL',
    'DB_USER',
    'TLS_CERT',
    'TLS_CA',
    'API_KEY_2',
    'JWT_KEY',
    'DB_CONNECTION_STRING',
  ])
    t.deepEqual(Object.values(read(name)), ['inside'])
  t.deepEqual(read('PASSWORD', { sources: [fromEnv({ files: false })] }), { passwordFile: 'f' })
  t.like(loadIn(t, { env: { SHOP_PASSWORD_FILE: '', SHOP_PASSWORD: 'a' } }), {
    values: { password: 'a' },
    warnings: [],
  })
})

const linksOf = (service) =>
  Object.fromEntries(
    Object.entries({
      PORT: 'tcp://192.0.2.1:5432',
      SERVICE_HOST: '192.0.2.1',
      SERVICE_PORT: '5432',
      SERVICE_PORT_SQL: '5432',
      PORT_5432_TCP: 'tcp://192.0.2.1:5432',
      PORT_5432_TCP_PROTO: 'tcp',
      PORT_5432_TCP_PORT: '5432',
      PORT_5432_TCP_ADDR: '192.0.2.1',
    }).map(([name, value]) => [`${service}_${name}`, value]),
  )

test("Kubernetes' variables for a service are passed over", (t) => {
  const defaults = { port: 1, db: { port: 2 } }
  const env = { ...linksOf('SHOP'), ...linksOf('SHOP_DB') }
  t.deepEqual(valuesIn(t, { defaults, env, unknownKeys: 'error' }), defaults)
  t.deepEqual(valuesIn(t, { env: { ...env, SHOP_DB_PORT: '3' } }), { dbPort: '3' })
  t.deepEqual(valuesIn(t, dotenv('SHOP_PORT=4', {}, { env })), { port: '4' })
  t.is(valuesIn(t, { env, defaults: { dbServiceHost: '' } }).dbServiceHost, '192.0.2.1')
  const own = {
    SHOP_DOCKER_PORT: 'tcp://docker.example:2375',
    SHOP_MAIL_SERVICE_HOST: 'h',
    SHOP_MAIL_SERVICE_PORT: '25',
  }
  t.is(Object.keys(valuesIn(t, { env: own })).length, 3)

  const scene = sandbox(t, { env: { ...linksOf('ZSHOP_DB'), NODE_DEBUG: 'rcascade' } })
  linkPackages(scene.root, 'rcascade')
  t.regex(
    runNode(scene, ['-e', `require('rcascade/load').load('zshop')`]).stderr,
    /skipped ZSHOP_DB_PORT \(set by Kubernetes/,
  )
})

test('folders of secrets nest, through links too, but not those of the platform', (t) => {
  const scene = sandbox(t, {
    files: { 'run/..v1/db/password': 'p', 'run/kubernetes.io/serviceaccount/token': 't' },
  })
  symlinkSync('..v1', scene.path('run/..data'))
  symlinkSync('..data/db', scene.path('run/db'))
  symlinkSync('../..', scene.path('run/..v1/db/loop'))
  t.deepEqual(load('shop', { ...scene, sources: [fromSecretsDir('../run')] }).values, {
    db: { password: 'p' },
  })
})

test('a secrets folder that is not given', (t) => {
  for (const dir of [undefined, '']) {
    t.deepEqual(
      valuesIn(t, { files: { 'project/a': '1' }, sources: [fromSecretsDir(dir, { optional: true })] }),
      {},
    )
    t.regex(problemsIn(t, { sources: [fromSecretsDir(dir)] })[0], /^fromSecretsDir: no folder is given/)
  }
})

test('on Windows, variables are found in any case, also beside a .env', (t) => {
  const scene = sandbox(t, { files: { 'project/.env': 'path=file\nOnlyHere=1' }, env: { Path: 'real' } })
  linkPackages(scene.root, 'rcascade')
  const script = `const { load, fromDotenv, fromEnvMap } = require('rcascade/load')
    Object.defineProperty(process, 'platform', { value: 'win32' })
    console.log(JSON.stringify(load('zshop', { sources: [fromEnvMap({ a: 'PATH', b: 'path', c: 'ONLYHERE' }), fromDotenv()] })))`
  t.deepEqual(outputOf(runNode(scene, ['-e', script])), { a: 'real', b: 'real', c: '1' })
})

test("home: '' turns off the home locations, while the upward search still passes through that folder", (t) => {
  const scene = sandbox(t, { files: { 'home/.shoprc': 'a=1', 'home/.shop/config': 'b=1', 'home/work/': '' } })
  const options = { ...scene, home: '', cwd: scene.path('home/work') }
  t.deepEqual(load('shop', options).values, { a: '1' })
  t.deepEqual(load('shop', { ...options, sources: [fromRcFiles({ stopAt: '.' })] }).values, {})
})

test('a fallback may hold braces', (t) => {
  const data = { a: '${NONE:-/u/{id}/x}', b: '${B:-{"a":1}}', c: '${NONE:-{}' }
  t.deepEqual(valuesIn(t, { files: { 'project/.shoprc': data }, env: { B: 'v' }, interpolate: true }), {
    a: '/u/{id}/x',
    b: 'v',
    c: '{',
  })
})

test('what is expanded from a secret stays masked in every source', (t) => {
  const config = loadIn(t, {
    files: {
      'project/.env': 'DB_PASSWORD=hunter2\nARGS=-p${DB_PASSWORD}\nALL={"c":"${ARGS}"}',
      'project/.shoprc': 'b=${ARGS}',
    },
    sources: [
      fromEnvMap({ a: 'ARGS' }),
      fromEnvJson('ALL'),
      fromRcFiles(),
      fromDotenv('.env', { expand: true }),
    ],
    interpolate: true,
  })
  t.deepEqual(
    [config.values.c, config.toJSON()],
    ['-phunter2', { a: '[secret]', b: '[secret]', c: '[secret]' }],
  )
})

test('a _FILE in .env is not read if a real variable sets its key', (t) => {
  t.deepEqual(valuesIn(t, dotenv('SHOP_PASSWORD_FILE=absent', {}, { env: { SHOP_PASSWORD: 'a' } })), {
    password: 'a',
  })
  const setup = { env: { SHOP_PORT: '1' }, defaults: { port: 0 } }
  t.deepEqual(valuesIn(t, dotenv('SHOP_PORT_FILE=absent', {}, setup)), { port: 1 })
})

test('a mounted secret may be named after its variable', (t) => {
  const files = {
    'project/s/SHOP_JWT_SECRET': 'a',
    'project/s/shop_name': 'b',
    'project/s/shop-dbs.main': 'c',
  }
  const defaults = { jwtSecret: '', name: '', shopName: '', dbs: {} }
  t.deepEqual(valuesIn(t, { files, defaults, sources: [fromSecretsDir('s')] }), {
    jwtSecret: 'a',
    name: '',
    shopName: 'b',
    dbs: { main: 'c' },
  })
})
