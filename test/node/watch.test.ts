import test from 'ava'
import { spawnSync } from 'node:child_process'
import { EventEmitter, on } from 'node:events'
import { renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { ConfigError, fromFile, fromSecretsDir, watch } from 'rcascade/load'
import { linkPackages, runNode, sandbox } from '../helpers/sandbox'

/** `next()` gives the next call of either handler, so a call that should not happen shows as the wrong one. */
function watching(t, scene, options = {}) {
  const emitter = new EventEmitter()
  const calls = on(emitter, 'call', { signal: AbortSignal.timeout(60_000) })
  const watcher = watch('shop', {
    ...scene,
    defaults: { port: 0 },
    interval: 20,
    onChange: (config, changed) => emitter.emit('call', { values: config.values, changed }),
    onError: (error) => emitter.emit('call', error),
    ...options,
  })
  t.teardown(watcher.close)
  return { watcher, next: async () => (await calls.next()).value[0] }
}

test('an edit in place, at once and of the same size', async (t) => {
  const scene = sandbox(t, { files: { 'project/.shoprc': 'port=1\n[db]\na=1' } })
  const { watcher, next } = watching(t, scene)
  scene.write({ 'project/.shoprc': 'port=2\n[db]\nb=1' })
  t.deepEqual(await next(), { values: { port: 2, db: { b: '1' } }, changed: ['port', 'db.a', 'db.b'] })
  t.is(watcher.current.values.port, 2)
})

test('saves by rename, one after another', async (t) => {
  const scene = sandbox(t, { files: { 'project/.shoprc': 'port=1' } })
  const { next } = watching(t, scene)
  for (const port of [2, 3]) {
    scene.write({ 'project/draft': `port=${port}` })
    renameSync(scene.path('project/draft'), scene.path('project/.shoprc'))
    t.deepEqual((await next()).values, { port })
  }
})

test('a broken edit keeps the last good config, and is reported once', async (t) => {
  const scene = sandbox(t, { files: { 'project/.shoprc': 'port=1' } })
  const { watcher, next } = watching(t, scene)
  scene.write({ 'project/.shoprc': 'port=x' })
  const error = await next()
  t.true(error instanceof ConfigError)
  t.is(error.message, '.shoprc:1: port: expected a number, got "x"')
  await sleep(200)
  t.is(watcher.current.values.port, 1)
  scene.write({ 'project/.shoprc': 'port=3' })
  t.deepEqual((await next()).values, { port: 3 })
})

test('a save that changes no value calls nothing, but moves the lines', async (t) => {
  const scene = sandbox(t, { files: { 'project/.shoprc': 'port=1' } })
  const { watcher, next } = watching(t, scene)
  scene.write({ 'project/.shoprc': '; note\nport = 1' })
  while (watcher.current.explain('port').origin.line !== 2) await sleep(10)
  scene.write({ 'project/.shoprc': 'port=2' })
  t.deepEqual((await next()).values, { port: 2 })
})

test('a file in folders that appear later, and vanish', async (t) => {
  const scene = sandbox(t)
  const { next } = watching(t, scene)
  scene.write({ 'home/.config/shop/config.yaml': 'port: 1' })
  t.deepEqual((await next()).values, { port: 1 })
  rmSync(scene.path('home/.config'), { recursive: true })
  t.deepEqual((await next()).values, { port: 0 })
})

test('a file that is extended, and one that is code', async (t) => {
  const scene = sandbox(t, {
    files: { 'project/a.cjs': `exports.$extends = 'b.json'`, 'project/b.json': { port: 1 } },
  })
  const { next } = watching(t, scene, { sources: [fromFile('a.cjs')] })
  scene.write({ 'project/b.json': { port: 2 } })
  t.deepEqual((await next()).values, { port: 2 })
  scene.write({ 'project/a.cjs': 'exports.port = 3' })
  t.deepEqual((await next()).values, { port: 3 })
})

test("Kubernetes' swap of the ..data link", async (t) => {
  const scene = sandbox(t)
  const publish = (version, port) => {
    scene.write({ [`mount/..${version}/port`]: `${port}`, [`mount/..${version}/app`]: `name: v${port}` })
    symlinkSync(`..${version}`, scene.path('mount/..data_tmp'))
    renameSync(scene.path('mount/..data_tmp'), scene.path('mount/..data'))
  }
  publish('v1', 1)
  symlinkSync('..data/port', scene.path('mount/port'))
  symlinkSync('../mount/..data/app', scene.path('project/app.yaml'))
  const { next } = watching(t, scene, { sources: [fromSecretsDir('../mount'), fromFile('app.yaml')] })
  for (const port of [2, 3]) {
    publish(`v${port}`, port)
    rmSync(scene.path(`mount/..v${port - 1}`), { recursive: true })
    t.deepEqual(await next(), { values: { port, name: `v${port}` }, changed: ['port', 'name'] })
  }
})

test('a first load that fails throws, and after close() the process ends', (t) => {
  const scene = sandbox(t)
  linkPackages(scene.root, 'rcascade')
  const script = `
    const { watch, fromFile } = require('rcascade/load')
    try { watch('zshop', { sources: [fromFile('absent')] }) } catch (error) { console.log(error.name) }
    const watcher = watch('zshop', { onChange() { console.log('changed'); watcher.close() } })
    require('fs').writeFileSync('.zshoprc', 'a=1')`
  t.like(runNode(scene, ['-e', script]), { status: 0, stdout: 'ConfigError\nchanged\n' })
})

for (const [edit, file, before, after, code] of [
  ['a broken edit with no onError', 'c.json', '{}', '{', 'RCASCADE_RELOAD'],
  ['an edit to an ES module', 'c.mjs', 'export const a = 1', 'export const a = 2', 'RCASCADE_STALE_MODULE'],
]) {
  test(`${edit} is a process warning`, (t) => {
    const scene = sandbox(t, { files: { [`project/${file}`]: before } })
    linkPackages(scene.root, 'rcascade')
    const script = `
      const { watch, fromFile } = require('rcascade/load')
      const watcher = watch('zshop', { sources: [fromFile('${file}')] })
      process.on('warning', ({ code }) => { console.log(code); watcher.close() })
      require('fs').writeFileSync('${file}', '${after}')`
    t.like(runNode(scene, ['-e', script]), { status: 0, stdout: `${code}\n` })
  })
}

test('one look at a missing folder stands for all extensions in it', (t) => {
  const scene = sandbox(t)
  const paths = []
  watch('shop', { ...scene, onVisit: ({ path }) => paths.push(path) }).close()
  t.deepEqual(
    paths.filter((path) => path.startsWith(scene.path('home/.shop/'))),
    [scene.path('home/.shop/config')],
  )
  t.true(paths.includes(scene.path('home/.shop')))
})

for (const [what, lose] of Object.entries({ gone: rmSync, empty: (file) => writeFileSync(file, '') })) {
  for (const [finder, sources] of Object.entries({ searched: undefined, named: [fromFile('.shoprc')] })) {
    test(`a ${finder} file that is ${what} for a moment of a save does not count`, async (t) => {
      const scene = sandbox(t, { files: { 'project/.shoprc': 'port=1' } })
      const { next } = watching(t, scene, { sources })
      lose(scene.path('project/.shoprc'))
      await sleep(300)
      scene.write({ 'project/.shoprc': 'port=2' })
      t.deepEqual((await next()).values, { port: 2 })
    })
  }

  test(`a file that stays ${what} counts`, async (t) => {
    const scene = sandbox(t, { files: { 'project/.shoprc': 'port=1' } })
    const { next } = watching(t, scene)
    lose(scene.path('project/.shoprc'))
    t.deepEqual((await next()).values, { port: 0 })
  })
}

test('a file that cannot be read keeps the last good config, and is tried again', (t) => {
  const scene = sandbox(t, { files: { 'project/.shoprc': 'port=1' } })
  linkPackages(scene.root, 'rcascade')
  // With no descriptor left, the file is there and unchanged, and cannot be opened.
  scene.write({
    'main.cjs': `const fs = require('fs'), held = []
      const watcher = require('rcascade/load').watch('shop', {
        etc: '', defaults: { port: 0 }, interval: 20,
        onError(error) { held.forEach((each) => fs.closeSync(each)); console.log(error.message, watcher.current.values.port) },
        onChange({ values }) { console.log(values.port); watcher.close() },
      })
      console.log('start')
      fs.writeFileSync('.shoprc', 'port=2')
      setTimeout(() => { try { for (;;) held.push(fs.openSync(__filename)) } catch {} })`,
  })
  const { stdout } = spawnSync('sh', ['-c', 'ulimit -n 64; exec "$0" ../main.cjs', process.execPath], {
    ...{ cwd: scene.cwd, env: { HOME: scene.home }, encoding: 'utf8', timeout: 60_000 },
  })
  t.regex(stdout, /^start\n.*\.shoprc: cannot be read \(EMFILE\) 1\n2\n$/)
})

test("under freeze: false, the program's own edits are no change", async (t) => {
  const scene = sandbox(t, { files: { 'project/.shoprc': 'port=1' } })
  const { watcher, next } = watching(t, scene, { freeze: false })
  watcher.current.values.mine = true
  scene.write({ 'project/.shoprc': 'port=2' })
  t.deepEqual(await next(), { values: { port: 2 }, changed: ['port'] })
})
