import { dump } from 'js-yaml'
import { benchScene, CONFIG, race, report, reportGrowth, timed } from './measure'

const DATA = {
  port: 8080,
  logLevel: 'debug',
  db: { host: 'db.example', pool: 4, ssl: true },
  tags: ['a', 'b'],
}
const DEFAULTS = JSON.stringify({
  port: 1,
  logLevel: 'info',
  db: { host: 'localhost', pool: 1, ssl: false },
  tags: [],
})

function coldLoad() {
  const scene = benchScene({
    files: { 'project/a/b/c/d/.benchapprc.json': DATA, 'project/a/b/c/d/config/default.json': DATA },
    packages: ['cosmiconfig', CONFIG, 'lilconfig', 'c12'],
  })
  const works = {
    rcascade: `result = require('rcascade/load').load('benchapp', { defaults: ${DEFAULTS} }).values`,
    cosmiconfig: `result = require('cosmiconfig').cosmiconfigSync('benchapp').search().config`,
    config: `result = require('${CONFIG}')`,
    lilconfig: `result = require('lilconfig').lilconfigSync('benchapp').search().config`,
    c12: `result = (await (await import('c12')).loadConfig({ name: 'benchapp', configFile: '.benchapprc.json' })).config`,
  }
  const scripts = Object.entries(works).map(([name, work]) => [
    name,
    `(async () => { ${timed({ work, check: 'result.db.pool === 4' })} })()`,
  ])
  const targets = {
    release: 0.9,
    cosmiconfig: undefined,
    config: undefined,
    lilconfig: undefined,
    c12: undefined,
  }
  report(
    'fresh process: require plus load() of a JSON rc file',
    race(scene, Object.fromEntries(scripts)),
    targets,
  )
}

/** From before zod is loaded until the settings are there. */
function serviceStart() {
  const kinds = [
    ['z.string()', 'z.string()', 'text'],
    ['z.number()', 'z.coerce.number()', '8080'],
    ['z.boolean()', 'z.stringbool()', 'true'],
    ['z.url()', 'z.url()', 'https://shop.example'],
    [`z.enum(['a', 'b'])`, `z.enum(['a', 'b'])`, 'a'],
  ]
  const settings = Array.from({ length: 50 }, (_, index) => [
    `SETTING_${index}`,
    ...kinds[index % kinds.length],
  ])
  const env = Object.fromEntries(settings.map(([name, , , text]) => [name, text]))
  const scene = benchScene({ env, packages: ['zod', '@t3-oss/env-core'] })
  const works = {
    rcascade: `const { load, fromEnv } = await import('rcascade/load')
      const schema = z.object({ ${settings.map(([, type], index) => `setting${index}: ${type}`)} })
      result = load('benchapp', { schema, sources: [fromEnv({ prefix: '' })] }).values.setting1`,
    't3-env': `const { createEnv } = await import('@t3-oss/env-core')
      const server = { ${settings.map(([name, , type]) => `${name}: ${type}`)} }
      result = createEnv({ server, runtimeEnv: process.env }).SETTING_1`,
  }
  const scripts = Object.entries(works).map(([name, work]) => [
    name,
    timed({ work: `const { z } = await import('zod'); ${work}`, check: 'result === 8080' }),
  ])
  const medians = race(scene, Object.fromEntries(scripts), { extension: 'mjs' })
  report('fresh process: a service with zod and 50 variables', medians, { 't3-env': 1.25 })
}

/** All keys are siblings, the hardest case for matching and suggesting. */
const keysOf = (count, spell = (index) => `setting${index}Value`) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [spell(index), index]))

/** Times `works` in turn, in processes that have run them often. */
function warm(title, scene, works, targets, { before = '', check, times, warmUp = times }) {
  const setUp = `const { load, fromProject } = require('rcascade/load'), fs = require('fs'); ${before}`
  const scripts = Object.entries(works).map(([name, work]) => [
    name,
    `(async () => { ${timed({ before: setUp, work, check, times, warmUp })} })()`,
  ])
  report(title, race(scene, Object.fromEntries(scripts), { rounds: 9 }), targets)
}

function repeatedLoads() {
  const scene = benchScene({ files: { 'project/.benchapprc.json': DATA }, packages: ['lilconfig'] })
  const works = {
    rcascade: `result = load('benchapp', { defaults: ${DEFAULTS} }).values`,
    lilconfig: `result = lilconfigSync('benchapp', { cache: false }).search().config`,
  }
  const job = {
    before: `const { lilconfigSync } = require('lilconfig')`,
    check: 'result.db.pool === 4',
    times: 2000,
  }
  warm('repeated load() of a JSON rc file four folders up', scene, works, { lilconfig: 0.65 }, job)
}

/** 2,000 sections of 10 keys each, and 20,000 siblings. */
const SHAPES = {
  'in sections': Object.fromEntries(
    Array.from({ length: 2000 }, (_, index) => [`section${index}`, keysOf(10)]),
  ),
  'side by side': keysOf(20_000),
}

