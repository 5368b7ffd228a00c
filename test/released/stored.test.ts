// What users stored with a release opens today.
import test from 'ava'
import fc from 'fast-check'
import { execFile } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { promisify } from 'node:util'
import { sandbox } from '../helpers/sandbox'
import { RELEASES, TODAY } from './releases'

const text = fc.oneof(
  fc.constantFrom(
    '1.10',
    '007',
    'true',
    '',
    ' a ',
    'C:\\temp',
    'a#b;c',
    '"q"',
    '${A}',
    'one\ntwo',
    'é😀',
    'a,b',
  ),
  fc.string({ maxLength: 8 }),
)
const number = fc.constantFrom(0, -1.5, 8080, 2 ** 63, 1e21)
const VALUES = fc.record(
  {
    name: text,
    port: number,
    on: fc.boolean(),
    tags: fc.array(text, { maxLength: 3 }),
    db: fc.record({ host: text, pool: number }, { noNullPrototype: true }),
  },
  { noNullPrototype: true },
)
const defaults = { name: '', port: 1, on: false, tags: [''], db: { host: '', pool: 1 } }
const quiet = { onWarning: () => undefined }

for (const release of RELEASES) {
  test(`a toEnv() text of ${release.name} reads the same`, (t) => {
    const [old, today] = [release, TODAY].map((build) => build.entry('/load'))
    for (const values of fc.sample(VALUES, { seed: 18, numRuns: 300 })) {
      const env = { ALL: old.load('shop', { defaults, sources: [old.fromValues(values)] }).toEnv() }
      for (const declared of [{ defaults }, {}])
        t.deepEqual(
          today.load('shop', { ...declared, env, sources: [today.fromEnvJson('ALL')] }).values,
          values,
        )
    }
  })
}

for (const release of RELEASES.filter(({ has }) => has('/manage'))) {
  for (const file of ['shop.json', 'shop.json5', 'shop.yaml', 'shop.toml', 'shop.ini', '.env']) {
    test(`${file} as ${release.name} wrote it reads the same`, async (t) => {
      let written = 0
      for (const values of fc.sample(VALUES, { seed: 18, numRuns: 30 })) {
        const scene = sandbox(t, { files: { [`project/${file}`]: '' } })
        const optionsFor = (build) => {
          const { fromDotenv, fromFile } = build.entry('/load')
          return { ...scene, ...quiet, defaults, sources: [(file === '.env' ? fromDotenv : fromFile)(file)] }
        }
        const stored = { ...defaults }
        // Some values have no spelling in some formats, and are refused.
        for (const [key, value] of Object.entries(values))
          await release
            .entry('/manage')
            .set('shop', key, value, { ...optionsFor(release), file })
            .then(
              () => (written++, (stored[key] = value)),
              (error) => t.is(error.name, 'ConfigError'),
            )
        const { values: now } = TODAY.entry('/load').load('shop', optionsFor(TODAY))
        t.deepEqual(now, stored, readFileSync(scene.path(`project/${file}`), 'utf8'))
      }
      t.true(written > 100)
    })
  }

  test(`writers of ${release.name} and of today keep each other's keys`, async (t) => {
    const scene = sandbox(t)
    const writers = Array.from({ length: 12 }, (_, index) => ({ build: index % 2 ? release : TODAY, index }))
    const keysOf = ({ index }) => [...'abcde'].map((letter) => `${letter}${index}`)
    const script = `const [folder, ...keys] = process.argv.slice(1)
      const { set } = require('node:module').createRequire(folder + '/')('rcascade/manage')
      ;(async () => { for (const key of keys) await set('shop', key, 1, { args: [], etc: '' }) })()`
    await Promise.all(
      writers.map((writer) =>
        promisify(execFile)(process.execPath, ['-e', script, writer.build.folder, ...keysOf(writer)], {
          cwd: scene.cwd,
          env: { HOME: scene.home },
        }),
      ),
    )
    const stored = JSON.parse(readFileSync(scene.path('home/.shoprc'), 'utf8'))
    t.deepEqual(Object.keys(stored).sort(), writers.flatMap(keysOf).sort())
    t.deepEqual(readdirSync(scene.home), ['.shoprc'])
  })
}
