import test from 'ava'
import { createJiti } from 'jiti'
import fs, { chmodSync, chownSync } from 'node:fs'
import { fromProject, fromRcFiles, load, loadAsync } from 'rcascade/load'
import { z } from 'zod'
import { loadIn, placesOf, problemsIn, shortened, valuesIn, warningsIn } from '../helpers/load'
import { linkPackages, runNode, sandbox } from '../helpers/sandbox'

const project = (files, options, rest) => ({
  files,
  sources: [fromProject({ stopAt: '..', ...options })],
  ...rest,
})

test('of the places in a folder, the earlier wins, and a warning names each other', (t) => {
  const files = Object.entries({
    'project/package.json': { shop: { from: 0 } },
    'project/.shoprc': 'from: 1',
    'project/.shoprc.toml': 'from = 2',
    'project/.config/shoprc': '{"from": 3}',
    'project/.config/shop.yaml': 'from: 4',
    'project/shop.config.cjs': 'exports.from = 5',
    '.shoprc.json': { from: 6 },
  })
  files.forEach((_, from) => {
    const setup = project(Object.fromEntries(files.slice(from)))
    t.deepEqual([valuesIn(t, setup), warningsIn(t, setup).length], [{ from }, Math.max(0, 5 - from)])
  })
})

test('upward, stopAt, and a package.json without the key', (t) => {
  const files = { 'project/package.json': { name: 'x' }, 'shop.config.json': { a: 1, b: 1 } }
  t.deepEqual(valuesIn(t, project(files)), { a: 1, b: 1 })
  t.deepEqual(valuesIn(t, project(files, { stopAt: '.' })), {})
  t.deepEqual(valuesIn(t, project({ ...files, 'project/.shoprc': 'b: 2' }, { upward: 'all' })), {
    a: 1,
    b: 2,
  })
})

test('beside fromRcFiles, a file that both find is read once', (t) => {
  const files = { 'project/.shoprc': { tags: ['b'] }, 'home/.shoprc': { tags: ['a'] } }
  t.deepEqual(valuesIn(t, { files, sources: [fromProject(), fromRcFiles()], arrays: 'append' }), {
    tags: ['a', 'b'],
  })
})

/** In plain Node, since the hook of these tests would take modules over. */
function inPlainNode(t, files, call = 'load', options = '') {
  const scene = sandbox(t, { files, env: { NODE_ENV: 'qa' } })
  linkPackages(scene.root, 'rcascade', 'jiti')
  scene.write({
    'main.mjs': `import { load, loadAsync, fromProject } from 'rcascade/load'
      import { createJiti } from 'jiti'
      const jiti = createJiti(import.meta.url, { fsCache: false })
      try { console.log(JSON.stringify(await ${call}('zshop', { sources: [fromProject({ ${options} })] }))) }
      catch (error) { console.log(error.message) }`,
  })
  return runNode(scene, [scene.path('main.mjs')]).stdout.trim()
}

test('a default export may be a function of the context', (t) => {
  const files = { 'project/zshop.config.mjs': 'export default ({ environment }) => ({ environment })' }
  t.is(inPlainNode(t, files), '{"environment":"qa"}')
})

for (const text of [
  'export default Promise.resolve({ a: 1 })',
  'export default async () => ({ a: 1 })',
  'export const a = await 1',
]) {
  test(`loadAsync waits for \`${text}\`, where load says that it cannot`, (t) => {
    const files = { 'project/zshop.config.mjs': text }
    t.is(inPlainNode(t, files, 'loadAsync'), '{"a":1}')
    t.is(inPlainNode(t, files), 'zshop.config.mjs: has to be waited for; use loadAsync()')
  })
}

test('a file that waits may extend another that does, and a failure names its file', (t) => {
  const files = { 'project/zshop.config.mjs': `export default async () => ({ $extends: 'base.mjs', a: 1 })` }
  t.is(
    inPlainNode(t, { ...files, 'project/base.mjs': 'export const b = await 2' }, 'loadAsync'),
    '{"b":2,"a":1}',
  )
  t.is(
    inPlainNode(t, { ...files, 'project/base.mjs': 'await 0\nthrow new Error("no")' }, 'loadAsync'),
    'base.mjs:2: failed to run: no',
  )
})

