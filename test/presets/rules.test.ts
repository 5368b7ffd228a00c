// The rules of each preset that a comparison with its peer does not show.
import test from 'ava'
import { formats, is, load } from 'rcascade/load'
import * as presets from 'rcascade/presets'
import { loadIn, placesOf, problemsIn, shortened, valuesIn, warningsIn } from '../helpers/load'
import { linkPackages, outputOf, runNode, sandbox } from '../helpers/sandbox'

const inConfig = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`project/config/${name}`, content]))

test('nodeConfig: a custom format, an alias, and another order', (t) => {
  const hocon = (text) => Object.fromEntries(text.split('\n').map((line) => line.split(' = ')))
  const files = inConfig({
    'default.hocon': 'a = hocon',
    'default.json': 'a: json\nb: json',
    'default.toml': 'b = "toml"',
  })
  const setup = { ...presets.nodeConfig(), files, formats: { hocon, json: formats.yaml } }
  t.deepEqual(valuesIn(t, setup), { a: 'hocon', b: 'toml' })
  t.deepEqual(valuesIn(t, { ...setup, extensions: ['hocon', 'toml', 'json'] }), { a: 'json', b: 'json' })
})

test('nodeConfig: the order of the extensions within a name', (t) => {
  const order = ['js', 'cjs', 'mjs', 'ts', 'json', 'jsonc', 'json5', 'hjson', 'toml', 'yaml', 'yml'].map(
    (extension) => `default.${extension}`,
  )
  const files = inConfig(Object.fromEntries([...order, 'default.ini'].map((name) => [name, ''])))
  t.deepEqual(
    loadIn(t, { ...presets.nodeConfig(), files }).configs.map(shortened),
    order.map((name) => `project/config/${name}`),
  )
})

test("a given dir beats the loader's variable", (t) => {
  const files = { 'project/given/default.json': { a: 'given' }, 'project/other/default.json': { a: 'other' } }
  const env = { NODE_CONFIG_DIR: 'other', NODE_CONFIG_TS_DIR: 'other' }
  for (const name of ['nodeConfig', 'nodeConfigTs', 'bsNodeConfig', 'nautilus']) {
    t.deepEqual(
      valuesIn(t, { ...presets[name]({ dir: 'given', flat: true }), files, env }),
      { a: 'given' },
      name,
    )
  }
})

test('nodeConfig: what config swallows is an error', (t) => {
  const map = {
    port: { __name: 'PORT', __format: 'number' },
    ssl: { __name: 'SSL', __format: 'boolean' },
    bad: 5,
  }
  const setup = {
    files: inConfig({ 'custom-environment-variables.json': map }),
    env: { PORT: '80a', SSL: 'maybe', NODE_CONFIG: '{' },
  }
  t.deepEqual(problemsIn(t, { ...presets.nodeConfig(), ...setup, args: ['--NODE_CONFIG=x'] }), [
    'NODE_CONFIG: invalid JSON',
    '--NODE_CONFIG: invalid JSON',
    'PORT: expected a number',
    'SSL: expected true or false',
    "config/custom-environment-variables.json:10: bad: expected a variable's name",
  ])
})

test('nodeConfig: a fitting name in an unknown format, and each unmatched environment, get a warning', (t) => {
  const files = inConfig({ 'default.properties': '', 'default.json.bak': '', 'local-qa.json': {} })
  t.deepEqual(warningsIn(t, { ...presets.nodeConfig(), files, env: { NODE_ENV: 'qa,prod' } }), [
    'project/config/default.properties: skipped: its extension is none of js, cjs, mjs, ts, json, jsonc, json5, hjson, toml, yaml, yml',
    'project/config: nothing here is for the environment "prod"',
  ])
})

test('nodeConfig: a folder from a flag runs no code', (t) => {
  t.deepEqual(
    problemsIn(t, {
      ...presets.nodeConfig(),
      files: { 'project/x/default.js': '' },
      args: ['--NODE_CONFIG_DIR=x'],
    }),
    ['x/default.js: is code, which runs only from a path that the program names'],
  )
})

