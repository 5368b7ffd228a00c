import test from 'ava'
import { execFileSync } from 'node:child_process'
import { chmodSync, chownSync } from 'node:fs'
import { fromArgs, fromConfigFlag, fromEnv, fromFile, fromRcFiles, load } from 'rcascade/load'
import { loadIn, placesOf, problemsIn, shortened, valuesIn, warningsIn } from '../helpers/load'
import { linkPackages, outputOf, runNode, sandbox } from '../helpers/sandbox'

const each = (names) => Object.fromEntries(names.map((name) => [name, '']))
const configsIn = (t, setup) => loadIn(t, setup).configs.map(shortened)

test('the order of the rc and XDG locations', (t) => {
  const order = [
    ...['etc/shop/config.toml', 'etc/shoprc', 'second/shop/config', 'first/shop.json'],
    ...[
      'home/.config/shop/config.yaml',
      'home/.config/shop.yml',
      'xdg/shop/config.ini',
      'home/.shop/config',
      'home/.shoprc.json5',
    ],
    'project/.shoprc.jsonc',
  ]
  const scene = sandbox(t, { files: each([...order, '.shoprc']) })
  const env = {
    XDG_CONFIG_HOME: scene.path('xdg'),
    XDG_CONFIG_DIRS: `${scene.path('first')}:relative:${scene.path('second')}`,
  }
  t.deepEqual(load('shop', { ...scene, env }).configs, order.map(scene.path))
  t.deepEqual(configsIn(t, { files: each(['etc/xdg/shop/config']) }), ['etc/xdg/shop/config'])
})

test('on Windows, PROGRAMDATA and APPDATA are read', (t) => {
  const order = ['program/zshop/config.json', 'app/zshop/config', 'profile/.zshoprc']
  const scene = sandbox(t, { files: each([...order, 'home/.zshoprc']) })
  scene.env = {
    PROGRAMDATA: scene.path('program'),
    APPDATA: scene.path('app'),
    USERPROFILE: scene.path('profile'),
  }
  linkPackages(scene.root, 'rcascade')
  const script = `const { load } = require('rcascade/load')
    Object.defineProperty(process, 'platform', { value: 'win32' })
    console.log(JSON.stringify(load('zshop').configs))`
  t.deepEqual(outputOf(runNode(scene, ['-e', script])), order.map(scene.path))
})

test('upward and stopAt', (t) => {
  const files = each(['.shoprc', 'project/.shoprc.yaml'])
  t.deepEqual(configsIn(t, { files, sources: [fromRcFiles({ upward: 'all', stopAt: '..' })] }), [
    '.shoprc',
    'project/.shoprc.yaml',
  ])
  t.deepEqual(configsIn(t, { files: each(['.shoprc']), sources: [fromRcFiles({ stopAt: '.' })] }), [])
})

test('a key of package.json, with its lines', (t) => {
  const files = {
    'project/package.json': { name: 'x' },
    'package.json': { port: 0, shop: { port: 1 }, other: { port: 2 } },
  }
  t.deepEqual(placesOf(loadIn(t, { files, sources: [fromRcFiles({ packageJson: true })] }), 'port'), [
    'package.json:4',
  ])
  t.deepEqual(valuesIn(t, { files, sources: [fromRcFiles({ packageJson: 'other' })] }), { port: 2 })
  t.deepEqual(valuesIn(t, { files }), {})
  t.deepEqual(
    warningsIn(t, { files: { ...files, '.shoprc': '' }, sources: [fromRcFiles({ packageJson: true })] }),
    ['package.json: skipped: the rc file beside it is read instead of its "shop"'],
  )
})

test('of two files for one location, a warning names the one ignored', (t) => {
  const files = { 'project/.shoprc.json': '{"a": 1}', 'project/.shoprc.yaml': 'b: 2' }
  t.deepEqual(valuesIn(t, { files }), { b: 2 })
  t.deepEqual(warningsIn(t, { files }), [
    'project/.shoprc.json: skipped: project/.shoprc.yaml is read instead',
  ])
  t.deepEqual(valuesIn(t, { files, extensions: ['yaml', '.json'] }), { a: 1 })
})

