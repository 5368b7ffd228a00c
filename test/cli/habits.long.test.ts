// The commands and spellings that people know from git and npm.
import test from 'ava'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync, statSync } from 'node:fs'
import { lines, packedCommand } from '../helpers/command'

const sceneOf = packedCommand(test)
const OPTIONS = { 'project/o.json': { defaults: { port: 1, plugins: ['a'], ports: [1] } } }
const stored = (scene, name = 'home/.shoprc') => JSON.parse(readFileSync(scene.path(name), 'utf8'))

test('list gives every value or those of one scope, masked', (t) => {
  const scene = sceneOf(t, {
    files: { 'home/.shoprc': 'token = t\n[db]\nhost = h', 'project/.shoprc': { l: [1], db: { host: 'p' } } },
  })
  t.is(scene.run('list shop').stdout, lines('token=[secret]', 'db.host=p', 'l=[1]'))
  t.is(scene.run('list shop --global').stdout, lines('token=[secret]', 'db.host=h'))
  t.deepEqual(JSON.parse(scene.run('ls shop --local --json').stdout), { l: [1], db: { host: 'p' } })
  t.is(scene.run('list shop --user --show-secrets').stdout, lines('token=t', 'db.host=h'))
})

test('path gives the file that set would write, also a broken one', (t) => {
  const scene = sceneOf(t, {
    files: { 'home/.config/shop/config': 'a = 1', 'home/.shoprc.yaml': 'b: 1', 'project/.shoprc.json': '{' },
  })
  t.deepEqual(
    ['', 'a', '--project'].map((rest) => scene.run(`path shop ${rest}`).stdout),
    ['home/.shoprc.yaml', 'home/.config/shop/config', 'project/.shoprc.json'].map((name) =>
      lines(scene.path(name)),
    ),
  )
})

test('add and remove change one item, in the type of the list', (t) => {
  const scene = sceneOf(t, { files: OPTIONS })
  const said = (line) => scene.run(`${line} --options o.json`)
  t.like(said('add shop plugins b,c'), {
    stdout: lines('Added the item to plugins in ~/.shoprc'),
    stderr: '',
  })
  t.is(said('add shop plugins b,c').stdout, lines('plugins in ~/.shoprc already has the item'))
  said('add shop ports 80')
  said('remove shop ports 1')
  t.is(said('remove shop other x').stdout, lines('other in ~/.shoprc has no such item'))
  t.deepEqual(stored(scene), { plugins: ['a', 'b,c'], ports: [80] })
  t.like(said('add shop ports x'), { status: 1 })
  t.regex(said('add shop port 2').stderr, /port holds no list/)
  t.regex(said('add shop ports 2 --project').stderr, /takes the place of the one in .*home\/\.shoprc/)
})

test('set tells when it replaces a list, and when it stores as text what looks typed', (t) => {
  const scene = sceneOf(t, {
    files: { 'home/.shoprc': { plugins: ['a', 'b'], name: 'x' }, 'project/.shoprc': 'z = 1', ...OPTIONS },
  })
  t.regex(scene.run('set shop plugins c').stderr, /replaces the whole list.*rcascade add shop plugins ITEM/)
  for (const rest of ['a false', 'b 8080', 'c [1]'])
    t.regex(scene.run(`set shop ${rest}`).stderr, /stored as text.*--typed/)
  for (const rest of [
    'd 1 --typed',
    'e word',
    'name 1',
    'f 1 --project',
    'port 2 --options o.json',
    'plugins ["x"]',
  ])
    t.is(scene.run(`set shop ${rest}`).stderr, '', rest)
})

test('KEY=VALUE, delete, and values that start with a dash', (t) => {
  const scene = sceneOf(t)
  for (const rest of [
    'a=x=y',
    'b=1 c=',
    'd -Xmx2g',
    'e --inspect --global',
    'f -- --json',
    '-- g -h',
    'h x=y',
    'gone x',
  ])
    t.is(scene.run(`set shop ${rest}`).status, 0, rest)
  scene.run('delete shop gone')
  t.deepEqual(stored(scene), {
    a: 'x=y',
    b: '1',
    c: '',
    d: '-Xmx2g',
    e: '--inspect',
    f: '--json',
    g: '-h',
    h: 'x=y',
  })
})

