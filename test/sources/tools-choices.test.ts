import test from 'ava'
import { Command } from 'commander'
import { parseArgs } from 'node:util'
import * as api from 'rcascade/load'
import { describe } from 'rcascade/manage'
import { cosmiconfig } from 'rcascade/presets'
import * as v from 'valibot'
import yargs from 'yargs'
import { problemsIn, valuesIn, warningsIn } from '../helpers/load'
import { sandbox } from '../helpers/sandbox'
import { writingScene } from '../helpers/write'

const {
  fromArgs,
  fromConfigFlag,
  fromDotenv,
  fromEnvMap,
  fromFile,
  fromParsedArgs,
  fromProject,
  fromRcFiles,
} = api

test('freeze: false gives a copy, whose edits reach neither the defaults, a cache nor explain', (t) => {
  const plugin = { rules: {} }
  const defaults = { list: [{ a: 1 }], plugin }
  const options = {
    ...sandbox(t, { files: { 'project/.shoprc': { db: { port: 1 } } } }),
    ...{ defaults, cache: new Map(), freeze: false },
  }
  for (const keys of [undefined, { plugin: { raw: true } }]) {
    const config = api.load('shop', { ...options, keys })
    t.deepEqual(config.values, { list: [{ a: 1 }], plugin, db: { port: 1 } })
    config.values.db.port = config.values.list[0].a = 2
    t.deepEqual([config.get('db.port'), config.explain('db.port').value, defaults.list], [2, 1, [{ a: 1 }]])
    t.is(config.values.plugin === plugin, !!keys)
  }
})

test('--config runs code only under code: true, and then as fromProject does', async (t) => {
  const files = {
    'project/a.cjs': 'module.exports = ({ name }) => ({ name, $extends: "./b.cjs" })',
    'project/b.cjs': 'exports.b = 1',
    'project/late.mjs': 'export default { late: await true }',
  }
  const sources = [fromConfigFlag({ code: true })]
  const args = ['--config', 'a.cjs']
  t.regex(problemsIn(t, { files, args })[0], /is code/)
  t.deepEqual(valuesIn(t, { files, args, sources }), { name: 'shop', b: 1 })
  const scene = sandbox(t, { files, args: ['--config=late.mjs'] })
  t.deepEqual((await api.loadAsync('shop', { ...scene, sources })).values, { late: true })
})

const EXCLUSIVE_FILES = {
  'project/.shoprc': { project: 1 },
  'project/ci.json': { ci: 1 },
  'home/.shoprc': { home: 1 },
}
const FLAG_READERS = {
  fromArgs: () => fromArgs(),
  commander: (args) =>
    fromParsedArgs(new Command().option('--config <f>').option('--no-config').parse(args, { from: 'user' })),
  yargs(args) {
    const parser = yargs(args).string('config')
    parser.parseSync()
    return fromParsedArgs(parser)
  },
  parseArgs: (args) =>
    fromParsedArgs(
      parseArgs({ args, options: { config: { type: 'string' }, 'no-config': { type: 'boolean' } } }),
    ),
}
for (const [name, flagsOf] of Object.entries(FLAG_READERS)) {
  test(`exclusive, with ${name}: --config replaces the project's file, and --no-config reads neither`, (t) => {
    for (const project of [[], [fromProject()], cosmiconfig().sources]) {
      const keysFor = (line, env) => {
        const args = line.split(' ').filter(Boolean)
        const sources = [flagsOf(args), fromConfigFlag({ exclusive: true }), ...project, fromRcFiles()]
        return Object.keys(valuesIn(t, { files: EXCLUSIVE_FILES, args, env, sources })).join()
      }
      t.is(keysFor(''), 'home,project')
      t.is(keysFor('--config ci.json'), 'home,ci')
      t.is(keysFor('', { SHOP_CONFIG: 'ci.json' }), 'home,ci')
      t.is(keysFor('--no-config', { SHOP_CONFIG: 'ci.json' }), 'home')
      t.is(keysFor('--config ci.json --no-config'), 'home')
      t.is(keysFor('--no-config --config ci.json'), 'home,ci')
    }
  })
}

