// Seeded random folders and environments, read by each real loader and by its preset.
import test from 'ava'
import fc from 'fast-check'
import { dump } from 'js-yaml'
import JSON5 from 'json5'
import { deepStrictEqual as deepEqual } from 'node:assert'
import { load } from 'rcascade/load'
import * as presets from 'rcascade/presets'
import { linkPackages, outputOf, runNode, sandbox } from '../helpers/sandbox'

const scalar = fc.oneof(
  fc.constantFrom('x', '', '007', 'true', '${V1}', '$$', '@@V1', '@@UNSET'),
  fc.nat(99),
  fc.boolean(),
  fc.constant(null),
)
const list = fc.array(fc.oneof(fc.nat(9), fc.record({ n: fc.nat(9) })), { maxLength: 2 })
const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true })
const data = some({
  a: scalar,
  logLevel: scalar,
  list,
  db: some({ host: scalar, port: scalar, list, pool: some({ max: scalar }) }),
})

const WRITERS = {
  json: (value) => JSON.stringify(value),
  json5: (value) => JSON5.stringify(value),
  hjson: (value) => JSON.stringify(value, null, 1),
  yaml: dump,
  yml: dump,
  js: (value) => `module.exports = ${JSON.stringify(value)}`,
  cjs: (value) => `module.exports = ${JSON.stringify(value)}`,
}

/** Each file also records itself against every other, so that any two in the wrong order show. */
function filesOf(folders, names, extensions, maxLength = 14) {
  const file = fc.tuple(
    fc.constantFrom(...folders),
    fc.constantFrom(...names),
    fc.constantFrom(...extensions),
    data,
  )
  return fc.array(file, { minLength: 3, maxLength, size: 'max' }).map((drawn) =>
    Object.fromEntries(
      drawn.map(([folder, name, extension, value], index) => {
        const order = Object.fromEntries(drawn.map((_, other) => [[index, other].sort().join('v'), index]))
        return [`project/${folder}/${name}.${extension}`, WRITERS[extension]({ ...value, order })]
      }),
    ),
  )
}

const variables = (choices) =>
  some(
    Object.fromEntries(Object.entries(choices).map(([name, values]) => [name, fc.constantFrom(...values)])),
  )

/** `peer` is an expression for the peer's values, or a promise of them. It runs in a process of its own. */
function compare(t, packages, arbitrary, numRuns, caseOf) {
  const property = fc.property(arbitrary, (drawn) => {
    const { peer, preset, ...setup } = caseOf(drawn)
    const scene = sandbox(t, { ...setup, env: { ...setup.env, DOTENV_CONFIG_QUIET: 'true' } })
    linkPackages(scene.root, ...packages)
    scene.write({
      'project/package.json': {},
      'peer.cjs': `Promise.resolve(${peer}).then((values) => console.log(JSON.stringify(values)))`,
    })
    const theirs = outputOf(runNode(scene, [scene.path('peer.cjs'), ...scene.args]))
    const ours = load('shop', { ...scene, ...preset, onWarning: () => undefined })
    deepEqual(JSON.parse(ours.toEnv()), theirs)
  })
  t.notThrows(() =>
    fc.assert(property, { seed: 2468, numRuns, endOnFailure: true, includeErrorInReport: true }),
  )
}

test('nodeConfig gives what config gives', (t) => {
  const bases = [
    'default',
    'development',
    'qa',
    'eu',
    'web',
    'web-qa',
    'web-eu',
    'web.example',
    'web.example-qa',
    'local',
    'local-qa',
    'local-eu',
  ]
  const map = {
    a: 'V1',
    db: { port: { __name: 'V2', __format: 'number' }, host: 'V2', pool: { __name: 'V3', __format: 'json' } },
    on: { __name: 'V4', __format: 'boolean' },
  }
  const setup = fc.record({
    files: filesOf(
      ['config', 'config', 'more'],
      [...bases, ...bases.map((base) => `${base}-1`)],
      Object.keys(WRITERS),
      40,
    ),
    mapFile: fc.constantFrom(
      'config/custom-environment-variables.json',
      'more/custom-environment-variables.yml',
      'unused.json',
    ),
    env: variables({
      NODE_ENV: ['qa', 'qa,eu', 'eu,qa', ''],
      NODE_CONFIG_ENV: ['eu', 'qa,eu', ''],
      NODE_CONFIG_DIR: ['./config:./more', 'more:config', 'more'],
      NODE_APP_INSTANCE: ['1', '2'],
      HOST: ['web.example', 'web'],
      HOSTNAME: ['web.example', 'other'],
      NODE_CONFIG: ['{"a": "variable", "db": {"port": 1}}'],
      V1: ['5', ''],
      V2: ['8080', ''],
      V3: ['{"min": 1}', 'null'],
      V4: ['true', 'false'],
    }),
    args: fc.subarray([
      '--NODE_ENV=eu',
      '--NODE_CONFIG={"a": "flag"}',
      '--NODE_APP_INSTANCE=1',
      '--a=ignored',
    ]),
  })
  compare(t, ['config', 'js-yaml', 'hjson'], setup, 80, ({ files, mapFile, env, args }) => {
    // config cannot require() a script from a folder that is given without ./
    const isBare = env.NODE_CONFIG_DIR && !env.NODE_CONFIG_DIR.startsWith('.')
    const readable = Object.entries(files).filter(([name]) => !isBare || !/\.c?js$/.test(name))
    return {
      files: { ...Object.fromEntries(readable), [`project/${mapFile}`]: map },
      env,
      args,
      peer: `require('config')`,
      preset: presets.nodeConfig(),
    }
  })
})