test('each command has a help of its own, within 80 columns', (t) => {
  const scene = sceneOf(t)
  const all = scene.run('--help').stdout
  const commands = [...all.matchAll(/^ {2}(\w+) APP/gm)].map(([, name]) => name)
  t.is(commands.length, 14)
  for (const command of commands)
    t.regex(scene.run(`${command} --help`).stdout, new RegExp(`^Usage: rcascade ${command} APP(.{0,80}\n)+$`))
  t.regex(scene.run('help set').stdout, /--typed/)
  t.notRegex(all + scene.run('describe -h').stdout, /.{81}/)
})

test('edit starts a new file as a template, and checks what the editor has left', (t) => {
  const scene = sceneOf(t, {
    files: {
      ...OPTIONS,
      'project/my editor.cjs': `const fs = require('fs'), [, , from, to, file] = process.argv
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(from, to))`,
    },
  })
  const editing = (from, to) =>
    scene.run('edit shop --options o.json', {
      env: {
        HOME: scene.home,
        EDITOR: 'false',
        VISUAL: `"${process.execPath}" "my editor.cjs" '${from}' '${to}'`,
      },
    })
  t.like(editing('// "port": 1', '"port": 2'), { status: 0, stdout: lines('shop: ok') })
  t.is(statSync(scene.path('home/.shoprc')).mode & 0o777, 0o600)
  t.regex(editing('"port": 2', '"port": }').stderr, /\.shoprc:\d+.*invalid JSON/)
  t.is(editing('"port": }', '"port": 3').status, 0)
  t.is(scene.run('get shop port').stdout, '3\n')
  t.regex(
    scene.run('edit shop', { env: { HOME: scene.home, EDITOR: 'exit 1;' } }).stderr,
    /the editor failed/,
  )
})

test('a template keeps the format that was asked for', (t) => {
  const scene = sceneOf(t, { files: OPTIONS, env: { EDITOR: ':' } })
  for (const [rest, line] of [
    ['--format ini --project', 'port = 2'],
    ['--file c.yaml', 'port: 2'],
    ['--file c.toml', 'port = 2'],
    ['--file .env', 'SHOP_PORT=2'],
  ]) {
    t.is(scene.run(`edit shop --options o.json ${rest}`).status, 0, rest)
    const place = rest.replace('--format ini ', '')
    scene.run(`set shop port 2 --options o.json ${place}`)
    t.true(
      readFileSync(scene.run(`path shop ${place}`).stdout.trim(), 'utf8')
        .split('\n')
        .includes(line),
      rest,
    )
  }
})

/** `script` gives the command a real terminal. */
async function typedAtPrompt(scene, keys) {
  const command = `"${process.execPath}" "${scene.bin}" set shop token -`
  const child = spawn('script', ['-qec', command, '/dev/null'], {
    cwd: scene.cwd,
    env: { HOME: scene.home, PATH: process.env.PATH },
  })
  let screen = ''
  child.stdout.on('data', (chunk) => {
    if (!screen.includes('not shown') && (screen + chunk).includes('not shown')) child.stdin.write(keys)
    screen += chunk
  })
  const [status] = await once(child, 'close')
  return { status, screen }
}

const onLinux = process.platform === 'linux' ? test : test.skip

onLinux('the prompt hides one line and stores it, and refuses a paste of two', async (t) => {
  const scene = sceneOf(t)
  for (const keys of ['hunter2\nsecond\n', 'hunter2\rsecond']) {
    const { status, screen } = await typedAtPrompt(scene, keys)
    t.deepEqual([status, /several lines/.test(screen), /hunter2|second/.test(screen)], [1, true, false])
  }
  t.false(existsSync(scene.path('home/.shoprc')))
  const { status, screen } = await typedAtPrompt(scene, 'hunter2\r')
  t.deepEqual([status, screen.includes('hunter2'), stored(scene)], [0, false, { token: 'hunter2' }])
})