test('the search passes a folder and a pipe, and warns of the pipe', (t) => {
  const scene = sandbox(t, { files: { 'project/.shoprc/': '', '.shoprc': 'a=1' } })
  execFileSync('mkfifo', [scene.path('project/.shoprc.json')])
  const config = load('shop', { ...scene, onWarning: () => undefined })
  t.deepEqual([config.values, config.warnings.map(({ code }) => code)], [{ a: '1' }, ['RCASCADE_NOT_A_FILE']])
})

// Only root can give a file away.
const rootTest = process.getuid() === 0 ? test : test.skip
rootTest("another user's file in a world-writable folder is skipped", (t) => {
  const scene = sandbox(t, { files: { 'project/.shoprc': 'a=planted', '.shoprc': 'a=mine' } })
  const loaded = () => load('shop', { ...scene, onWarning: () => undefined })
  chownSync(scene.path('project/.shoprc'), 65534, 65534)
  t.is(loaded().values.a, 'planted')
  chmodSync(scene.cwd, 0o1777)
  t.like(loaded(), { values: { a: 'mine' }, warnings: [{ code: 'RCASCADE_UNTRUSTED_FILE' }] })
})

test('--config repeats, takes inline data, and is no value', (t) => {
  const files = { 'project/a.yaml': 'a: 1\nb: 1', 'project/unused.yaml': 'c: 1' }
  const config = loadIn(t, {
    files,
    env: { SHOP_CONFIG: 'unused.yaml' },
    args: ['--config', 'a.yaml', 'x', '--config={b: 2}'],
  })
  t.deepEqual([config.values, config.args], [{ a: 1, b: 2 }, ['x']])
  t.deepEqual(placesOf(config, 'b'), ['--config:1', 'project/a.yaml:2'])
  t.deepEqual(valuesIn(t, { files, env: { SHOP_CONFIG: 'unused.yaml' } }), { c: 1 })
})

test('a flag of another name is no value, wherever its source stands', (t) => {
  const sources = [fromConfigFlag({ flag: 'settings', alias: 's' }), fromArgs(), fromEnv()]
  const setup = { sources, files: { 'project/a': 'a=1' }, env: { SHOP_SETTINGS: 'a' } }
  t.deepEqual(valuesIn(t, { ...setup, args: ['-s', '{"b": 2}', '--config=x'] }), { b: 2, config: 'x' })
  t.deepEqual(valuesIn(t, setup), { a: '1' })
})

test('--config - reads stdin, also for a second load', (t) => {
  const scene = sandbox(t)
  linkPackages(scene.root, 'rcascade')
  const script = `const explain = () => require('rcascade/load').load('zshop', { args: ['--config', '-'] }).explain('a')
    console.log(JSON.stringify([explain(), explain()]))`
  const expected = { value: 1, origin: { name: 'stdin', line: 2 } }
  t.like(outputOf(runNode(scene, ['-e', script], { input: '\na: 1' })), [expected, expected])
})

test('a named file must be there, unless it is optional', (t) => {
  t.deepEqual(
    problemsIn(t, { args: ['--config=absent', '--config', '..', '--config'] }).map((line) =>
      line.replace(/^\/\S+:/, 'ROOT:'),
    ),
    [
      'absent: no such file',
      'ROOT: not a file, but a folder',
      '--config: needs a path, - for stdin, or inline {…}',
    ],
  )
  t.deepEqual(problemsIn(t, { sources: [fromFile('absent')] }), ['absent: no such file'])
  t.deepEqual(valuesIn(t, { sources: [fromFile('absent', { optional: true })] }), {})
})

test('$extends loads beneath its file, later bases winning, and a shared base once', (t) => {
  const files = {
    'project/.shoprc': '$extends: [../base/one.json, ../base/two.ini]\na: top',
    'base/one.json': { $extends: 'root.yaml', a: 'one', b: 'one', c: 'one' },
    'base/two.ini': '$extends = root.yaml\nb = two',
    'base/root.yaml': 'c: root\nd: root',
  }
  const config = loadIn(t, { files })
  t.deepEqual(config.values, { a: 'top', b: 'two', c: 'one', d: 'root' })
  t.deepEqual(config.configs.map(shortened), [
    'base/root.yaml',
    'base/one.json',
    'base/two.ini',
    'project/.shoprc',
  ])
})

