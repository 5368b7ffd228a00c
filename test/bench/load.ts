import { dump } from 'js-yaml'
import { benchScene, race, report, reportGrowth, timed } from './measure'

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
    packages: ['cosmiconfig', 'config', 'lilconfig', 'c12'],
  })
  const works = {
    rcascade: `result = require('rcascade/load').load('benchapp', { defaults: ${DEFAULTS} }).values`,
    cosmiconfig: `result = require('cosmiconfig').cosmiconfigSync('benchapp').search().config`,
    config: `result = require('config')`,
    lilconfig: `result = require('lilconfig').lilconfigSync('benchapp').search().config`,
    c12: `result = (await (await import('c12')).loadConfig({ name: 'benchapp', configFile: '.benchapprc.json' })).config`,
  }
  const scripts = Object.entries(works).map(([name, work]) => [
    name,
    `(async () => { ${timed({ work, check: 'result.db.pool === 4' })} })()`,
  ])
  const targets = { cosmiconfig: 0.35, config: 0.45, lilconfig: undefined, c12: undefined }
  report(
    'fresh process: require plus load() of a JSON rc file',
    race(scene, Object.fromEntries(scripts)),
    targets,
  )
}

/** All keys are siblings, the hardest case for matching and suggesting. */
const keysOf = (count, spell = (index) => `setting${index}Value`) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [spell(index), index]))

function growth(title, filesOf, work, check) {
  reportGrowth(title, 2000, (count) => ({
    scene: benchScene({ files: { ...filesOf(count), 'defaults.json': keysOf(count) } }),
    before: `const { load } = require('rcascade/load'), defaults = require('./defaults.json'), count = ${count}
      const env = Object.fromEntries(Object.keys(defaults).map((key) => ['BENCHAPP_' + key.toUpperCase(), '1']))`,
    work,
    check,
  }))
}

export function benchmarkLoad() {
  coldLoad()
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
}
