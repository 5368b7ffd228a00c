import test from 'ava'
import { spawnSync } from 'node:child_process'
import { load } from 'js-yaml'
import manifest from '../../package.json'
import { lines, packedCommand } from '../helpers/command'
import { outputOf } from '../helpers/sandbox'

const sceneOf = packedCommand(test)

const DATA = {
  port: 1,
  logLevel: 'it\'s $(touch hit) `x` \\ "q"\n\u001b#;é',
  db: { ssl: true, hosts: ['a', 'b'] },
}

test('each format reads back as the same values', (t) => {
  const scene = sceneOf(t, {
    files: {
      'project/in.json': DATA,
      'project/options.json': { defaults: { port: 0, logLevel: '', db: { ssl: false, hosts: [] } } },
    },
  })
  const printed = (format) => scene.run(`print zapp --format ${format} -- --config in.json`).stdout
  t.deepEqual(JSON.parse(printed('json')), DATA)
  t.deepEqual(load(printed('yaml')), DATA)
  scene.write({ 'project/out.ini': printed('ini'), 'project/out.sh': printed('env') })
  t.deepEqual(outputOf(scene.run('print zapp --options options.json -- --config out.ini')), DATA)
  const script = `set -a; . ./out.sh; test ! -e hit && "${process.execPath}" "${scene.bin}" print zapp --options options.json`
  t.deepEqual(
    outputOf(
      spawnSync('/bin/sh', ['-c', script], { cwd: scene.cwd, env: { HOME: scene.home }, encoding: 'utf8' }),
    ),
    DATA,
  )
})

test('--format env keeps the case for rc(), and names what it leaves out', (t) => {
  const scene = sceneOf(t, { files: { 'project/.zapprc': { db: { logLevel: 'x' }, 'a;b': 1 } } })
  t.like(scene.run('print zapp --rc --format env'), {
    stdout: "zapp_db__logLevel='x'\n",
    stderr: 'warning: a;b is left out, since no shell variable can hold it\n',
  })
})

test('check lists every problem, in each environment', (t) => {
  const files = {
    'project/config/default.json': { port: 1 },
    'project/config/qa.yaml': 'port: x\nssl: y',
    'project/config/production.json': { port: 2 },
    'project/options.cjs': 'exports.defaults = { port: 0, ssl: false }',
  }
  const line = 'check zapp --preset nodeConfig --options options.cjs --environments'
  const scene = sceneOf(t, { files })
  t.like(scene.run(`${line} qa,production,typo`), {
    status: 1,
    stdout: lines('qa: 2 problems', 'production: ok', 'typo: ok, 1 warning'),
    stderr: lines(
      'error: config/qa.yaml:1: port: expected a number, got "x"',
      'error: config/qa.yaml:2: ssl: expected true or false, got "y"',
      'warning: ./config: nothing here is for the environment "typo"',
    ),
  })
  t.deepEqual(outputOf(scene.run(`${line} production --json`)), [
    { environment: 'production', ok: true, problems: [], warnings: [] },
  ])
})

test('bad config exits 1 with file and line, and no stack', (t) => {
  const scene = sceneOf(t, { files: { 'home/.zapprc': '{\n"a" 1}', 'project/.zapprc': '{"a":\n\n}' } })
  for (const command of ['explain', 'print', 'check', 'where']) {
    t.like(scene.run(`${command} zapp --rc`), {
      status: 1,
      stderr: lines(
        'error: ~/.zapprc:2:5: invalid JSON: expected a colon',
        'error: ./.zapprc:3:1: invalid JSON: expected a value',
      ),
    })
    t.like(scene.run(`${command} zapp`), {
      status: 1,
      stderr: lines(
        'error: ~/.zapprc:2: invalid JSON: expected a colon',
        'error: .zapprc:3: invalid JSON: expected a value',
      ),
    })
  }
  t.like(JSON.parse(scene.run('print zapp --json').stdout).problems, [
    { code: 'RCASCADE_SYNTAX', origin: { line: 2 } },
  ])
})

test('a named pipe is not read again in the search for more problems', (t) => {
  const scene = sceneOf(t, { files: { 'project/.zapprc': '{' } })
  const script = `mkfifo pipe; echo a=1 >pipe & exec "${process.execPath}" "${scene.bin}" check zapp --rc -- --config pipe`
  const options = {
    cwd: scene.cwd,
    env: { HOME: scene.home, PATH: '/usr/bin:/bin' },
    encoding: 'utf8',
    timeout: 60_000,
  }
  t.like(spawnSync('/bin/sh', ['-c', script], options), { status: 1, stdout: 'zapp: 1 problem\n' })
})

test('an options module that fails exits 1 on one line', (t) => {
  const scene = sceneOf(t, { files: { 'project/o.cjs': 'throw new Error("no luck")' } })
  t.like(scene.run('print zapp --options o.cjs'), { status: 1, stderr: 'error: ./o.cjs: no luck\n' })
})

for (const [line, hint] of Object.entries({
  '': 'give a command',
  'expalin zapp': 'unknown command "expalin"; there are get,',
  explain: 'name the app',
  'print zapp extra': 'too many arguments',
  'explain zapp --port 1': "unknown flag --port; the app's own flags go after --",
  'print zapp --format': '--format needs a value',
  'print zapp --format xml': 'unknown format "xml"',
  'print zapp --rc=no': '--rc takes no value',
  'explain zapp --out x': '--out goes with the command describe or types',
  'types zapp --check': '--check needs --out',
  'print zapp --preset nope': 'unknown preset "nope"; there are nodeConfig,',
  'print zapp --preset smconfig': 'smconfig takes arguments',
  'print zapp --preset nautilus --rc': 'give --rc or --preset',
  'print zapp --options absent.js': '--options: no such file',
  'print zapp --cwd absent': '--cwd: cannot enter absent',
})) {
  test(`wrong usage exits 2: rcascade ${line}`, (t) => {
    const { status, stdout, stderr } = sceneOf(t).run(line)
    t.deepEqual([status, stdout], [2, ''])
    t.true(stderr.startsWith(`error: ${hint}`) && stderr.endsWith('rcascade --help\n'), stderr)
  })
}

test('options in TypeScript load, or the error says what they need', (t) => {
  const files = { 'project/options.mts': 'export default { defaults: { port: 1 as number } }' }
  const { stdout, stderr } = sceneOf(t, { files }).run('print zapp --options options.mts')
  if (process.features.typescript) t.regex(stdout, /port/)
  else t.regex(stderr, /options\.mts: TypeScript needs Node 22\.18, or NODE_OPTIONS=--import=tsx/)
})

test('--help fits 80 columns, and --version is the package version', (t) => {
  const scene = sceneOf(t)
  t.regex(scene.run('explain --help').stdout, /^Usage: rcascade(.{0,80}\n)+$/)
  t.is(scene.run('--version').stdout, `${manifest.version}\n`)
})

test('a reader that leaves early causes no error', (t) => {
  const scene = sceneOf(t, { files: { 'project/.zapprc': { text: Array(50_000).fill('some text') } } })
  const run = spawnSync('/bin/sh', ['-c', `"${process.execPath}" "${scene.bin}" print zapp | head -1`], {
    cwd: scene.cwd,
    env: { HOME: scene.home, PATH: '/usr/bin:/bin' },
    encoding: 'utf8',
  })
  t.like(run, { stdout: '{\n', stderr: '' })
})