test('exclusive: a broken file of the project does not matter, and a .env file may choose', (t) => {
  const files = { ...EXCLUSIVE_FILES, 'project/package.json': '{', 'project/.env': 'SHOP_CONFIG=ci.json' }
  const sources = [fromDotenv(), fromConfigFlag({ exclusive: true }), fromProject()]
  t.deepEqual(valuesIn(t, { files, sources }), { ci: 1 })
})

test('call: false gives a function under the key default', (t) => {
  const files = { 'project/shop.config.cjs': 'module.exports = (files) => files.join()' }
  for (const options of [{ sources: [fromProject({ call: false })] }, cosmiconfig({ call: false })])
    t.is(valuesIn(t, { files, ...options }).default(['a', 'b']), 'a,b')
})

test('a map may keep empty variables, and name several for one key', (t) => {
  const defaults = { origins: ['*'], url: 'none' }
  const map = { origins: 'CORS_ORIGIN', url: ['NEW_URL', 'OLD_URL'] }
  const valuesFor = (env, options) => valuesIn(t, { defaults, env, sources: [fromEnvMap(map, options)] })
  t.deepEqual(valuesFor({ CORS_ORIGIN: '', NEW_URL: '', OLD_URL: 'old' }), { origins: ['*'], url: 'old' })
  t.deepEqual(valuesFor({ CORS_ORIGIN: '', NEW_URL: '', OLD_URL: 'old' }, { empty: 'keep' }), {
    origins: [],
    url: '',
  })
  t.is(valuesFor({ NEW_URL: 'new', OLD_URL: 'old' }).url, 'new')
  t.is(describe('shop', { defaults, sources: [fromEnvMap(map)] })[1].variable, 'NEW_URL')
})

test('a branch of a map that fits no declared key gets a warning, set or not', (t) => {
  const sources = [
    fromEnvMap({ databse: { host: 'H', port: 'P' }, port: 'PORT', inFile: 'F' }),
    fromRcFiles(),
  ]
  const setup = { sources, files: { 'project/.shoprc': { inFile: 1 } } }
  const schema = v.object({
    port: v.optional(v.number()),
    database: v.optional(v.object({})),
    inFile: v.number(),
  })
  for (const declaring of [{ defaults: { port: 1, database: { host: '' } } }, { schema }])
    t.deepEqual(warningsIn(t, { ...setup, ...declaring }), [
      'variable map: "databse" fits no declared key; did you mean "database"?',
    ])
  t.deepEqual(warningsIn(t, setup), [])
})

const AT_HOME = {
  'home/c/default.json': { a: 'home' },
  'home/s.json': { default: { a: 'home' } },
  'home/secrets/a': 'home',
  'home/e.env': 'SHOP_A=home',
}
for (const [name, setup] of Object.entries({
  fromFile: { sources: [fromFile('~/c/default.json', { optional: true })] },
  fromDirectory: { sources: [api.fromDirectory('~/c')] },
  fromGlob: { sources: [api.fromGlob('~/c/*.json')] },
  fromSections: { sources: [api.fromSections('~/s.json')] },
  fromSecretsDir: { sources: [api.fromSecretsDir('~/secrets')] },
  fromDotenv: { sources: [fromDotenv('~/e.env')] },
  places: { sources: [fromProject({ places: ['~/c/default.json'] })] },
  readFile: { sources: [{ name: 'own', read: ({ readFile }) => readFile('~/c/default.json') }] },
  '--config': { args: ['--config=~/c/default.json'] },
  _FILE: { env: { SHOP_A_FILE: '~/secrets/a' } },
  cwd: { cwd: '~/c', sources: [fromFile('default.json')] },
})) {
  test(`~/ is the home folder for ${name}`, (t) =>
    t.deepEqual(valuesIn(t, { files: AT_HOME, defaults: { a: '' }, ...setup }), { a: 'home' }))
}

