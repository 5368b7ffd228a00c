import test from 'ava'
import { execFile } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { promisify } from 'node:util'
import { ConfigError } from 'rcascade/load'
import { loadModuleConfig } from 'rcascade/modules'
import { shortened } from '../helpers/load'
import { linkPackages, sandbox } from '../helpers/sandbox'

function host(t, files) {
  const scene = sandbox(t, { files })
  const load = (module) => loadModuleConfig(module, { dir: scene.path('conf'), moduleDir: scene.path('mod') })
  const failure = async (module) =>
    shortened((await t.throwsAsync(load({ name: 'mail', ...module }), { instanceOf: ConfigError })).message)
  return { scene, load, failure }
}

const FILES = { 'conf/x.yaml': 'a: 1', 'conf/y.ini': '\uFEFFb=2', 'conf/list.json': [1] }

test('configFile gives the data, and configFiles a key for each', async (t) => {
  const { load } = host(t, FILES)
  t.deepEqual(await load({ configFile: 'x' }), { a: 1 })
  t.deepEqual(await load({ configFile: 'x.yaml' }), { a: 1 })
  t.deepEqual(await load({ configFiles: ['x', { name: 'y.ini' }, 'list'] }), {
    x: { a: 1 },
    y: { b: '2' },
    list: [1],
  })
})

test('two modules may share a file, and each may change its own copy', async (t) => {
  const { load } = host(t, FILES)
  const first = await load({ configFile: 'x' })
  first.a = 2
  t.deepEqual([first, await load({ configFile: 'x' })], [{ a: 2 }, { a: 1 }])
})

test('requires-config in package.json', async (t) => {
  const { load } = host(t, { ...FILES, 'mod/package.json': { 'requires-config': ['x', 'y.ini'] } })
  t.deepEqual(await load({}), { x: { a: 1 }, y: { b: '2' } })
})

test("with neither, the module's name is tried", async (t) => {
  const { load } = host(t, { ...FILES, 'conf/@scope/a.b.json': { c: 3 } })
  t.deepEqual(await Promise.all(['x', '@scope/a.b', 'absent', undefined].map((name) => load({ name }))), [
    { a: 1 },
    { c: 3 },
    {},
    {},
  ])
})

test("the parser is the entry's, else the module's; it may return a promise or take a callback", async (t) => {
  const { load } = host(t, { ...FILES, 'conf/z.toy': 'toy' })
  const module = {
    mark: 'mine',
    async parseConfig(...given) {
      return [this.mark, given[0], shortened(given[1]), given.length]
    },
    configFiles: [
      'y',
      'z',
      { name: 'x', parser: (text, file, done) => setImmediate(done, null, text.length) },
    ],
  }
  t.deepEqual(await load(module), {
    y: ['mine', 'b=2', 'conf/y.ini', 2],
    z: ['mine', 'toy', 'conf/z.toy', 2],
    x: 4,
  })
})

test('every broken or missing file is an error that names module and file', async (t) => {
  const { failure } = host(t, {
    'conf/x.json': '{\n"a" 1}',
    'conf/y.toy': 'token hunter2',
    'conf/two.json': {},
    'conf/two.yml': '',
  })
  const parser = (text, file, done) => done(new Error(`cannot read ${text}`))
  t.deepEqual((await failure({ configFiles: ['x', { name: 'y', parser }, 'absent', 'two'] })).split('\n'), [
    'module mail: conf/x.json:2: invalid JSON: expected a colon',
    'module mail: conf/y.toy: cannot read token',
    'module mail: conf/absent: no such file, with or without an extension',
    'module mail: conf/two.json and conf/two.yml are both there; keep one',
  ])
  t.is(
    await failure({ configFiles: ['two.json', 'two.yml'] }),
    'module mail: two of its files would have the key "two"',
  )
})

test('a name cannot lead out of its folder', async (t) => {
  const { scene, failure } = host(t, { 'out.json': {}, 'mod/d.json': {} })
  for (const name of ['../out', 'a/../../out.json', scene.path('out.json'), '.']) {
    t.regex(await failure({ configFile: { name, default: 'd.json' } }), /leads out of conf$/)
  }
  t.regex(await failure({ configFile: { name: 'x', default: '../out.json' } }), /leads out of mod$/)
})

test('a shipped default is copied on first use, and never over a file', async (t) => {
  const { scene, load } = host(t, { 'mod/config.default.yaml': '# note\na: 1', 'mod/other.ini': 'b=2' })
  t.deepEqual(await load({ name: 'mail' }), { a: 1 })
  t.is(readFileSync(scene.path('conf/mail.yaml'), 'utf8'), '# note\na: 1')
  scene.write({ 'conf/mail.yaml': 'a: edited' })
  const configFiles = [
    { name: 'mail', default: 'other.ini' },
    { name: 'y', default: 'other.ini' },
  ]
  t.deepEqual(await load({ configFiles }), { mail: { a: 'edited' }, y: { b: '2' } })
  t.deepEqual(readdirSync(scene.path('conf')), ['mail.yaml', 'y.ini'])
})

test('two processes that race to seed both read the whole file of one of them', async (t) => {
  const shipped = (who) => ({ who, padding: 'x'.repeat(1_000_000) })
  const { scene } = host(t, {
    'one/config.default.json': shipped('one'),
    'two/config.default.json': shipped('two'),
  })
  linkPackages(scene.root, 'rcascade')
  // Before each round, each waits for the other.
  const script = `
    const fs = require('fs'), { loadModuleConfig } = require('rcascade/modules'), [me, other] = process.argv.slice(1)
    ;(async () => {
      for (let round = 0; round < 25; round++) {
        fs.writeFileSync(me + round, '')
        while (!fs.existsSync(other + round));
        const { who, padding } = await loadModuleConfig({ name: 'm' + round }, { dir: 'conf', moduleDir: me })
        console.log(who, padding.length)
      }
    })()`
  const run = (...names) =>
    promisify(execFile)(process.execPath, ['-e', script, ...names], { cwd: scene.root, timeout: 120_000 })
  const [one, two] = await Promise.all([run('one', 'two'), run('two', 'one')])
  t.regex(one.stdout, /^((one|two) 1000000\n){25}$/)
  t.is(one.stdout, two.stdout)
  t.is(readdirSync(scene.path('conf')).length, 25)
})