for (const extension of ['ts', 'mts', 'cts']) {
  test(`.${extension} loads where Node strips types, or by a loader`, (t) => {
    const exported = extension === 'cts' ? 'module.exports =' : 'export default'
    const files = { [`project/zshop.config.${extension}`]: `const a: number = 1\n${exported} { a }` }
    t.is(inPlainNode(t, files, 'loadAsync', 'import: (path) => jiti.import(path)'), '{"a":1}')
    t.is(inPlainNode(t, files, 'load', 'import: (path) => jiti(path)'), '{"a":1}')
    for (const call of ['load', 'loadAsync'])
      t.regex(
        inPlainNode(t, files, call),
        process.features.typescript ? /^{"a":1}$/ : /needs a hook for TypeScript.*option import/,
      )
  })
}

test('a loader that fails gives a problem at the file', async (t) => {
  const scene = sandbox(t, { files: { 'project/shop.config.ts': 'export default {' } })
  const sources = [fromProject({ import: createJiti(__filename, { fsCache: false }).import })]
  await t.throwsAsync(loadAsync('shop', { ...scene, sources }), {
    message: /^shop\.config\.ts(:1)?: failed to run/,
  })
})

// Only root can give a file away.
const rootTest = process.getuid() === 0 ? test : test.skip
rootTest("another user's file or .config folder in a shared folder is not run", (t) => {
  const planted = 'throw new Error("ran")'
  const scene = sandbox(t, {
    files: { 'project/shop.config.js': planted, 'project/.config/shop.js': planted },
  })
  for (const path of ['project/shop.config.js', 'project/.config']) chownSync(scene.path(path), 65534, 65534)
  chmodSync(scene.cwd, 0o1777)
  const { warnings } = load('shop', { ...scene, sources: [fromProject({ stopAt: '.' })], onWarning() {} })
  t.deepEqual(
    warnings.map(({ code }) => code),
    ['RCASCADE_UNTRUSTED_FILE', 'RCASCADE_UNTRUSTED_FILE'],
  )
})

const PACKAGES = {
  'node_modules/acme-config/package.json': { main: 'base.json' },
  'node_modules/acme-config/base.json': { a: 1, out: 'dist', $extends: '@acme/config/strict.yaml' },
  'node_modules/@acme/config/package.json': { exports: { '.': { import: './index.json' } } },
  'node_modules/@acme/config/strict.yaml': 'b: 2',
  'node_modules/@acme/config/index.json': { c: 3 },
  'node_modules/acme-code/index.js': 'exports.ran = true',
}
const extending = (name, more) => ({ files: { ...PACKAGES, 'project/.shoprc': { $extends: name }, ...more } })

test('$extends takes a package, unless a file has that name', (t) => {
  t.deepEqual(valuesIn(t, extending(['acme-config', '@acme/config'])), { b: 2, a: 1, out: 'dist', c: 3 })
  t.deepEqual(placesOf(loadIn(t, extending('acme-config')), 'b'), ['node_modules/@acme/config/strict.yaml:1'])
  t.deepEqual(valuesIn(t, extending('acme-config', { 'project/acme-config': 'own = 1' })), { own: '1' })
  for (const name of ['acme-absent', 'os'])
    t.regex(problemsIn(t, extending(name))[0], /^\.shoprc:2: \$extends: no such file or package/)
})

test('a package that is code runs only under a source that may run code', (t) => {
  t.regex(problemsIn(t, extending('acme-code'))[0], /acme-code\/index\.js: is code/)
  t.deepEqual(valuesIn(t, { ...extending('acme-code'), sources: [fromProject()] }), { ran: true })
})

test('resolvePath goes by whoever set the value', (t) => {
  const config = loadIn(t, {
    files: {
      ...PACKAGES,
      '.shoprc': { $extends: 'acme-config', own: '../up', list: ['a'], mine: '~/x', n: 1 },
    },
    defaults: { byDefault: 'd', list: [] },
    env: { SHOP_LIST: 'b,/c' },
    arrays: 'append',
  })
  const resolved = (path) => [config.resolvePath(path)].flat().map(shortened)
  t.deepEqual(['out', 'byDefault', 'mine', 'list'].map(resolved), [
    ['node_modules/acme-config/dist'],
    ['project/d'],
    ['home/x'],
    ['a', 'project/b', '/c'],
  ])
  t.throws(() => config.resolvePath('n'), { message: /\.shoprc:\d+: n: expected a path, got 1$/ })
  t.throws(() => config.resolvePath('absent'), { message: 'absent: is not set' })
})