test('a cycle prints its chain; a missing base or a pipe is an error', (t) => {
  const files = {
    'project/.shoprc': '$extends[]=a\n$extends[]=absent',
    'project/a': '$extends=b',
    'project/b': '\n$extends=a',
  }
  t.deepEqual(problemsIn(t, { files }), [
    'b:2: $extends runs in a cycle: project/.shoprc -> project/a -> project/b -> project/a',
    '.shoprc:1: $extends: no such file or package: project/absent',
  ])
  const scene = sandbox(t, { files: { 'project/.shoprc': '$extends=pipe' } })
  execFileSync('mkfifo', [scene.path('project/pipe')])
  t.throws(() => load('shop', scene), { message: 'pipe: not a file, but a pipe, socket or device' })
})

test('code runs only from a path that the program named', (t) => {
  const files = {
    'project/x.js': 'exports.ran = true',
    'project/.shoprc.js': 'exports.ran = true',
    'project/y.json': { $extends: 'x.js' },
  }
  const refused = ['x.js: is code, which runs only from a path that the program names']
  t.deepEqual(valuesIn(t, { files }), {})
  t.deepEqual(problemsIn(t, { files, args: ['--config=x.js'] }), refused)
  t.deepEqual(problemsIn(t, { files, env: { SHOP_CONFIG: 'y.json' } }), refused)
  t.deepEqual(problemsIn(t, { files, args: ['--config={"$extends": "x.js"}'] }), refused)
  t.deepEqual(problemsIn(t, { files: { ...files, 'project/.shoprc': '$extends=x.js' } }), refused)
  t.deepEqual(valuesIn(t, { files, sources: [fromFile('y.json')] }), { ran: true })
})

test('interpolation is off by default, and applies to file values only', (t) => {
  const data = {
    port: '${P}',
    url: 'a${P}b${NONE:-c:d}${EMPTY:-e}',
    price: '$$5 $${P} $x',
    list: ['@@P', 'a@@P'],
    again: '${REF}',
  }
  const setup = {
    files: { 'project/.shoprc': data },
    env: { P: '1', EMPTY: '', REF: '${P}', SHOP_RAW: '${P}' },
  }
  t.deepEqual(valuesIn(t, setup), { ...data, raw: '${P}' })
  t.deepEqual(valuesIn(t, { ...setup, interpolate: true, defaults: { port: 0 } }), {
    port: 1,
    url: 'a1bc:de',
    price: '$5 ${P} $x',
    list: ['1', 'a@@P'],
    again: '${P}',
    raw: '${P}',
  })
})

test('an unset ${NAME} or a malformed reference is an error', (t) => {
  t.deepEqual(
    problemsIn(t, {
      interpolate: true,
      files: { 'project/.shoprc': 'a=${toString}\nb=${X-1}\nc=${X:-${Y}' },
      env: { Y: '1' },
    }),
    [
      '.shoprc:1: a: the variable toString is not set',
      '.shoprc:2: b: expected ${NAME} or ${NAME:-fallback}; write $$ for a $',
      '.shoprc:3: c: expected ${NAME} or ${NAME:-fallback}; write $$ for a $',
    ],
  )
})

test('an unset @@NAME leaves the key undefined, or at its default', (t) => {
  const files = { 'home/.shoprc': 'a=1\nb=1', 'project/.shoprc': 'a=@@NONE\nb=@@NONE' }
  const config = loadIn(t, { files, interpolate: true, defaults: { b: 0 } })
  t.deepEqual([config.values, config.has('a')], [{ a: undefined, b: 0 }, false])
  t.deepEqual([placesOf(config, 'a')[0], placesOf(config, 'b')[0]], ['project/.shoprc:1', 'defaults'])
})

test('the search starts at a working folder that is not there', (t) => {
  const scene = sandbox(t, { files: { 'project/.shoprc': 'a=1' } })
  t.deepEqual(load('shop', { ...scene, cwd: scene.path('project/made/up') }).values, { a: '1' })
})
