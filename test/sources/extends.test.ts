import test from 'ava'
import { fromArgs, fromFile, fromProject, fromRcFiles, fromValues } from 'rcascade/load'
import { describe } from 'rcascade/manage'
import * as v from 'valibot'
import { z } from 'zod'
import { loadIn, problemsIn, valuesIn, warningsIn } from '../helpers/load'
import { linkPackages, outputOf, runNode, sandbox } from '../helpers/sandbox'
import { writingScene } from '../helpers/write'

const defaults = { push: true, tag: true }
const BASE = { 'project/base.json': { push: false, tag: false } }
const extending = (base, files, rest) => ({
  files: { 'project/.shoprc': { $extends: base }, ...files },
  sources: [fromProject()],
  ...rest,
})

test('extendsKey is followed in files and their bases, beside $extends, and is no value', (t) => {
  const files = {
    'project/.shoprc': { extends: ['./mid.yaml'], $extends: 'low.json', tag: true },
    'project/mid.yaml': 'extends: ./base.json',
    'project/low.json': { push: true, low: 1 },
    ...BASE,
  }
  const schema = z.strictObject({ push: z.boolean(), tag: z.boolean(), low: z.number() })
  const config = loadIn(t, { files, schema, extendsKey: 'extends' })
  t.deepEqual([config.values, config.warnings], [{ push: false, tag: true, low: 1 }, []])
})

test('false, null and an empty list extend nothing, and a missing base is named by its key', (t) => {
  const setup = (value) => ({ files: { 'project/.shoprc': { extends: value } }, extendsKey: 'extends' })
  for (const none of [false, null, []]) t.deepEqual(valuesIn(t, setup(none)), {})
  t.deepEqual(problemsIn(t, setup('./absent')), ['.shoprc:2: extends: no such file: project/absent'])
})

test('fromValues follows extendsKey from the working folder, and without it keeps $extends as data', (t) => {
  const files = { 'project/base.cjs': 'exports.push = false; exports.tag = false' }
  const sources = [fromValues({ extends: './base', tag: true })]
  t.deepEqual(valuesIn(t, { files, defaults, sources, extendsKey: 'extends' }), { push: false, tag: true })
  t.deepEqual(valuesIn(t, { files, sources: [fromValues({ $extends: './base' })] }), { $extends: './base' })
})

test("a base that fromValues finds in the project is the project's", (t) => {
  const keys = { push: { project: false } }
  const sources = [fromValues({ extends: './base' })]
  t.like(valuesIn(t, { files: BASE, defaults, keys, sources, extendsKey: 'extends' }), {
    push: true,
    tag: false,
  })
})

test('an undeclared extends that names a file or a package gets a warning', (t) => {
  const setup = (base, rest) => ({
    files: { 'project/.shoprc': { extends: base }, 'project/node_modules/acme/index.js': '', ...BASE },
    ...rest,
  })
  for (const base of ['./base.json', './base', ['x', 'acme']]) {
    const config = loadIn(t, setup(base, { defaults }))
    t.deepEqual(config.values, { ...defaults, extends: base })
    t.regex(config.warnings[0].message, /^\.shoprc:2: extends: is not followed; .*extendsKey: 'extends'/)
  }
  t.deepEqual(warningsIn(t, setup('Animal')), [])
  for (const declaring of [
    { defaults: { extends: '' } },
    { keys: { extends: {} } },
    { schema: v.object({ extends: v.string() }) },
  ])
    t.deepEqual(warningsIn(t, setup('./base', declaring)), [])
})

test('under extendsKey, a flag of that name gets a warning', (t) => {
  const setup = { files: BASE, args: ['--extends', './base'], sources: [fromArgs()], extendsKey: 'extends' }
  t.regex(warningsIn(t, setup)[0], /^--extends: extends: is not followed here/)
})

for (const [base, files, expected] of [
  ['./base', { 'project/base.json': { a: 1 } }, 1],
  ['base', { 'project/base.yaml': 'a: 1' }, 1],
  ['./base', { 'project/base.js': 'exports.a = 1' }, 1],
  ['./base', { 'project/base/index.js': 'exports.a = 1' }, 1],
  ['./base.v2', { 'project/base.v2.json': { a: 1 } }, 1],
  ['./base', { 'project/base': 'a = first', 'project/base.json': { a: 2 } }, 'first'],
  ['base', { 'project/node_modules/base/index.js': 'exports.a = 1', 'project/base.json': { a: 2 } }, 1],
  ['./base/', { 'project/base/index.json': { a: 1 }, 'project/base.json': { a: 2 } }, 1],
  ['.', { 'project/index.json': { a: 1 }, 'project.json': { a: 2 } }, 1],
  [
    './own',
    {
      'project/own/package.json': { main: 'c.json' },
      'project/own/c.json': { a: 1 },
      'project/own/index.json': {},
    },
    1,
  ],
  ['~/base', { 'home/base.json': { a: 1 } }, 1],
]) {
  test(`${base} finds ${Object.keys(files).join(' before ')}`, (t) =>
    t.deepEqual(valuesIn(t, extending(base, files)), { a: expected }))
}

