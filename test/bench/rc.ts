import { benchScene, race, report, reportGrowth, timed } from './measure'

const FILES = {
  'home/.benchapprc': '; personal settings\nname = from-home\n\n[db]\nhost = db.example\nuser = me\n',
  'project/.benchapprc':
    '{\n  // the port to serve on\n  "port": 8080,\n  "db": { "pool": 4 } /* enough */\n}\n',
  'node_modules/mapped/package.json': { name: 'mapped', exports: './index.js' },
  'node_modules/mapped/index.js': '',
}

const CALL = `result = rc('benchapp', { port: 1, db: { ssl: false } })`

/** The same look-ups and reads, with no loader and no parsing. */
const BARE_READS = `
  const home = process.env.HOME, cwd = process.cwd()
  result = ['/etc/benchapp/config', '/etc/benchapprc', home + '/.config/benchapp/config', home + '/.config/benchapp',
    home + '/.benchapp/config', home + '/.benchapprc', ...[0, 1, 2, 3, 4].map((up) => cwd + '/..'.repeat(up) + '/.benchapprc')]
    .filter((path) => fs.existsSync(path)).map((path) => fs.readFileSync(path, 'utf8'))`

/** `targets` maps each of our packages to the share of rc's time that it may take. */
function compare(title, targets, scene, jobOf, options = {}) {
  const check = 'result.port === 8080 && result.configs.length === 2'
  const { times, warmUp } = jobOf('rc')
  const scripts = {
    ...Object.fromEntries(
      [...Object.keys(targets), 'rc'].map((name) => [name, timed({ check, ...jobOf(name) })]),
    ),
    'bare reads': timed({
      before: options.extension ? `import fs from 'fs'` : `const fs = require('fs')`,
      work: BARE_READS,
      check: 'result.length === 2',
      times,
      warmUp,
    }),
  }
  const medians = race(scene, scripts, options)
  for (const [ours, target] of Object.entries(targets)) {
    const shown = { [ours]: medians[ours], rc: medians.rc, 'bare reads': medians['bare reads'] }
    if (ours === 'rcascade') shown.release = medians.release
    report(title, shown, { rc: target }, ours)
  }
}

const services = (count) =>
  Array.from({ length: count }, (_, index) => [
    `service${index}`,
    { url: `https://service-${index}.example/api/v1/resources`, retries: index % 5, tags: ['alpha', 'beta'] },
  ])
const largeJson = (count) => JSON.stringify({ port: 8080, ...Object.fromEntries(services(count)) }, null, 2)
const largeIni = (count) =>
  `port = 8080\n${services(count)
    .map(([name, { url }]) => `[${name}]\nurl = ${url} ; where\nretries = 3\n`)
    .join('')}`
const sceneWith = (text) => benchScene({ files: { ...FILES, 'project/.benchapprc': text }, packages: ['rc'] })

export function benchmarkRc() {
  const scene = benchScene({ files: FILES, packages: ['rc'] })
  const cold = (name) => ({ work: `const rc = require('${name}'); ${CALL}` })
  const warm = (name) => ({ before: `const rc = require('${name}')`, work: CALL })

  compare('fresh process: require plus first call', { 'rcascade-rc': 1, rcascade: undefined }, scene, cold)
  compare(
    'the same, after a package with an exports map',
    { 'rcascade-rc': undefined, rcascade: undefined },
    scene,
    (name) => ({
      ...cold(name),
      before: `require('mapped')`,
    }),
  )
  const imported = (name) => ({ work: `const { default: rc } = await import('${name}'); ${CALL}` })
  compare(
    'fresh process: import plus first call',
    { 'rcascade-rc': undefined, rcascade: undefined },
    scene,
    imported,
    {
      extension: 'mjs',
    },
  )
  compare(
    'repeated calls',
    { rcascade: 0.55 },
    scene,
    (name) => ({ ...warm(name), warmUp: 2000, times: 2000 }),
    {
      rounds: 9,
    },
  )

  const large = largeJson(4750)
  const repeated = (name) => ({ ...warm(name), warmUp: 3, times: 10 })
  compare(
    `a ${Math.round(large.length / 1000)} KB JSON file with URLs`,
    { rcascade: 0.5 },
    sceneWith(large),
    repeated,
    {
      rounds: 9,
    },
  )

  const keys = Array.from({ length: 10 }, (_, index) => `key${index} = value ${index}\n`).join('')
  const sections = Array.from({ length: 2000 }, (_, index) => `[section${index}]\n${keys}`).join('\n')
  compare(
    'ini of 2,000 sections with 10 keys each',
    { rcascade: 1.1 },
    sceneWith(`port = 8080\n${sections}`),
    (name) => ({ ...repeated(name), check: 'result.section1999.key9' }),
    { rounds: 9 },
  )

  const growing = {
    JSON: largeJson,
    'commented JSON': (count) => `// note\n${largeJson(count)}`,
    ini: largeIni,
  }
  for (const [format, textOf] of Object.entries(growing)) {
    reportGrowth(`rc(): sections of ${format}`, 2000, (count) => ({
      scene: sceneWith(textOf(count)),
      ...warm('rcascade'),
      check: `result.service${count - 1}.url`,
    }))
  }
}
