import test from 'ava'
import { fromDirectory, fromGlob, fromSections, load } from 'rcascade/load'
import { loadIn, placesOf, problemsIn, shortened, valuesIn, warningsIn } from '../helpers/load'
import { sandbox } from '../helpers/sandbox'

const configsOf = (t, names, setup) =>
  loadIn(t, {
    files: Object.fromEntries(names.map((name) => [`project/${name}`, ''])),
    ...setup,
  }).configs.map((path) => shortened(path).replace('project/', ''))

test('fromDirectory ranks by name, then extension, then folder', (t) => {
  const order = ['b/base.json', 'a/base.yaml', 'b/base.yaml', 'a/sub/qa.ini']
  const sources = [fromDirectory(['a', 'b'], { names: ({ environment }) => ['base', `sub/${environment}`] })]
  t.deepEqual(configsOf(t, [...order, 'a/other.json'], { sources, environment: 'qa' }), order)
})

test('without names it reads every file, by name', (t) => {
  const order = ['d/10-a.yaml', 'd/20-b.json']
  t.deepEqual(
    configsOf(t, [...order, 'd/.hidden.json', 'd/types.d.ts', 'd/sub.json/'], {
      sources: [fromDirectory('d')],
    }),
    order,
  )
})

test('keyed files keep their lines', (t) => {
  const config = loadIn(t, {
    files: { 'project/d/db.yaml': '\nhost: h' },
    sources: [fromDirectory('d', { keyed: true })],
  })
  t.deepEqual([config.values, placesOf(config, 'db.host')], [{ db: { host: 'h' } }, ['project/d/db.yaml:2']])
})

test('every broken file is reported', (t) => {
  const files = { 'project/d/a.json': '{', 'project/d/b.toml': '\n=' }
  t.deepEqual(
    problemsIn(t, { files, sources: [fromDirectory('d')] }).map((line) => line.split(': ')[0]),
    ['d/a.json:1', 'd/b.toml:2'],
  )
})

test('fromGlob ranks by tag, then mask, then path', (t) => {
  const order = [
    'z/default.json',
    'a/x#default.json',
    'a/y#default.json',
    'a/default-1.json',
    'z/x#qa.json',
    'a/local.json',
  ]
  const setup = { sources: [fromGlob(['z/*', 'a/*'])], environment: 'qa', instance: '1' }
  t.deepEqual(configsOf(t, [...order, 'a/x#y#default.json', 'a/other.json'], setup), order)
})

test('fromGlob warns of a fitting tag in an unknown format', (t) => {
  t.regex(
    warningsIn(t, {
      files: { 'project/default.xml': '', 'project/other.xml': '' },
      sources: [fromGlob('*')],
    }).join('\n'),
    /^project\/default\.xml: skipped[^\n]*$/,
  )
})

test("fromSections puts the environment's section over the default one", (t) => {
  const sources = [fromSections({ default: { a: 1, b: 1 }, qa: { b: 2 }, hostnames: { qa: 'h' } })]
  t.deepEqual(valuesIn(t, { sources, environment: 'qa' }), { a: 1, b: 2 })
  t.deepEqual(valuesIn(t, { sources, environment: 'hostnames' }), { a: 1, b: 1 })
  t.deepEqual(problemsIn(t, { sources: [fromSections({ hostnames: { qa: [5] } })] }), [
    'sections: hostnames.qa: expected host names, or a RegExp',
  ])
})

test('fromSections warns if it reads nothing, and passes over a null among the host names', (t) => {
  t.deepEqual(warningsIn(t, { sources: [fromSections({ port: 1 })] }), [
    'sections: has no section "default", so nothing is read',
  ])
  const sources = [fromSections({ qa: { a: 1 }, hostnames: { none: null, qa: [null, 'h'] } })]
  t.like(loadIn(t, { sources, hostname: 'h' }), { values: { a: 1 }, warnings: [] })
})

test('fromGlob takes slashes in braces, and brackets in the names of folders', (t) => {
  const found = ['c/a/x/default.json', 'c/b/c/default.json']
  const setup = { sources: [fromGlob('c/{a/x,b/{c,d},none/x}/*.json')], unknownKeys: 'error' }
  t.deepEqual(configsOf(t, [...found, 'c/a/c/default.json'], setup), found)
  for (const mask of [
    'app (1)/[id]/*.json',
    '*/\\[id\\]/*.json',
    '{,x}app (1)/*/*.json',
    '**/app (1)/**/*.json',
  ])
    t.deepEqual(
      configsOf(t, ['app (1)/[id]/default.json'], { sources: [fromGlob(mask)] }),
      ['app (1)/[id]/default.json'],
      mask,
    )
  const scene = sandbox(t, { files: { 'app (1)/c/default.json': { a: 1 } } })
  t.deepEqual(load('shop', { ...scene, sources: [fromGlob(scene.path('app (1)/c/*.json'))] }).values, {
    a: 1,
  })
})

test('an absolute name is skipped with a warning, though the folder has such a file', (t) => {
  const setup = {
    files: { 'project/c/sub/a.json': { x: 1 } },
    sources: [fromDirectory('c', { names: ['/sub/a'] })],
  }
  t.deepEqual(valuesIn(t, setup), {})
  t.deepEqual(warningsIn(t, setup), ['/sub/a: skipped: the name leads out of the config folder'])
})
