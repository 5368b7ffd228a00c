import test from 'ava'
import { build } from 'esbuild'
import { gzipSync } from 'node:zlib'
import * as inNode from 'rcascade/load'
import * as presets from 'rcascade/presets'
import { z } from 'zod'
import { browserTest, outcomeOfPage } from '../helpers/chromium'
import { checkout, sandbox } from '../helpers/sandbox'

async function forBrowser(contents, format) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: checkout },
    bundle: true,
    minify: true,
    write: false,
    format,
  })
  return outputFiles[0].text
}

test('load() with its two sources is at most 40 KB, minified and gzipped, and needs nothing of Node', async (t) => {
  const code = await forBrowser(`export { load, fromValues, fromEnvJson } from 'rcascade/load'`, 'esm')
  const { length } = gzipSync(code, { level: 9 })
  t.log(`${length} bytes`)
  t.true(length <= 40 * 1024)
  t.notRegex(code, /\b(process|Buffer)\b|\brequire\(|node:/)
})

/** Runs in Node and in Chromium, so it uses only its arguments. */
function exercise(api, allPresets, zod) {
  const { load, fromValues, fromEnvJson, fromEnv, fromRcFiles, is } = api
  const failure = (work) => {
    try {
      return work()
    } catch (error) {
      return [error instanceof api.ConfigError, error.name, error.problems]
    }
  }
  const nowhere = {
    home: '',
    etc: '',
    args: [],
    env: { ALL: '{"PORT": "2", "tags": ["b"], "db": {"pin": 1}}' },
  }
  const defaults = { port: 1, tags: ['a'], db: { token: 'x', pin: 0 } }
  const sources = [fromEnvJson('ALL'), fromEnv(), fromRcFiles({ stopAt: '.' })]
  const config = load('zshop', {
    ...nowhere,
    defaults,
    sources,
    arrays: 'append',
    secrets: ['db.pin'],
    environment: 'qa',
  })
  const schema = zod.object({ port: zod.number().max(1), token: zod.number() })
  return JSON.stringify([
    [
      Object.keys(api)
        .filter((name) => name !== 'default')
        .sort(),
      Object.keys(allPresets)
        .filter((name) => name !== 'default')
        .sort(),
    ],
    [
      config,
      Object.keys(config),
      config.values,
      Object.isFrozen(config.values.db),
      config.explain(),
      config.explain('tags.1'),
    ],
    [
      config.flat(),
      config.toEnv(),
      config.has('db.pin'),
      config.read('tags', is.list(is.string)),
      config.environment,
      config.configs,
    ],
    failure(() => config.get('absent')),
    failure(() => config.read('port', is.boolean)),
    failure(() => load('zshop', { ...nowhere, schema, sources: [fromValues({ port: '2', token: 'x' })] })),
    failure(() =>
      load('zshop', {
        ...nowhere,
        defaults,
        unknownKeys: 'error',
        sources: [fromValues({ other: 1 }), fromValues([])],
      }),
    ),
    failure(() => load('zshop', { env: { ALL: '{' }, sources: [fromEnvJson('ALL')] })),
  ])
}

browserTest('the result, the errors and the exports are as in Node', async (t) => {
  const script = await forBrowser(
    `import * as api from 'rcascade/load'; import * as presets from 'rcascade/presets'; import { z } from 'zod'
    const __name = (value) => value
    window.outcome = (${exercise})(api, presets, z)`,
  )
  const scene = sandbox(t, { files: { 'app.js': script, 'index.html': '<script src="app.js"></script>' } })
  t.deepEqual(
    JSON.parse(await outcomeOfPage(scene.path('index.html'))),
    JSON.parse(exercise(inNode, presets, z)),
  )
})
