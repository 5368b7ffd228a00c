import test from 'ava'
import { readFileSync, rmSync } from 'node:fs'
import { BUNDLERS } from '../helpers/bundlers'
import { browserTest, outcomeOfPage } from '../helpers/chromium'
import { install } from '../helpers/packed'
import { outputOf, runNode, sandbox } from '../helpers/sandbox'

const WORK = `console.log(JSON.stringify((({ a, b }) => ({ a, b }))(rc('zapp'))))`
const TOOLS = {
  'tool.cjs': `const rc = require('rcascade'); ${WORK}`,
  'tool.mjs': `import rc from 'rcascade'; ${WORK}`,
}

for (const [bundler, tool, output] of [
  ['esbuild', 'tool.cjs', 'out.cjs'],
  ['esbuild', 'tool.mjs', 'out.mjs'],
  ['webpack', 'tool.cjs', 'out.cjs'],
  ['webpack', 'tool.mjs', 'out.cjs'],
]) {
  test.serial(`${tool} bundled by ${bundler} runs without node_modules, lazy parts included`, async (t) => {
    const files = { ...TOOLS, 'project/.zapprc': '\uFEFFa = 1 ; note' }
    const scene = sandbox(t, { files, env: { NODE_DEBUG: 'rcascade' } })
    install(t, scene.root)
    await BUNDLERS[bundler](scene.path(tool), scene.path(`out/${output}`), 'node')
    rmSync(scene.path('node_modules'), { recursive: true })
    const run = runNode(scene, [scene.path(`out/${output}`), '--b=2'])
    t.deepEqual(outputOf(run), { a: '1', b: 2 })
    t.regex(run.stderr, /b = 2 from --b/)
  })
}

for (const [name, bundle] of Object.entries(BUNDLERS)) {
  browserTest(`in Chromium, rc() bundled by ${name} returns its defaults`, async (t) => {
    const scene = sandbox(t, {
      files: {
        'app.mjs': `import rc from 'rcascade'; const defaults = { port: 1 }; window.outcome = [rc('zapp', defaults) === defaults, defaults]`,
        'out/index.html': '<script src="app.js"></script>',
      },
    })
    install(t, scene.root)
    await bundle(scene.path('app.mjs'), scene.path('out/app.js'), 'browser')
    t.deepEqual(await outcomeOfPage(scene.path('out/index.html')), [true, { port: 1 }])
    t.notRegex(readFileSync(scene.path('out/app.js'), 'utf8'), /process|node:/)
  })
}

const LOAD_TOOL = `
  import { load, fromEnv, fromFile, fromGlob, fromRcFiles } from 'rcascade/load'
  import { nodeConfig } from 'rcascade/presets'
  const sources = [fromEnv(), fromRcFiles(), fromFile('c.cjs'), fromGlob('g/*'), ...nodeConfig().sources]
  const config = load('zapp', { sources })
  console.log(JSON.stringify([config.values, config.explain('b').origin.line]))`

for (const [bundler, output] of [
  ['esbuild', 'out.mjs'],
  ['webpack', 'out.cjs'],
]) {
  test.serial(
    `load() bundled by ${bundler} finds its formats and sources without node_modules`,
    async (t) => {
      const files = {
        'tool.mjs': LOAD_TOOL,
        'project/.zapprc': '\nb: 2',
        'project/c.cjs': 'exports.c = 3',
        'project/g/default.toml': 'd = 4',
        'project/config/default.hjson': 'e: 5',
      }
      const scene = sandbox(t, { files, env: { ZAPP_A: '1' } })
      install(t, scene.root)
      await BUNDLERS[bundler](scene.path('tool.mjs'), scene.path(`out/${output}`), 'node')
      rmSync(scene.path('node_modules'), { recursive: true })
      t.deepEqual(outputOf(runNode(scene, [scene.path(`out/${output}`)])), [
        { a: '1', b: 2, c: 3, d: 4, e: 5 },
        2,
      ])
    },
  )
}
