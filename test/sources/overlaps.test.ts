// One file that two sources, or two paths, lead to.
import test from 'ava'
import { symlinkSync } from 'node:fs'
import { fromProject, fromRcFiles, fromSections, load } from 'rcascade/load'
import * as v from 'valibot'
import { valuesIn } from '../helpers/load'
import { sandbox } from '../helpers/sandbox'

test('a file appends its lists once, however often it comes', (t) => {
  const files = {
    'home/.shoprc': 'log_files = h\nwho = home',
    'project/.shoprc': { logFiles: ['p'], who: 'project' },
    'project/more.json': { $extends: '.shoprc', logFiles: ['m'] },
    'home/site/': '',
  }
  const scene = {
    ...sandbox(t, { files }),
    defaults: { logFiles: [], who: '' },
    arrays: { logFiles: 'append' },
  }
  const valuesWith = (options) => load('shop', { ...scene, ...options }).values
  t.deepEqual(valuesWith({ args: ['--config', '../home/.shoprc'] }), { logFiles: ['p', 'h'], who: 'home' })
  t.deepEqual(valuesWith({ args: ['--config', '.shoprc'], cache: new Map() }).logFiles, ['h', 'p'])
  const schema = v.object({ logFiles: v.array(v.string()) })
  t.deepEqual(valuesWith({ args: ['--config', '../home/.shoprc'], defaults: {}, schema }).logFiles, [
    'p',
    'h',
  ])
  t.deepEqual(valuesWith({ args: ['--config=more.json', '--config=more.json'] }).logFiles, ['h', 'p', 'm'])
  symlinkSync('home', `${scene.home}-link`)
  t.deepEqual(valuesWith({ home: `${scene.home}-link`, cwd: `${scene.home}/site` }).logFiles, ['h'])
})

test('two sections of one file each append', (t) => {
  const files = { 'project/all.json': { default: { l: [1] }, qa: { l: [1] } } }
  t.deepEqual(
    valuesIn(t, { files, sources: [fromSections('all.json')], environment: 'qa', arrays: 'append' }).l,
    [1, 1],
  )
})

test("the user's files are read alike from within the home folder and from outside it", (t) => {
  const files = {
    'home/.shoprc': { a: 1 },
    'home/.config/shop.json': { b: 1, c: 1 },
    'home/.shop/config': { c: 2 },
    'home/site/': '',
  }
  const scene = sandbox(t, { files })
  for (const cwd of [scene.cwd, scene.path('home/site')])
    for (const sources of [
      [fromProject(), fromRcFiles()],
      [fromRcFiles(), fromProject()],
    ])
      t.deepEqual(load('shop', { ...scene, cwd, sources, onWarning: () => t.fail() }).values, {
        a: 1,
        b: 1,
        c: 2,
      })
})

test('loads that share a cache each use their own parser for a file without an extension', (t) => {
  const scene = { ...sandbox(t, { files: { 'project/.shoprc': { a: 1 } } }), cache: new Map() }
  t.deepEqual(
    [undefined, { json: () => ({ a: 2 }) }, undefined].map(
      (formats) => load('shop', { ...scene, formats }).values.a,
    ),
    [1, 2, 1],
  )
})

test('a fromProject below fromRcFiles takes no file away from it', (t) => {
  const files = { 'project/.shoprc': { a: 'project' }, 'etc/shoprc': { a: 'etc' } }
  t.deepEqual(valuesIn(t, { files, sources: [fromRcFiles(), fromProject()] }), { a: 'project' })
})

test('a link to the home folder, in home or in cwd, changes no value', (t) => {
  const scene = sandbox(t, {
    files: {
      '.shoprc': { who: 'above' },
      'home/.shoprc': { who: 'home', mine: 1 },
      'home/shop.config.json': { mine: 2 },
      'home/site/': '',
    },
  })
  symlinkSync('home', scene.path('link'))
  const all = { upward: 'all', stopAt: scene.root }
  for (const home of ['home', 'link']) {
    for (const cwd of ['home/site', 'link/site']) {
      const loadWith = (...sources) =>
        load('shop', { ...scene, home: scene.path(home), cwd: scene.path(cwd), sources })
      t.deepEqual(loadWith(fromRcFiles(all)).values, { who: 'above', mine: 1 })
      t.is(loadWith(fromRcFiles()).configs.length, 1)
      t.deepEqual(loadWith(fromProject(), fromRcFiles()).values, { who: 'home', mine: 2 })
      t.deepEqual(loadWith(fromProject(all), fromRcFiles(all)).values, { who: 'above', mine: 2 })
    }
  }
})

test('a file that comes twice appends once, also beside a key that no project may set', (t) => {
  const own = { l: ['own'], url: 'own' }
  const options = { defaults: { l: [], url: '' }, arrays: 'append', keys: { url: { project: false } } }
  t.deepEqual(
    valuesIn(t, { ...options, files: { 'project/.shoprc': own }, args: ['--config', '.shoprc'] }),
    own,
  )
  t.deepEqual(
    valuesIn(t, { ...options, files: { 'home/.shoprc': own, 'project/.shoprc': { $extends: '~/.shoprc' } } }),
    own,
  )
})