test.serial('10,000 loads over 1,000 folders with a cache read each of 20 files once', (t) => {
  const folders = Array.from({ length: 1000 }, (_, index) => `project/p${index % 20}/src/${index}`)
  const configs = Array.from({ length: 20 }, (_, index) => [
    `project/p${index}/.shoprc`,
    { index, $extends: '../base.yaml' },
  ])
  const scene = sandbox(t, {
    files: Object.fromEntries([
      ...folders.map((folder) => [`${folder}/`, '']),
      ...configs,
      ['project/base.yaml', 'a: 1'],
    ]),
  })
  const reads = []
  const { readFileSync } = fs
  t.teardown(() => (fs.readFileSync = readFileSync))
  fs.readFileSync = (path, ...rest) => (
    `${path}`.startsWith(scene.root) && reads.push(path),
    readFileSync(path, ...rest)
  )

  const options = { ...scene, sources: [fromProject(), fromRcFiles()], cache: new Map() }
  const indexes = Array.from(
    { length: 10_000 },
    (_, turn) => load('shop', { ...options, cwd: scene.path(folders[turn % 1000]) }).values.index,
  )
  t.true(indexes.every((index, turn) => index === turn % 20))
  t.deepEqual([reads.length, new Set(reads).size], [21, 21])
})

test('a cache repeats warnings and errors, and is not misled by other formats', (t) => {
  const scene = sandbox(t, { files: { 'project/.shoprc.ini': 'a = x#y', 'home/.otherrc': '{' } })
  const options = { ...scene, cache: new Map(), onWarning() {} }
  for (let turn = 0; turn < 2; turn++) {
    t.like(load('shop', options), { values: { a: 'x' }, warnings: [{ code: 'RCASCADE_CUT_VALUE' }] })
    t.throws(() => load('other', options), { message: /\.otherrc:1: invalid JSON/ })
    scene.write({ 'project/.shoprc.ini': 'a = changed', 'home/.otherrc': '{}' })
  }
  t.deepEqual(load('shop', { ...options, formats: { ini: (text) => ({ text }) } }).values, {
    text: 'a = x#y',
  })
})

test('a module may leave many keys undefined', (t) => {
  const files = { 'project/shop.config.cjs': 'module.exports = { a: undefined, b: { c: undefined }, d: 1 }' }
  t.deepEqual(valuesIn(t, project(files, {}, { defaults: { a: 'a', b: { c: 'c' } } })), {
    a: 'a',
    b: { c: 'c' },
    d: 1,
  })
})

test('stopAt may lead through a symlink', (t) => {
  const scene = sandbox(t, { files: { '.shoprc': { a: 1 }, 'project/': '' } })
  fs.symlinkSync(scene.path('project'), scene.path('link'))
  t.deepEqual(load('shop', { ...scene, sources: [fromProject({ stopAt: scene.path('link') })] }).values, {})
})

test('a file that is said to be skipped is not read by fromRcFiles either', (t) => {
  const files = { 'project/package.json': { shop: { a: 1 } }, 'project/.shoprc': { b: 2 } }
  t.deepEqual(valuesIn(t, { files, sources: [fromProject(), fromRcFiles()] }), { a: 1 })
})

test('resolvePath follows an item that the schema has moved', (t) => {
  const files = { '.shoprc': { dirs: ['z'] }, 'project/.shoprc': { dirs: ['a'] } }
  const schema = z.object({ dirs: z.array(z.string()).transform((dirs) => dirs.sort()) })
  const config = loadIn(t, project(files, { upward: 'all' }, { schema, arrays: 'append' }))
  t.deepEqual(config.resolvePath('dirs').map(shortened), ['project/a', 'z'])
})

test('jiti, made as the manual says, keeps a key named default and sees an edit', (t) => {
  const scene = sandbox(t, { files: { 'project/': '' } })
  const jiti = createJiti(__filename, { interopDefault: false, moduleCache: false })
  for (const [text, values] of [
    ['module.exports = { default: { x: 1 }, a: 2 as number }', { default: { x: 1 }, a: 2 }],
    ['export default { a: 3 as number }', { a: 3 }],
  ]) {
    scene.write({ 'project/shop.config.ts': text })
    t.deepEqual(load('shop', { ...scene, sources: [fromProject({ import: jiti })] }).values, values)
  }
})

test('an ES module in a .cjs file is named as such', (t) =>
  t.regex(inPlainNode(t, { 'project/zshop.config.cjs': 'export default {}' }), /takes it for CommonJS/))
