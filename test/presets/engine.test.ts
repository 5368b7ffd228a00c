// What every preset gains from the one engine.
import test from 'ava'
import { load, watch } from 'rcascade/load'
import * as presets from 'rcascade/presets'
import { z } from 'zod'
import { loadIn, placesOf, problemsIn, warningsIn } from '../helpers/load'
import { sandbox } from '../helpers/sandbox'

const FILE = 'project/config/default.json'
const CASES = {
  nodeConfig: { preset: presets.nodeConfig() },
  nodeConfigTs: { preset: presets.nodeConfigTs() },
  bsNodeConfig: { preset: presets.bsNodeConfig() },
  robpcConfig: { preset: presets.robpcConfig() },
  nautilus: { preset: presets.nautilus({ flat: true }) },
  nodeConfigLoader: { preset: presets.nodeConfigLoader({ mask: 'config/**/*.json' }) },
  smconfig: {
    preset: presets.smconfig('config/default.json'),
    wrap: (text) => `{"default": ${text}}`,
    oneFile: true,
  },
  laffertyConfig: {
    preset: presets.laffertyConfig('shop', [['port'], ['token']]),
    args: ['-c', 'config/default.json'],
    oneFile: true,
  },
}

for (const [name, { preset, wrap = (text) => text, args, oneFile }] of Object.entries(CASES)) {
  const withPort = (port) => ({ [FILE]: wrap(`{\n"token": "hunter2",\n"port": ${port}\n}`) })

  test(`${name}: explain, masking and schemas`, (t) => {
    const config = loadIn(t, { ...preset, args, files: withPort(1) })
    t.is(placesOf(config, 'port')[0], `${FILE}:3`)
    t.deepEqual([config.toJSON(), config.warnings], [{ token: '[secret]', port: 1 }, []])
    const schema = z.object({ port: z.number().min(2) })
    t.deepEqual(problemsIn(t, { ...preset, args, schema, files: withPort(1) }), [
      'config/default.json:3: port: Too small: expected number to be >=2',
    ])
  })

  test(`${name}: a broken file is an error with its line`, (t) => {
    t.regex(
      problemsIn(t, { ...preset, args, files: withPort('1 2') }).join(),
      /^config\/default\.json:3: invalid JSON: expected a comma$/,
    )
  })

  test(`${name}: watch`, async (t) => {
    const scene = sandbox(t, { args, files: oneFile ? withPort(1) : {} })
    const changed = new Promise((onChange, onError) => {
      t.teardown(
        watch('shop', { ...scene, ...preset, interval: 20, onChange, onError, onWarning: () => undefined })
          .close,
      )
    })
    scene.write(withPort(2))
    t.is((await changed).values.port, 2)
  })

  if (!oneFile) {
    test(`${name}: a missing folder is named`, (t) =>
      t.deepEqual(warningsIn(t, preset), ['project/config: no such folder']))
  }
  if (!args) {
    test(`${name}: an environment that matches nothing is named`, (t) => {
      t.regex(
        warningsIn(t, { ...preset, files: withPort(1), env: { NODE_ENV: 'prodution' } }).join('\n'),
        /^[^\n]*config[^\n]*"prodution"$/,
      )
    })
  }
}

test('watch sees a new file in a subfolder of a glob', async (t) => {
  const scene = sandbox(t, { files: { 'project/src/a/b/default.json': { a: 1 } } })
  const options = { ...scene, ...presets.nodeConfigLoader({ mask: 'src/**/*.json' }) }
  const changed = new Promise((onChange) =>
    t.teardown(watch('shop', { ...options, interval: 20, onChange }).close),
  )
  await new Promise((done) => setTimeout(done, 300))
  scene.write({ 'project/src/a/b/x#local.json': { b: 2 } })
  t.deepEqual((await changed).values, load('shop', options).values)
  t.is((await changed).values.b, 2)
})
