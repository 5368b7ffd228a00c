import test from 'ava'
import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { lines, packedCommand } from '../helpers/command'
import { typeErrors } from '../helpers/typescript'

const sceneOf = packedCommand(test)
const bodyOf = ({ stdout, stderr }) => stderr + stdout.split('\n').slice(3, -2).join('\n')

const TEAM = {
  'project/config/default.json': {
    port: 1,
    token: '@@TOKEN',
    db: { host: 'h' },
    'odd "key"': [],
    hosts: [{ a: 1, b: 1 }, { a: 2 }],
    proxy: null,
  },
  'project/config/env/production.json': { db: { replica: 'r' }, proxy: 'p' },
  'project/config/user/ada.json': { debug: { level: 1 } },
}

test('generated types compile, and a key of one user cannot be used as if required', (t) => {
  const scene = sceneOf(t, { files: TEAM })
  t.like(scene.run('types zapp --preset nodeConfigTs --out src/config.ts'), { status: 0, stderr: '' })
  scene.write({
    'project/src/main.ts': lines(
      `import { load } from 'rcascade/load'`,
      `import { nodeConfigTs } from 'rcascade/presets'`,
      `import type { Config } from './config'`,
      `const config = load<Config>('zapp', nodeConfigTs()), { values } = config`,
      `values.port satisfies number; config.get('db.host') satisfies string; values['odd "key"'].length`,
      `values.debug?.level satisfies number | undefined; values.hosts[0].a satisfies number`,
      `values.debug.level`,
      `values.token satisfies string`,
      `values.db.replica satisfies string`,
      `values.hosts[0].b satisfies number`,
      `values.proxy satisfies string`,
    ),
  })
  t.deepEqual(
    typeErrors([scene.path('project/src/main.ts')]).map((error) => /main\.ts:(\d+)/.exec(error)?.[1]),
    ['7', '8', '9', '10', '11'],
  )
})

test('the output is the same whoever runs it', (t) => {
  const files = {
    ...TEAM,
    'project/config/db.js': 'module.exports = { url: process.env.TOKEN, [process.env.USER ?? "nobody"]: 1 }',
    'project/.zapprc': 'a=1',
  }
  const bare = sceneOf(t, { files })
  const busy = sceneOf(t, {
    files: {
      ...files,
      'project/.env': 'TOKEN=x\nUSER=bob\nZAPP_B=1',
      'home/.zapprc': 'mine=1',
      'home/.config/zapp': 'mine=1',
    },
    env: {
      TOKEN: 't',
      USER: 'ada',
      NODE_ENV: 'production',
      HOST: 'db',
      ZAPP_C: '1',
      NODE_CONFIG: '{"d": 1}',
      NODE_CONFIG_TS_DIR: 'x',
    },
  })
  for (const rules of ['', '--rc', '--preset nodeConfigTs', '--preset nodeConfig', '--preset nautilus']) {
    const [one, other] = [bare, busy].map((scene) => scene.run(`types zapp ${rules}`))
    t.like(one, { status: 0, stdout: other.stdout }, rules)
  }
})

test("the upward search does not take the home folder's file", (t) => {
  const scene = sceneOf(t, { files: { 'home/.zapprc': 'mine=1', 'home/work/': '' } })
  const { status, stderr } = scene.run('types zapp --cwd ../home/work')
  t.is(status, 1)
  t.regex(stderr, /found no config file/)
})

const typesOf = test.macro((t, files, flags, ...expected) => {
  const inProject = Object.fromEntries(
    Object.entries(files).map(([name, content]) => [`project/${name}`, content]),
  )
  t.is(bodyOf(sceneOf(t, { files: inProject }).run(`types zapp ${flags}`)), expected.join('\n'))
})

test(
  'nodeConfig: local files and mapped variables are optional',
  typesOf,
  {
    'config/default.yaml': 'port: 1',
    'config/local.json': { mine: true },
    'config/custom-environment-variables.json': {
      port: 'PORT',
      n: { __name: 'N', __format: 'number' },
      j: { __name: 'J', __format: 'json' },
    },
  },
  '--preset nodeConfig',
  ...['  port: number | string', '  mine?: boolean', '  n?: number', '  j?: unknown'],
)

test(
  'nautilus: each file is a required key',
  typesOf,
  { 'config/db.js': 'exports.url = process.env.URL', 'config/env/qa.json': { qa: [1, 'a'] } },
  '--preset nautilus',
  ...['  db: {', '    url: string | undefined', '  }', '  qa?: Array<number | string>'],
)

test(
  'smconfig: sections',
  typesOf,
  {
    'c.json': { default: { a: 1 }, qa: { b: {} }, hostnames: { qa: 'x' } },
    'o.cjs': `module.exports = require('rcascade/presets').smconfig('c.json')`,
  },
  '--options o.cjs',
  ...['  a: number', '  b?: Record<string, unknown>'],
)

test(
  'nodeConfigLoader: tags',
  typesOf,
  {
    '.configloaderrc': { mask: ['c/*'] },
    'c/x#default.json': { __push__: ['a'], a: [1] },
    'c/x#qa.json': { b: 1 },
  },
  '--preset nodeConfigLoader',
  ...['  a: number[]', '  b?: number'],
)

test(
  'defaults declare the type that a file is converted to',
  typesOf,
  { '.zapprc': 'max-age = 5\nother = x', 'o.json': { defaults: { maxAge: 0 } } },
  '--options o.json',
  ...['  maxAge: number', '  other: string'],
)

test('--check compares without writing', (t) => {
  const scene = sceneOf(t, { files: { 'project/.zapprc': { a: 1 } } })
  const check = () => scene.run('types zapp --out c.ts --check')
  t.like(check(), { status: 1, stderr: 'error: ./c.ts: out of date; run the same command without --check\n' })
  scene.run('types zapp --out c.ts')
  t.is(check().status, 0)
  scene.write({ 'project/.zapprc': { b: 1 } })
  t.deepEqual([check().status, check().status], [1, 1])
})

test('--out leaves the old file whole when the config is broken, or the write fails halfway', (t) => {
  const large = Object.fromEntries(Array.from({ length: 2000 }, (_, index) => [`key${index}`, 1]))
  const scene = sceneOf(t, { files: { 'project/.zapprc': large, 'project/c.ts': 'old' } })
  const limited = `trap '' XFSZ; ulimit -f 4; exec "${process.execPath}" "${scene.bin}" types zapp --out c.ts`
  t.like(
    spawnSync('/bin/sh', ['-c', limited], { cwd: scene.cwd, env: { HOME: scene.home }, encoding: 'utf8' }),
    {
      status: 1,
      stderr: 'error: ./c.ts: cannot be written (EFBIG)\n',
    },
  )
  scene.write({ 'project/.zapprc': '{' })
  t.is(scene.run('types zapp --out c.ts').status, 1)
  t.deepEqual(
    [readFileSync(scene.path('project/c.ts'), 'utf8'), readdirSync(scene.cwd).sort()],
    ['old', ['.zapprc', 'c.ts']],
  )
})
