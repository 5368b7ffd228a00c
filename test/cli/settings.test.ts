import test from 'ava'
import { chmodSync, readFileSync, statSync } from 'node:fs'
import { lines, packedCommand } from '../helpers/command'
import { linkPackages, runNode, sandbox } from '../helpers/sandbox'

const sceneOf = packedCommand(test)
const OPTIONS = { 'project/o.json': { defaults: { port: 1, db: { host: 'h' } } } }

test('set, get and unset say what they did, and what still wins', (t) => {
  const scene = sceneOf(t, { files: { 'project/.shoprc': '; mine\nport = 1\n' } })
  const said = (line) => scene.run(line).stdout
  t.is(
    said('set shop port -5'),
    lines('Set port in ~/.shoprc', 'But ./.shoprc:2 overrides it, so it has no effect'),
  )
  t.deepEqual(
    ['', '--user', '--project', '--file ../home/.shoprc'].map((flag) => said(`get shop port ${flag}`)),
    ['1\n', '-5\n', '1\n', '-5\n'],
  )
  t.is(
    said('unset shop port --project'),
    lines('Removed port from ./.shoprc', 'But ~/.shoprc:2 still sets it'),
  )
  t.is(
    said('unset shop port --project'),
    lines('port was not set in ./.shoprc', 'But ~/.shoprc:2 still sets it'),
  )
  t.is(readFileSync(scene.path('project/.shoprc'), 'utf8'), '; mine\n')
  t.like(scene.run('get shop prot'), {
    status: 1,
    stdout: '',
    stderr: lines('error: "prot" is not set; did you mean "port"?'),
  })
  t.like(scene.run('get shop port --project'), { status: 1, stdout: '' })
  t.deepEqual(JSON.parse(said('set shop a 1 --file x.yaml --json')), {
    file: scene.path('project/x.yaml'),
    changed: true,
    overriddenBy: null,
  })
  t.is(said('get shop a --file x.yaml'), '1\n')
})

test('--system writes to etc, and --format chooses the format of a new file', (t) => {
  const scene = sceneOf(t)
  scene.write({ 'project/o.json': { etc: scene.etc } })
  t.like(scene.run('set shop db.host h --system --format ini --options o.json'), { status: 0, stderr: '' })
  t.is(readFileSync(scene.path('etc/shoprc'), 'utf8'), lines('[db]', 'host = h'))
  t.is(scene.run('get shop db.host --system --options o.json').stdout, 'h\n')
})

test('a value from stdin is written, and is never shown', (t) => {
  const scene = sceneOf(t, { files: OPTIONS })
  t.like(scene.run('set shop token -', { input: '-hunter2\n' }), {
    status: 0,
    stdout: 'Set token in ~/.shoprc\n',
  })
  t.like(scene.run('get shop token'), {
    stdout: '[secret]\n',
    stderr: lines('warning: secrets are masked; --show-secrets prints them'),
  })
  t.is(scene.run('get shop token --user').stdout, '[secret]\n')
  t.is(scene.run('get shop token --show-secrets').stdout, '-hunter2\n')
  t.like(scene.run('set shop port - --options o.json', { input: 'hunter2' }), {
    status: 1,
    stderr: lines('error: port: expected a number, got [secret]'),
  })
  t.like(scene.run('set shop token -', { input: '' }), { status: 1 })
  t.notRegex(scene.run('set shop token --hunter2').stderr, /hunter2/)
})

test('a value is text, unless --typed or rc says otherwise', (t) => {
  const scene = sceneOf(t)
  for (const rest of ['a 1', 'b [1] --typed', 'c false --rc', 'd 1 --rc']) scene.run(`set shop ${rest}`)
  t.deepEqual(JSON.parse(scene.run('print shop').stdout), { a: '1', b: [1], c: false, d: '1' })
})

test('wrong usage exits with 2', (t) => {
  const scene = sceneOf(t)
  for (const line of [
    'set shop a',
    'set shop a b c',
    'set shop a --projct 1',
    'set shop a=b c',
    'get shop',
    'set shop a 1 --user --project',
    'print shop --user',
    'set shop a b --typed',
    'describe shop --format ini',
  ])
    t.like(scene.run(line), { status: 2, stdout: '' })
})

test('describe and types write --out without widening its mode, and --check compares', (t) => {
  const scene = sceneOf(t, { files: { ...OPTIONS, 'project/out': 'old' } })
  chmodSync(scene.path('project/out'), 0o600)
  for (const command of ['describe shop --format env', 'types shop']) {
    const line = `${command} --options o.json`
    t.deepEqual(
      ['--check', '', '--check'].map((flag) => scene.run(`${line} --out out ${flag}`).status),
      [1, 0, 0],
    )
    t.is(readFileSync(scene.path('project/out'), 'utf8'), scene.run(line).stdout)
    t.is(statSync(scene.path('project/out')).mode & 0o777, 0o600)
  }
  t.like(scene.run('describe shop'), { status: 1, stdout: '' })
})

test('configCommand serves one app, with its schema, its sources and its name', (t) => {
  const tool = `const { z } = require('zod'), { fromEnv, fromRcFiles } = require('rcascade/load')
    const schema = z.object({ port: z.number().default(80), token: z.string() })
    require('rcascade/manage')
      .configCommand('shop', { schema, sources: [fromEnv({ prefix: 'S' }), fromRcFiles()] }, process.argv.slice(2))
      .then((code) => console.log('exit', code))`
  const scene = sandbox(t, { files: { 'project/tool.js': tool } })
  linkPackages(scene.root, 'rcascade', 'zod')
  const said = (line) => {
    const { stdout, stderr } = runNode(scene, ['tool.js', ...line.split(' ')])
    return stderr + stdout
  }
  t.regex(said('check'), /token: not set. Set S_TOKEN[^]*exit 1/)
  t.regex(said('get port'), /^warning: token: not set.*\n80\nexit 0/)
  t.is(said('set port x'), lines('error: port: expected a number, got "x"', 'exit 1'))
  t.is(said('set token t'), lines('Set token in ~/.shoprc', 'exit 0'))
  t.regex(said('explain'), /port +80 +defaults\ntoken +"\[secret\]" +~\/.shoprc:2\nexit 0/)
  t.regex(said('where'), /read +~\/.shoprc/)
  t.regex(said('unset token'), /^warning: token: not set.*\nRemoved token from ~\/.shoprc\nexit 0/)
  t.regex(said('types'), /shop config --help\nexit 2/)
  const help = said('--help')
  t.regex(help, /^Usage: shop config COMMAND/)
  t.notRegex(help, /rcascade|APP|--preset|.{81}/)
})

test('get of one file tells of a rounded number, and of a missing file', (t) => {
  const scene = sceneOf(t, { files: { 'project/.shoprc': '{ "id": 1234567890123456789 }' } })
  t.regex(scene.run('get shop id --project').stderr, /^warning: .*so it is rounded/)
  t.like(scene.run('get shop id --file absent.json'), {
    status: 1,
    stderr: lines('error: absent.json: no such file'),
  })
})