test('of two files for one base, a warning names the other, and code runs only where it may', (t) => {
  const code = { 'project/base.js': 'exports.a = "code"' }
  const both = { ...code, 'project/base.json': { a: 'data' } }
  t.is(valuesIn(t, extending('./base', both)).a, 'code')
  t.deepEqual(warningsIn(t, extending('./base', both)), [
    'project/base.json: skipped: project/base.js is read instead',
  ])
  t.is(valuesIn(t, extending('./base', both, { sources: [fromRcFiles()] })).a, 'data')
  t.regex(problemsIn(t, extending('./base', code, { sources: [fromRcFiles()] }))[0], /^base\.js: is code/)
})

for (const [name, exports, base] of [
  ['a pattern', { './*': { import: './c/*.json' } }, 'acme/right'],
  ['a list of targets', { '.': [{ worker: './wrong.json' }, { import: './c/right.json' }] }, 'acme'],
  ["the package's order", { import: './c/right.json', node: { import: './wrong.json' } }, 'acme'],
]) {
  test(`a package's exports may hold ${name}`, (t) => {
    const files = {
      'project/node_modules/acme/package.json': { exports },
      'project/node_modules/acme/c/right.json': { a: 'right' },
      'project/node_modules/acme/wrong.json': { a: 'wrong' },
    }
    t.deepEqual(valuesIn(t, extending(base, files)), { a: 'right' })
  })
}

test('an origin keeps the specifier that led to it', (t) => {
  const files = {
    'project/node_modules/acme/index.json': '{\n"$extends": "./low",\n"a": 1}',
    'project/node_modules/acme/low.json': { a: 0, b: 0 },
  }
  const config = loadIn(t, extending('acme', files))
  t.like(config.explain('a'), {
    origin: { specifier: 'acme', line: 3 },
    overridden: [{ origin: { specifier: './low' } }],
  })
  t.false('specifier' in loadIn(t, { files: BASE, sources: [fromFile('base.json')] }).explain('push').origin)
})

test("a text under the app's key in package.json is a shared config, which set does not overwrite", async (t) => {
  const files = {
    'project/package.json': { shop: 'acme' },
    'project/node_modules/acme/index.json': { push: false },
  }
  for (const source of [fromProject(), fromRcFiles({ packageJson: true })]) {
    const { values, set, refusal } = writingScene(t, { files, defaults, sources: [source] })
    t.deepEqual(values(), { push: false, tag: true })
    t.regex(await refusal(set('tag', 'false', { scope: 'project' })), /package\.json/)
  }
})

test('set writes extendsKey, and the JSON Schema allows it', async (t) => {
  const options = { schema: z.strictObject({ push: z.boolean().default(true) }), extendsKey: 'extends' }
  const { values, set, warnings } = writingScene(t, {
    files: { 'project/base.json': { push: false } },
    ...options,
  })
  await set('extends', './base', { scope: 'project' })
  t.deepEqual([values(), warnings], [{ push: false }, []])
  t.truthy(JSON.parse(describe('shop', options, 'json-schema')).properties.extends)
})

test('a remote base is refused, and not shown', (t) => {
  t.deepEqual(problemsIn(t, extending('https://u:hunter22@h.example/x')), [
    '.shoprc:2: $extends: expected a file or a package; a remote base is not fetched',
  ])
})

test('a package whose link is pointed elsewhere gets a warning', (t) => {
  const files = {
    'project/.shoprc': { $extends: 'acme' },
    'project/node_modules/': '',
    'one/index.json': {},
    'one/package.json': {},
    'two/package.json': {},
    'two/index.json': {},
  }
  const scene = sandbox(t, { files })
  linkPackages(scene.root, 'rcascade')
  const program = `const fs = require('fs')
    console.log(JSON.stringify(['one', 'two'].map((version) => {
      fs.rmSync('node_modules/acme', { force: true })
      fs.symlinkSync('../../' + version, 'node_modules/acme')
      return require('rcascade/load').load('shop', { etc: '', onWarning() {} }).warnings.map(({ code }) => code)
    })))`
  t.deepEqual(outputOf(runNode(scene, ['-e', program])), [[], ['RCASCADE_STALE_MODULE']])
})