test("nodeConfig: load's own options beat the variables, and defaults type mapped variables", (t) => {
  const files = inConfig({ 'web-qa-2.json': { a: 1 }, 'custom-environment-variables.json': { port: 'PORT' } })
  const setup = {
    ...presets.nodeConfig(),
    files,
    env: { NODE_ENV: 'x', HOST: 'x', PORT: '80' },
    defaults: { port: 0 },
  }
  t.deepEqual(valuesIn(t, { ...setup, environment: 'qa', hostname: 'web', instance: '2' }), {
    a: 1,
    port: 80,
  })
})

const BS_FILES = inConfig({
  'default.json': { a: 'default', b: 'default', c: 'default', d: 'default', text: 'x' },
  'qa.yaml': 'b: qa\nc: qa',
  'eu.json': { b: 'eu' },
  'local.json': { c: 'local', d: 'local' },
  'custom-environment-variables.json': { e: 'E', text: 'TEXT' },
})

test('bsNodeConfig: default, profile, local, CONFIG_JSON, then mapped variables as JSON or text', (t) => {
  const env = { NODE_ENV: 'qa', CONFIG_JSON: '{"d": "json", "e": "json"}', E: 'not json', TEXT: '[1]' }
  const config = loadIn(t, { ...presets.bsNodeConfig(), files: BS_FILES, env })
  t.deepEqual(config.values, { a: 'default', b: 'qa', c: 'local', d: 'json', e: 'not json', text: [1] })
  t.deepEqual([config.read('text', is.list(is.int)), config.tryRead('a', is.int).ok], [[1], false])
})

test("bsNodeConfig: the profile is NODE_CONFIG_ENV's if it has a file, else NODE_ENV's", (t) => {
  const loadWith = (env) => loadIn(t, { ...presets.bsNodeConfig(), files: BS_FILES, env })
  t.like(loadWith({ NODE_CONFIG_ENV: 'eu', NODE_ENV: 'qa' }), { values: { b: 'eu' }, environment: 'eu' })
  t.like(loadWith({ NODE_CONFIG_ENV: 'us', NODE_ENV: 'qa' }), {
    values: { b: 'qa' },
    warnings: [{ code: 'RCASCADE_UNKNOWN_ENVIRONMENT' }],
  })
  t.like(loadWith({}), { values: { b: 'default' }, warnings: { length: 0 } })
  t.deepEqual(
    valuesIn(t, {
      ...presets.bsNodeConfig(),
      files: { 'x/default.json': { a: 1 } },
      env: { NODE_CONFIG_DIR: '../x' },
    }),
    { a: 1 },
  )
})

test('robpcConfig: for each name the first of .yml, .json and a variable', (t) => {
  const files = inConfig({
    'default.yml': 'a: yml',
    'default.json': { z: 1 },
    'qa.json': { b: 'json', c: 'json' },
  })
  const env = { NODE_ENV: 'qa', qa: '{"z": 1}', eu: '{"c": "variable"}' }
  t.deepEqual(valuesIn(t, { ...presets.robpcConfig(), files, env }), { a: 'yml', b: 'json', c: 'json' })
  t.deepEqual(valuesIn(t, { ...presets.robpcConfig(['qa', 'eu']), files, env }), {
    a: 'yml',
    b: 'json',
    c: 'variable',
  })
  t.deepEqual(warningsIn(t, { ...presets.robpcConfig('us'), files, env }), [
    'config: no file or variable is named "us"',
    'project/config/default.json: skipped: project/config/default.yml is read instead',
  ])
})

test('robpcConfig: baseDir and default', (t) => {
  const files = { 'project/x/base.json': { a: 1 }, 'project/x/default.json': { b: 1 } }
  t.deepEqual(valuesIn(t, { ...presets.robpcConfig([], { baseDir: 'x', default: 'base' }), files }), { a: 1 })
  t.deepEqual(valuesIn(t, { ...presets.robpcConfig('base', { baseDir: 'x', default: false }), files }), {
    a: 1,
  })
  t.deepEqual(warningsIn(t, { ...presets.robpcConfig(), env: { default: '{}' } }), [])
})

