import test from 'ava'
import { spawnSync } from 'node:child_process'
import stringWidth from 'string-width'
import { lines, packedCommand } from '../helpers/command'
import { outputOf } from '../helpers/sandbox'

const sceneOf = packedCommand(test)

const VIEWS = [
  'explain',
  'explain --json',
  'print',
  'print --format yaml',
  'print --format ini',
  'print --format env',
]

const SETUP = {
  files: {
    'home/.zapprc': 'port = 1\n[db]\npassword = hunter2\nhost = h',
    'project/.zapprc': '{\n"port": 2,\n"tags": ["a"]\n}',
  },
  env: { ZAPP_PORT: '3', zapp_db__password: 'hunter3' },
}

test('explain --rc follows the rules of rc()', (t) => {
  t.like(sceneOf(t, SETUP).run('explain zapp --rc -- --port 4'), {
    status: 0,
    stderr: '',
    stdout: lines(
      'port         4           --port',
      '  overrides  2           ./.zapprc:2',
      '  overrides  "1"         ~/.zapprc:1',
      'db.password  "[secret]"  zapp_db__password',
      '  overrides  "[secret]"  ~/.zapprc:3',
      'db.host      "h"         ~/.zapprc:4',
      'tags         ["a"]       ./.zapprc:3',
      'PORT         "3"         ZAPP_PORT',
      '',
      "Other keys keep the tool's own defaults.",
    ),
  })
})

test('a key selects itself, what is below it, and its other spellings', (t) => {
  const scene = sceneOf(t, SETUP)
  const pathsOf = (line) => outputOf(scene.run(`explain zapp --json ${line}`)).map(({ path }) => path)
  t.deepEqual(['db', 'port', 'port --rc', 'tags.0'].map(pathsOf), [
    ['db.password', 'db.host'],
    ['port'],
    ['port', 'PORT'],
    ['tags.0'],
  ])
  t.like(scene.run('explain zapp db.hots'), {
    status: 1,
    stderr: 'error: no file, variable or flag sets "db.hots"; did you mean "db.host"?\n',
  })
})

for (const rules of ['', '--rc']) {
  test(`secrets are masked unless asked for ${rules}`, (t) => {
    const scene = sceneOf(t, SETUP)
    for (const command of VIEWS) {
      t.notRegex(scene.run(`${command} zapp ${rules}`).stdout, /hunter/)
      t.regex(scene.run(`${command} zapp ${rules} --show-secrets`).stdout, /hunter3/)
    }
    t.like(outputOf(scene.run(`explain zapp db.password --json --show-secrets ${rules}`)), [
      { overridden: [{ value: 'hunter2' }] },
    ])
  })
}

test('the junk keys of a file that is not ini are withheld', (t) => {
  const { stdout, stderr } = sceneOf(t, { files: { 'project/.zapprc': 'password: hunter2' } }).run(
    'explain zapp --rc',
  )
  t.notRegex(stdout + stderr, /hunter/)
  t.regex(stderr, /looks like YAML[^]*--show-secrets lists them/)
})

test('--preset, --options and --cwd', (t) => {
  const files = {
    'other/config/default.json': { port: '2' },
    'project/options.mjs': 'export default { defaults: { port: 1 } }',
    'project/options.cjs': `module.exports = require('rcascade/presets').smconfig({ default: { a: 1 } })`,
  }
  const scene = sceneOf(t, { files })
  t.is(
    scene.run('explain zapp --preset node-config --options options.mjs --cwd ../other').stdout,
    lines('port         2      ./config/default.json:2', '  overrides  1      defaults'),
  )
  t.deepEqual(outputOf(scene.run('print zapp --options options.cjs')), { a: 1 })
  t.deepEqual(outputOf(scene.run('print zapp --rc --options options.mjs')), { port: 1 })
})

