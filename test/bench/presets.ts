import { benchScene, CONFIG, race, report, reportGrowth, timed } from './measure'

export function benchmarkPresets() {
  const scene = benchScene({
    files: {
      'project/a/b/c/d/config/default.json': { port: 1, db: { host: 'localhost', pool: 1 }, tags: ['a'] },
      'project/a/b/c/d/config/production.json': { db: { host: 'db.example' } },
      'project/a/b/c/d/config/local.json': { port: 8080 },
    },
    env: { NODE_ENV: 'production' },
    packages: [CONFIG],
  })
  const check = `result.port === 8080 && result.db.host === 'db.example'`
  const scripts = {
    rcascade: timed({
      work: `result = require('rcascade/load').load('benchapp', require('rcascade/presets').nodeConfig()).values`,
      check,
    }),
    config: timed({ work: `result = require('${CONFIG}')`, check }),
  }
  report('fresh process: nodeConfig on three JSON files', race(scene, scripts), { config: undefined })

  reportGrowth('fromGlob: files', 100, (count) => ({
    scene: benchScene({
      files: Object.fromEntries(
        Array.from({ length: count }, (_, index) => [
          `project/a/b/c/d/src/${index % 20}/${index}#default.json`,
          { [`key${index}`]: { index } },
        ]),
      ),
    }),
    before: `const { load, fromGlob } = require('rcascade/load')`,
    work: `result = load('benchapp', { sources: [fromGlob('src/**/*.json')] })`,
    check: `result.configs.length === ${count}`,
  }))
}