test('nautilus: .env reaches process.env without overwriting, and the calling file is passed over', (t) => {
  const scene = sandbox(t, {
    files: {
      ...inConfig({
        'db.js': 'module.exports = { a: process.env.A, b: process.env.B }',
        'env/qa.js': 'exports.qa = true',
        'README.md': '',
        'index.js': `console.log(JSON.stringify(require('rcascade/load').load('zshop', require('rcascade/presets').nautilus())))`,
      }),
      'project/.env': 'A=file\nB=file\nDEPLOY_ENV=qa',
    },
    env: { B: 'real' },
  })
  linkPackages(scene.root, 'rcascade')
  const run = runNode(scene, ['config/index.js'])
  t.deepEqual([outputOf(run), run.stderr], [{ db: { a: 'file', b: 'real' }, index: {}, qa: true }, ''])
})

test('nodeConfigLoader: a .configloaderrc, with placeholders in its masks', (t) => {
  const files = {
    'project/app (1)/package.json': {},
    'project/app (1)/conf/.configloaderrc': {
      mask: ['{ROOT}/a/*', '{DIRNAME}/*.json', '{PWD}/{PART}/*'],
      env: 'qa',
      tagSeparator: '--',
    },
    'project/app (1)/a/x--qa.json': { root: 1 },
    'project/app (1)/conf/default-main.json': { dirname: 1 },
    'project/b/default.js': 'exports.pwd = 1',
  }
  const config = loadIn(t, {
    ...presets.nodeConfigLoader('app (1)/conf/.configloaderrc'),
    files,
    env: { PART: 'b' },
  })
  t.deepEqual(
    [config.values, config.environment, config.warnings],
    [{ root: 1, dirname: 1, pwd: 1 }, 'qa', []],
  )
  t.deepEqual(problemsIn(t, { ...presets.nodeConfigLoader('rc.json'), files: { 'project/rc.json': {} } }), [
    'rc.json: has no mask',
  ])
})

test('nodeConfigLoader: __push__ counts from its own file on', (t) => {
  const files = inConfig({
    'default.json': { l: [1] },
    'default-main.json': { l: [2] },
    'production.json': { __push__: ['l'], l: [3] },
    'local.json': { l: [4] },
  })
  t.deepEqual(valuesIn(t, { ...presets.nodeConfigLoader({ mask: 'config/*' }), files }), { l: [2, 3, 4] })
})

const DOCUMENT = {
  default: { port: 1, list: [1, 2], db: { maxPool: 1 } },
  qa: { port: 2, list: [3] },
  production: { port: 3 },
  edge: { port: 4 },
  hostnames: { qa: ['qa.example', 'qa-*.example'], production: [/^web\d+$/g], edge: '*.example' },
}

test('smconfig: the environment is the option, NODE_ENV, the first matching host name, or default', (t) => {
  const chosen = (setup, options) => {
    const config = loadIn(t, { ...presets.smconfig(DOCUMENT, options), hostname: 'other', ...setup })
    return [config.environment, config.values.port]
  }
  t.deepEqual(chosen({ env: { NODE_ENV: 'qa' } }, { env: 'production' }), ['production', 3])
  t.deepEqual(chosen({ env: { NODE_ENV: 'qa' }, hostname: 'web1' }), ['qa', 2])
  const hosts = ['qa.example', 'qa-2.example', 'web1', 'web2', 'xqa.example', 'qa.example.org', 'qaxexample']
  t.deepEqual(
    hosts.map((hostname) => chosen({ hostname })[0]),
    ['qa', 'qa', 'production', 'production', 'edge', 'default', 'default'],
  )
})

test('smconfig: lists merge by index, and variables are camelCased with numbers inferred', (t) => {
  const env = {
    NODE_ENV: 'qa',
    APPSETTING_DB__MAX_POOL: '5',
    APPSETTING_NEW_KEY: '1.5',
    APPSETTING_lower_case: '007',
    X_PORT: '9',
  }
  t.deepEqual(loadIn(t, { ...presets.smconfig(DOCUMENT), env }).flat(), {
    port: 2,
    list: [3, 2],
    'db.maxPool': 5,
    newKey: 1.5,
    lowerCase: '007',
  })
  t.is(valuesIn(t, { ...presets.smconfig(DOCUMENT, { envVarPrefix: 'X_' }), env }).port, 9)
})