test('set takes ~/ too, and a file that lies in a real folder named ~ is still read', async (t) => {
  const { set, text, refusal } = writingScene(t)
  await set('a', 1, { file: '~/c.json' })
  t.deepEqual(JSON.parse(text('home/c.json')), { a: 1 })
  t.regex(await refusal(set('a', 1, { file: '~/c.json', home: '' })), /no home folder/)
  t.deepEqual(valuesIn(t, { files: { 'project/~/c.json': { a: 1 } }, sources: [fromFile('~/c.json')] }), {
    a: 1,
  })
})

test('sources may hold false and undefined', async (t) => {
  const options = { defaults: { a: 0 }, sources: [false, fromRcFiles(), undefined, null] }
  const { set, values } = writingScene(t, options)
  await set('a', '1')
  t.deepEqual([values(), describe('shop', options).length], [{ a: 1 }, 1])
})

test('every source warns of an option that it does not take', (t) => {
  const first = {
    ...{
      fromDirectory: ['.'],
      fromDotenv: ['.env'],
      fromEnvJson: ['J'],
      fromEnvMap: [{}],
      fromFile: ['c.json'],
    },
    ...{ fromGlob: ['*.x'], fromParsedArgs: [{ _: [] }], fromSecretsDir: ['../etc'], fromValues: [{}] },
    fromSections: [{ default: {} }],
  }
  for (const name of Object.keys(api).filter((each) => each.startsWith('from'))) {
    const sources = [api[name](...(first[name] ?? []), { optinal: true })]
    const [warning, ...others] = warningsIn(t, { files: { 'project/c.json': {} }, sources })
    t.regex(warning, new RegExp(`^${name}\\(\\): has no option "optinal"; it takes `))
    t.deepEqual(others, [])
  }
})

test('a path in arrays that fits no key gets a warning', (t) => {
  const defaults = { logTags: [], 'a.b': [], jobs: [{ steps: [] }], free: {} }
  const warningsFor = (path, rest) => warningsIn(t, { defaults, arrays: { [path]: 'append' }, ...rest })
  for (const path of ['logTags', 'a.b', 'jobs.0.steps', 'free.any']) t.deepEqual(warningsFor(path), [])
  t.deepEqual(warningsFor('other', { defaults: {} }), [])
  t.deepEqual(warningsFor('other', { files: { 'project/.shoprc': { other: [] } } }), [])
  t.deepEqual(warningsFor('other'), ['arrays: "other" fits no declared key'])
  t.deepEqual(warningsFor('log_tags'), ['arrays: "log_tags" fits no key; did you mean "logTags"?'])
  t.regex(warningsFor('jobs.*.steps')[0], /declare merge there/)
  t.regex(
    warningsFor('plugin', { defaults: {}, files: { 'project/.shoprc': { plugins: [] } } })[0],
    /"plugins"\?/,
  )
})

test('no warning calls a file skipped that another source reads', (t) => {
  const files = {
    'project/.shoprc': 'a = 1',
    'project/.shoprc.json': { b: 1 },
    'project/c/x.env': 'SHOP_C=1',
  }
  t.is(warningsIn(t, { files }).length, 1)
  t.deepEqual(warningsIn(t, { files, args: ['--config', '.shoprc.json'] }), [])
  t.deepEqual(warningsIn(t, { files, sources: [fromProject(), fromFile('.shoprc.json')] }), [])
  t.deepEqual(warningsIn(t, { files, sources: [api.fromDirectory('c'), fromDotenv('c/x.env')] }), [])
})

test("a .env file under ~/ is the user's, but not in a project's folder of that name", (t) => {
  const setup = { defaults: { a: '' }, keys: { a: { project: false } }, sources: [fromDotenv('~/.env')] }
  t.is(valuesIn(t, { ...setup, files: { 'home/.env': 'SHOP_A=1' } }).a, '1')
  t.is(valuesIn(t, { ...setup, files: { 'project/~/.env': 'SHOP_A=1' } }).a, '')
})