function largeFiles() {
  for (const [shape, data] of Object.entries(SHAPES)) {
    const scene = benchScene({ files: { 'project/.benchapprc': data } })
    const file = JSON.stringify(scene.path('project/.benchapprc'))
    const parse = `JSON.parse(fs.readFileSync(${file}, 'utf8'))`
    const job = {
      before: `const defaults = ${parse}`,
      check: 'Object.keys(result).length >= 2000',
      times: 20,
    }
    const against = (options) => ({
      rcascade: `result = load('benchapp', ${options}).values`,
      'JSON.parse': `result = ${parse}`,
    })
    warm(
      `load() of 20,000 JSON keys ${shape}, none declared`,
      scene,
      against('{}'),
      { 'JSON.parse': 1.8 },
      job,
    )
    warm('the same, all declared by defaults', scene, against('{ defaults }'), { 'JSON.parse': 5 }, job)

    const works = {
      rcascade: `result = (await set('benchapp', 'added', ++count, { scope: 'project' })).changed`,
      explain: `result = load('benchapp').explain().length >= 20000`,
    }
    const before = `const { set } = require('rcascade/manage'); let count = Date.now()`
    warm(
      'set of one key in that file, beside load() and explain()',
      scene,
      works,
      { explain: 3 },
      { before, check: 'result', times: 3 },
    )
  }
}

function cachedSearches() {
  const folders = Array.from({ length: 1000 }, (_, index) => `project/p${index % 10}/src/d${index}/`)
  const files = {
    'project/.benchapprc.json': DATA,
    ...Object.fromEntries(folders.map((folder) => [folder, ''])),
  }
  const scene = benchScene({ files, packages: ['cosmiconfig'] })
  const before = `const { cosmiconfigSync } = require('cosmiconfig')
    const folders = ${JSON.stringify(folders.map(scene.path))}, stopDir = ${JSON.stringify(scene.root)}`
  const inEach = (work) => `for (let n = 0; n < 10000; n++) { const cwd = folders[n % 1000]; ${work} }`
  const works = {
    rcascade: `const cache = new Map(), sources = [fromProject()]
      ${inEach(`result = load('benchapp', { sources, cache, cwd }).values`)}`,
    cosmiconfig: `const explorer = cosmiconfigSync('benchapp', { searchStrategy: 'global', stopDir })
      ${inEach('result = explorer.search(cwd).config')}`,
  }
  const job = { before, check: 'result.db.pool === 4', times: 1, warmUp: 0 }
  warm('fromProject with a cache: 10,000 loads over 1,000 folders', scene, works, { cosmiconfig: 1.2 }, job)
}

function growth(title, filesOf, work, check) {
  reportGrowth(title, 2000, (count) => ({
    scene: benchScene({ files: { ...filesOf(count), 'defaults.json': keysOf(count) } }),
    before: `const { load } = require('rcascade/load'), defaults = require('./defaults.json'), count = ${count}
      const env = Object.fromEntries(Object.keys(defaults).map((key) => ['BENCHAPP_' + key.toUpperCase(), '1']))`,
    work,
    check,
  }))
}

function growths() {
  const json = (count) => ({ 'project/.benchapprc': keysOf(count) })
  const explained = (options) => [
    `result = load('benchapp', ${options}).explain()`,
    'result.length === count && result[0].overridden.length === 1',
  ]
  growth(
    'load(): keys in JSON',
    json,
    `result = load('benchapp', { defaults })`,
    'result.configs.length === 1',
  )
  growth('load() and explain(): keys in JSON', json, ...explained('{ defaults }'))
  growth(
    'load() and explain(): keys in YAML',
    (count) => ({ 'project/.benchapprc': dump(keysOf(count)) }),
    ...explained('{ defaults }'),
  )
  growth('load() and explain(): variables', () => ({}), ...explained('{ defaults, env }'))
  growth(
    'load() with a suggestion for each: misspelled keys',
    (count) => ({ 'project/.benchapprc': keysOf(count, (index) => `setting${index}Valeu`) }),
    `result = load('benchapp', { defaults, onWarning() {} })`,
    'result.warnings.length === count',
  )
  reportGrowth('load() under valibot: variables that each pass a transform', 50, (count) => ({
    scene: benchScene({ packages: ['valibot'] }),
    before: `const { load } = require('rcascade/load'), v = require('valibot')
      const keys = Array.from({ length: ${count} }, (_, index) => 'wait' + index)
      const part = v.pipe(v.string(), v.transform((seconds) => seconds * 1000))
      const schema = v.object(Object.fromEntries(keys.map((key) => [key, part])))
      const env = Object.fromEntries(keys.map((key) => ['BENCHAPP_' + key.toUpperCase(), '30']))`,
    work: `result = load('benchapp', { schema, env }).values`,
    check: 'result.wait0 === 30000',
  }))
}

export const LOAD_CASES = {
  cold: coldLoad,
  service: serviceStart,
  repeated: repeatedLoads,
  large: largeFiles,
  cached: cachedSearches,
  growth: growths,
}