test('nodeConfigTs gives what node-config-ts gives', (t) => {
  const names = [
    'default',
    ...['env', 'deployment', 'user'].flatMap((folder) =>
      ['default', 'one', 'two'].map((name) => `${folder}/${name}`),
    ),
  ]
  const selector = ['one', 'two', '']
  const setup = fc.record({
    files: filesOf(['config', 'config', 'other'], names, ['json'], 25),
    env: variables({
      NODE_ENV: selector,
      NODE_CONFIG_TS_ENV: selector,
      DEPLOYMENT: selector,
      USER: selector,
      USERNAME: selector,
      NODE_CONFIG_TS_DIR: ['other', ''],
      V1: ['5', ''],
    }),
    dotenv: fc.constantFrom('', 'V1=from-file\nDEPLOYMENT=two\nNODE_ENV=one'),
    args: fc.subarray([
      ['--a', '42'],
      ['--db.host=h'],
      ['--log-level', 'true'],
      ['--no-color'],
      ['operand'],
      ['-n', '1', '-n', '2'],
      ['--on'],
    ]),
  })
  compare(t, ['node-config-ts'], setup, 40, ({ files, env, dotenv, args }) => ({
    files: { ...files, 'project/.env': dotenv },
    env,
    args: args.flat(),
    peer: `require('node-config-ts').config`,
    preset: presets.nodeConfigTs(),
  }))
})

test('nautilus gives what @nautilus/config gives', (t) => {
  const stages = ['default', 'development', 'qa', 'test', 'local']
  const setup = fc.record({
    files: filesOf(
      ['config'],
      ['db', 'other', ...stages, ...stages.map((name) => `env/${name}`)],
      ['js', 'json'],
      20,
    ),
    env: variables({ NODE_ENV: ['qa', 'test'], DEPLOY_ENV: ['qa', 'test', ''] }),
    options: some({ env: fc.constantFrom('qa', 'test'), flat: fc.boolean(), ignoreLocal: fc.boolean() }),
  })
  compare(t, ['@nautilus/config'], setup, 50, ({ files, env, options }) => ({
    files: { ...files, 'project/config/list.json': [0] },
    env,
    peer: `require('@nautilus/config')('config', ${JSON.stringify(options)})`,
    preset: presets.nautilus(options),
  }))
})

test('nodeConfigLoader gives what node-config-loader gives', (t) => {
  const tags = ['default', 'production', 'qa', 'web', 'web-qa', 'local', 'local-qa'].flatMap((tag) => [
    tag,
    `${tag}-main`,
    `${tag}-client`,
  ])
  const names = ['', 'a#', 'B#', 'a_b#', 'a@'].flatMap((prefix) => tags.map((tag) => prefix + tag))
  const setup = fc.record({
    files: filesOf(['src', 'src/a', 'src/B', 'lib'], names, ['json', 'yml'], 60),
    push: fc.constantFrom([], ['list']),
    env: variables({ NODE_ENV: ['qa'] }),
    options: some({
      env: fc.constant('qa'),
      instance: fc.constant('client'),
      hostname: fc.constant('web'),
      tagSeparator: fc.constantFrom('#', '@'),
    }),
    masks: fc.constantFrom(
      ['src/**/*', 'lib/*.{json,yml}'],
      ['lib/*', 'src/**/*.json', 'src/**/*.yml'],
      ['{src,lib}/**/*.*', '!src/a/*'],
    ),
  })
  compare(t, ['node-config-loader'], setup, 40, ({ files, push, env, options, masks }) => {
    const all = { ...options, mask: ['base/*', ...masks] }
    return {
      files: {
        ...files,
        'project/base/default.json': { __push__: push, list: ['first'] },
        'project/base/local.tml': 'toml = 1',
      },
      env,
      peer: `require('node-config-loader').loadConfig(${JSON.stringify(all)})`,
      preset: presets.nodeConfigLoader(all),
    }
  })
})