test('where lists each place in order, also when a file is broken', (t) => {
  const files = { 'home/.zapprc': '', 'home/.config/zapp/config': 'a=1', '.zapprc': '{' }
  const { status, stdout, stderr } = sceneOf(t, { files }).run('where zapp --rc')
  t.is(status, 1)
  t.deepEqual(stdout.split('\n').slice(0, -2), [
    'missing  /etc/zapp/config',
    'missing  /etc/zapprc',
    'read     ~/.config/zapp/config',
    'skipped  ~/.config/zapp  (a folder)',
    'missing  ~/.zapp/config',
    'skipped  ~/.zapprc  (empty)',
    'missing  ./.zapprc',
  ])
  t.regex(stderr, /^error: .*\.zapprc:1:2: invalid JSON/)
})

test('where shows an extension only if a file has it', (t) => {
  const scene = sceneOf(t, { files: { 'project/.zapprc.yaml': 'a: 1', 'project/.zapprc.json': '{}' } })
  t.true(
    scene
      .run('where zapp')
      .stdout.endsWith(
        lines(
          'missing  ./.zapprc',
          'skipped  ./.zapprc.json  (./.zapprc.yaml is read instead)',
          'read     ./.zapprc.yaml',
          '',
          'Each was also tried with .hjson .ini .json .json5 .jsonc .toml .yaml .yml',
        ),
      ),
  )
  t.deepEqual(outputOf(scene.run('where zapp --json')).at(-1), {
    path: scene.path('project/.zapprc.yaml'),
    outcome: 'read',
  })
})

test('text from a file stays text', (t) => {
  const scene = sceneOf(t, {
    files: { 'project/.zapprc': { 'k\u001b[2J': 'v\u001b]0;x\u0007\u009b\u202e' } },
  })
  for (const line of [...VIEWS, 'types']) {
    const { stdout, stderr } = scene.run(`${line} zapp`)
    t.notRegex((stdout + stderr).replaceAll('\n', ''), /[\p{Cc}\u202e]/u, line)
  }
})

/** Runs the command on a pseudo-terminal that is 80 columns wide. */
function onTerminal(scene, line, env = {}) {
  const command = `stty cols 80; "${process.execPath}" "${scene.bin}" ${line}`
  const options = {
    cwd: scene.cwd,
    env: { HOME: scene.home, PATH: '/usr/bin:/bin', ...env },
    encoding: 'utf8',
  }
  return spawnSync('script', ['-qec', command, '/dev/null'], options).stdout.replaceAll('\r\n', '\n')
}

const terminalTest = process.platform === 'linux' ? test : test.skip
terminalTest('on a terminal it has colour, unless NO_COLOR is set, and fits the width', (t) => {
  const folder = 'a-rather-long-folder-name/and-another-one-below-it/and-more'
  const data = {
    short: 1,
    名前: 'こんにちは'.repeat(20),
    url: `https://${'long.'.repeat(30)}example`,
    [`key${'Long'.repeat(10)}`]: true,
  }
  const scene = sceneOf(t, { files: { [`home/${folder}/c.json`]: data, 'home/.zapprc': 'short = #0' } })
  const line = `explain zapp -- --config ~/${folder}/c.json`
  t.true(onTerminal(scene, line).includes('\u001b[1mshort\u001b[0m'))

  const plain = onTerminal(scene, line, { NO_COLOR: '1' })
  t.false(plain.includes('\u001b'))
  t.deepEqual(
    plain.split('\n').filter((row) => stringWidth(row) > 80),
    [],
  )
  t.true(plain.includes(`~/${folder}/c.json:4`) && plain.includes('…'))
  t.true(onTerminal(scene, line.replace('zapp', 'zapp url'), { NO_COLOR: '1' }).includes(data.url))
})

test('where lists a place that is tried only with extensions', (t) => {
  const options =
    "const { fromProject } = require('rcascade/load'); module.exports = { sources: [fromProject({ stopAt: '.' })] }"
  const scene = sceneOf(t, { files: { 'project/o.cjs': options } })
  t.regex(
    scene.run('where zapp --options o.cjs').stdout,
    /missing {2}\.\/\.config\/zapprc\nmissing {2}\.\/zapp\.config\.\*\n\n/,
  )
})
