import test from 'ava'
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { linkPackages } from '../helpers/sandbox'
import { writingScene } from '../helpers/write'

const COMMENTED = '// mine\n{\n  "a": 0 // kept\n}\n'
const isRoot = process.getuid() === 0
const modeOf = (path) => fs.statSync(path).mode & 0o777

function sceneOf(t, text = COMMENTED) {
  const shop = writingScene(t, { files: { 'home/.shoprc': text } })
  linkPackages(shop.scene.root, 'rcascade')
  const argsOf = (code) => ['-e', `const { set } = require('rcascade/manage'); ${code}`]
  const where = { cwd: shop.scene.cwd, env: { HOME: shop.scene.home } }
  return {
    ...shop,
    file: shop.scene.path('home/.shoprc'),
    start: (code) => spawn(process.execPath, argsOf(code), where),
    runAfter: (shell, code) =>
      spawnSync('sh', ['-c', `${shell}; exec "$@"`, 'sh', process.execPath, ...argsOf(code)], {
        ...where,
        encoding: 'utf8',
      }),
    leftOver: () => fs.readdirSync(shop.scene.home).filter((name) => name !== '.shoprc'),
  }
}

test('a link stays a link, and mode and owner stay', async (t) => {
  const shop = writingScene(t, { files: { 'dotfiles/rc': COMMENTED } })
  const real = shop.scene.path('dotfiles/rc')
  fs.symlinkSync('../dotfiles/rc', shop.scene.path('home/.shoprc'))
  fs.symlinkSync('../dotfiles/new/rc', shop.scene.path('project/.shoprc'))
  fs.chmodSync(real, 0o640)
  if (isRoot) fs.chownSync(real, 4321, 4322)
  const { uid, gid } = fs.statSync(real)
  await shop.set('a', 1)
  await shop.set('b', 2, { scope: 'project' })
  t.is(shop.text('dotfiles/rc'), COMMENTED.replace('0', '1'))
  t.like(fs.statSync(real), { uid, gid, mode: 0o100640 })
  for (const link of ['home/.shoprc', 'project/.shoprc'])
    t.true(fs.lstatSync(shop.scene.path(link)).isSymbolicLink())
  t.is(shop.text('dotfiles/new/rc'), '{\n  "b": 2\n}\n')
})

test('a new user file is private, and a secret that others can read gets a warning', async (t) => {
  const shop = writingScene(t, { files: { 'project/.shoprc': '' }, secrets: ['pin'] })
  await shop.set('token', 'hunter2')
  t.is(modeOf(shop.scene.path('home/.shoprc')), 0o600)
  fs.chmodSync(shop.scene.path('project/.shoprc'), 0o644)
  for (const [key, value] of Object.entries({ name: 'n', pin: '1', url: 'pg://u:hunter2@h/db' }))
    await shop.set(key, value, { scope: 'project' })
  t.deepEqual(
    shop.warnings,
    ['pin', 'url'].map(
      (key) => `.shoprc: ${key}: is a secret in a file that others can read; move it, or chmod 600 the file`,
    ),
  )
})

test('a read-only file, one with hard links, and a folder are refused', async (t) => {
  const shop = sceneOf(t)
  fs.chmodSync(shop.file, 0o444)
  t.is(await shop.refusal(shop.set('a', 1)), 'home/.shoprc: not written: the file is read-only')
  fs.chmodSync(shop.file, 0o644)
  fs.linkSync(shop.file, shop.scene.path('twin'))
  t.regex(await shop.refusal(shop.set('a', 1)), /other hard links/)
  t.regex(await shop.refusal(shop.set('a', 1, { file: '.' })), /it is a folder/)
  t.is(shop.text('home/.shoprc'), COMMENTED)
  t.deepEqual(shop.leftOver(), [])
})

for (const [state, text] of [
  ['is there', COMMENTED],
  ['is new', undefined],
]) {
  test.serial(`twenty processes keep all twenty keys in a file that ${state}`, async (t) => {
    const shop = sceneOf(t)
    if (!text) fs.rmSync(shop.file)
    const keys = Array.from({ length: 20 }, (_, index) => `k${index}`)
    const writers = keys.map((key) =>
      shop.start(`console.log(); process.stdin.on('end', () => set('shop', '${key}', 1)).resume()`),
    )
    await Promise.all(writers.map((writer) => once(writer.stdout, 'data')))
    const exits = await Promise.all(writers.map((writer) => (writer.stdin.end(), once(writer, 'exit'))))
    t.deepEqual(
      exits.map(([code]) => code),
      keys.map(() => 0),
    )
    t.deepEqual(Object.keys(shop.values()).sort(), [...(text ? ['a'] : []), ...keys].sort())
    t.is(shop.text('home/.shoprc').includes('// kept'), !!text)
    t.deepEqual(shop.leftOver(), [])
  })
}

test('twenty calls in one process keep all twenty keys', async (t) => {
  const shop = sceneOf(t, '')
  await Promise.all(Array.from({ length: 20 }, (_, index) => shop.set(`k${index}`, index)))
  t.is(Object.keys(shop.values()).length, 20)
})

const LARGE = `{"a":0,"pad":"${'x'.repeat(300_000)}"}`
const FOR_EVER = `(async () => { for (let n = 1; ; n++) { await set('shop', 'a', n); console.log(n) } })()`

/** Stops the writer again and again, until that happens while it holds the lock. */
async function stopInLock(writer, shop) {
  await once(writer.stdout, 'data')
  for (;;) {
    writer.kill('SIGSTOP')
    await sleep(5)
    if (shop.leftOver().some((name) => fs.readdirSync(shop.scene.path(`home/${name}`)).length > 0)) return
    writer.kill('SIGCONT')
    await sleep(3)
  }
}

test.serial('a killed writer leaves a whole file, and the next one succeeds', async (t) => {
  const shop = sceneOf(t, LARGE)
  for (let round = 0; round < 8; round++) {
    const writer = shop.start(FOR_EVER)
    await (round % 2 ? stopInLock(writer, shop) : once(writer.stdout, 'data').then(() => sleep(round * 3)))
    writer.kill('SIGKILL')
    await once(writer, 'exit')
    t.is(JSON.parse(shop.text('home/.shoprc')).pad.length, 300_000)
    await shop.set('b', round)
    t.is(shop.values().b, round)
    t.deepEqual(shop.leftOver(), [])
  }
})

test.serial('a writer that hangs loses its lock, and undoes nothing when it goes on', async (t) => {
  const shop = sceneOf(t, LARGE)
  const writer = shop.start(FOR_EVER)
  t.teardown(() => writer.kill('SIGKILL'))
  await stopInLock(writer, shop)
  await shop.set('b', 1)
  const { a } = shop.values()
  writer.kill('SIGCONT')
  while (shop.values().a === a) await sleep(5)
  t.is(shop.values().b, 1)
})

test('a write that fails half way leaves the old file', (t) => {
  const shop = sceneOf(t, LARGE)
  // A limit on the size of files fails a write as a full disk does.
  const { stderr } = shop.runAfter(
    'trap "" XFSZ; ulimit -f 100',
    `set('shop', 'a', 1).catch(({ message }) => console.error(message))`,
  )
  t.regex(stderr, /\.shoprc: cannot be written \(EFBIG/)
  t.is(shop.text('home/.shoprc'), LARGE)
  t.deepEqual(shop.leftOver(), [])
})