test('smconfig: JSON, Hjson, and YAML with js tags', (t) => {
  const from = (name, text) => ({
    ...presets.smconfig(name),
    files: { [`project/${name}`]: text },
    hostname: 'web1',
  })
  t.deepEqual(valuesIn(t, from('c.json', { default: { a: 1 } })), { a: 1 })
  t.deepEqual(valuesIn(t, from('c.hjson', 'default: {\na: 1\n}')), { a: 1 })
  const yaml =
    'default:\n  a: 1\nqa:\n  a: !!js/undefined\n  b: 2\nhostnames:\n  qa:\n    - !!js/regexp /^web/'
  t.deepEqual(valuesIn(t, from('c.yml', yaml)), { a: undefined, b: 2 })
  t.deepEqual(placesOf(loadIn(t, from('c.yml', yaml)), 'b'), ['project/c.yml:5'])
  t.regex(
    problemsIn(t, from('c.yml', 'default:\n  a: !!js/function x'))[0],
    /^c\.yml:2: .*!!js\/function is refused/,
  )
})

const lafferty = presets.laffertyConfig('tool', [
  ['log-level,l', 'info'],
  ['port,p', 1],
  ['api-url,u'],
  ['dry-run'],
])

test('laffertyConfig: defaults, the file, the variable, the short flag, the long flag', (t) => {
  const setup = {
    files: { 'project/c.yaml': 'log-level: file' },
    env: { TOOL_LOG_LEVEL: 'variable', TOOL_PORT: '2', TOOL_OTHER: 'x' },
  }
  const config = loadIn(t, {
    ...lafferty,
    ...setup,
    args: ['--log-level', 'long', '-l', 'short', '-c', 'c.yaml', '--api-url=long', '-u', 'short'],
  })
  t.deepEqual(config.values, { 'log-level': 'long', port: 2, 'api-url': 'long', 'dry-run': null })
  t.deepEqual(placesOf(config, 'log-level'), [
    '--log-level',
    '-l',
    'TOOL_LOG_LEVEL',
    'project/c.yaml:1',
    'defaults',
  ])
})

test('laffertyConfig: --config takes JSON files, inline text and stdin', (t) => {
  t.is(
    valuesIn(t, { ...lafferty, files: { 'project/c.json': { port: 2 } }, args: ['--config', 'c.json'] }).port,
    2,
  )
  t.is(valuesIn(t, { ...lafferty, args: ['-c', '{"port": 3}'] }).port, 3)
  const scene = sandbox(t)
  linkPackages(scene.root, 'rcascade')
  const script = `const options = require('rcascade/presets').laffertyConfig('tool', [['port', 1]])
    console.log(require('rcascade/load').load('ztool', { ...options, args: ['-c', '-'] }).toEnv())`
  t.deepEqual(outputOf(runNode(scene, ['-e', script], { input: 'port: 4' })), { port: 4 })
})

test('a name from outside does not lead out of the folder', (t) => {
  const files = {
    'project/config/default.json': {},
    'project/out.json': { out: 1 },
    'project/out.js': 'throw 1',
  }
  const scene = sandbox(t, { files })
  for (const name of ['../out', '../../out', 'x/../../out', '..\\out', scene.path('project/out')]) {
    const env = Object.fromEntries(
      ['NODE_ENV', 'NODE_CONFIG_ENV', 'USER', 'DEPLOYMENT', 'HOST', 'NODE_APP_INSTANCE'].map((key) => [
        key,
        name,
      ]),
    )
    for (const preset of ['nodeConfig', 'nodeConfigTs', 'bsNodeConfig', 'robpcConfig', 'nautilus']) {
      const config = load('shop', { ...scene, ...presets[preset](), env, onWarning: () => undefined })
      t.deepEqual(config.configs.map(shortened), ['project/config/default.json'], `${preset} ${name}`)
      t.true(config.warnings.length > 0)
    }
  }
})
