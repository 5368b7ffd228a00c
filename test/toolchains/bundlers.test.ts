import test from 'ava'
import { cpSync, createWriteStream, readFileSync, rmSync } from 'node:fs'
import { pipeline } from 'node:stream/promises'
import { BUNDLERS } from '../helpers/bundlers'
import { outputOf } from '../helpers/sandbox'
import { ALL, nodeOf, OURS, requireTool, subjectScenes, tool } from './subjects'

const sceneOf = subjectScenes(test)

async function rollup(input, file, { browser = false } = {}) {
  const plugins = [
    requireTool('@rollup/plugin-node-resolve').nodeResolve({ browser, preferBuiltins: true }),
    requireTool('@rollup/plugin-commonjs')(),
  ]
  const onwarn = ({ message }) => {
    throw new Error(message)
  }
  const bundle = await requireTool('rollup').rollup({ input, plugins, onwarn })
  await bundle.write({ file, format: file.endsWith('.mjs') ? 'es' : 'cjs' })
}

/** In a process of its own, since it hashes with MD4. */
function webpack4(entry, outfile, scene, target = 'node') {
  const config = { mode: 'production', entry, target, output: { path: '/', filename: outfile.slice(1) } }
  const script = `require(${JSON.stringify(tool('webpack'))})(${JSON.stringify(config)}, (error, stats) => {
    if (error || stats.hasErrors() || stats.hasWarnings()) throw error || new Error(stats.toString('minimal'))
    console.log(true)
  })`
  outputOf(scene.run(process.execPath, ['--openssl-legacy-provider', '-e', script]))
}

const browserify = (entry, outfile, node = true) =>
  pipeline(requireTool('browserify')(entry, { node }).bundle(), createWriteStream(outfile))

const FOR_NODE = [
  ['Rollup', 'app.cjs', 'out.cjs', (entry, outfile) => rollup(entry, outfile)],
  ['Rollup', 'app.mjs', 'out.mjs', (entry, outfile) => rollup(entry, outfile)],
  ['webpack 4', 'app.cjs', 'out.cjs', webpack4],
  ['webpack 5', 'app.mjs', 'out.cjs', (entry, outfile) => BUNDLERS.webpack(entry, outfile, 'node')],
  ['webpack 5', 'app.cjs', 'out.cjs', (entry, outfile) => BUNDLERS.webpack(entry, outfile, 'node')],
  ['browserify --node', 'app.cjs', 'out.cjs', (entry, outfile) => browserify(entry, outfile)],
  ['esbuild', 'app.cjs', 'out.cjs', (entry, outfile) => BUNDLERS.esbuild(entry, outfile, 'node')],
]

async function bundled(t, subject, entry, output, bundle) {
  const scene = sceneOf(t, subject)
  await bundle(scene.path(`project/${entry}`), scene.path(output), scene)
  rmSync(scene.path('project/node_modules'), { recursive: true })
  return scene
}

for (const subject of ALL) {
  for (const [name, entry, output, bundle] of FOR_NODE) {
    test.serial(`${subject}: ${entry} bundled by ${name}`, async (t) => {
      const scene = await bundled(t, subject, entry, output, bundle)
      for (const node of [process.execPath, nodeOf(18)])
        t.deepEqual(outputOf(scene.run(node, [scene.path(output), '--flag=3'])), scene.expected)
    })
  }

  for (const entry of ['app.cjs', 'app.mjs']) {
    test.serial(`${subject}: ${entry} traced by @vercel/nft`, async (t) => {
      const scene = sceneOf(t, subject)
      const { nodeFileTrace } = requireTool('@vercel/nft')
      const { fileList } = await nodeFileTrace([scene.path(`project/${entry}`)], { base: scene.cwd })
      for (const file of fileList) cpSync(scene.path(`project/${file}`), scene.path(`traced/${file}`))
      rmSync(scene.path('project/node_modules'), { recursive: true })
      const run = scene.run(process.execPath, [scene.path(`traced/${entry}`), '--flag=3'])
      t.deepEqual(outputOf(run), scene.expected)
    })
  }
}

// rc 1.2.8 throws here, at its first `require`.
for (const subject of OURS) {
  for (const entry of ['app.cjs', 'app.mjs']) {
    test.serial(`${subject}: ${entry} bundled by esbuild as ESM, with its trace`, async (t) => {
      const scene = await bundled(t, subject, entry, 'out.mjs', (from, to) =>
        BUNDLERS.esbuild(from, to, 'node'),
      )
      scene.env.NODE_DEBUG = 'rcascade'
      const run = scene.run(process.execPath, [scene.path('out.mjs'), '--flag=3'])
      t.deepEqual(outputOf(run), scene.expected)
      t.regex(run.stderr, /flag = 3 from --flag/)
    })
  }
}

const FOR_PAGES = {
  Rollup: (entry, outfile) => rollup(entry, outfile, { browser: true }),
  'webpack 4': (entry, outfile, scene) => webpack4(entry, outfile, scene, 'web'),
  'webpack 5': (entry, outfile) => BUNDLERS.webpack(entry, outfile, 'browser'),
  browserify: (entry, outfile) => browserify(entry, outfile, false),
  async Vite(entry, outfile, { cwd, root }) {
    const rolldownOptions = { input: entry, output: { entryFileNames: 'out.js', format: 'iife' } }
    const build = { outDir: root, emptyOutDir: false, rolldownOptions }
    await (await import('vite')).build({ root: cwd, configFile: false, logLevel: 'error', build })
  },
  'esbuild with conditions of its own': (entry, outfile) =>
    require('esbuild').build({ entryPoints: [entry], outfile, bundle: true, conditions: ['worker'] }),
}

for (const subject of ALL) {
  for (const [name, bundle] of Object.entries(FOR_PAGES)) {
    // The page's load() is an ES2022 module.
    if (subject === 'rcascade/load' && ['browserify', 'webpack 4'].includes(name)) continue
    test.serial(`${subject}: for a page, ${name} takes the version that gives the defaults`, async (t) => {
      const values =
        subject === 'rcascade/load'
          ? `require('rcascade/load').load('zapp', { defaults: { port: 0 } }).values`
          : `require('rc')('zapp', { port: 0 })`
      const scene = sceneOf(t, subject, { 'project/page.js': `console.log(JSON.stringify(${values}))` })
      await bundle(scene.path('project/page.js'), scene.path('out.js'), scene)
      t.deepEqual(outputOf(scene.run(process.execPath, [scene.path('out.js')])), { port: 0 })
      t.notRegex(readFileSync(scene.path('out.js'), 'utf8'), /readFileSync/)
    })
  }
}

for (const [name, entry, output, bundle] of FOR_NODE.filter(([, entry]) => entry === 'app.cjs')) {
  test.serial(`rcascade/manage bundled by ${name}`, async (t) => {
    const scene = sceneOf(t, 'rcascade/load', { 'project/x.yaml': 'port: 1 # kept\n' })
    const tool = `require('rcascade/manage').configCommand('zapp', { defaults: { port: 0 } }, process.argv.slice(2))`
    scene.write({ [`project/${entry}`]: tool })
    await bundle(scene.path(`project/${entry}`), scene.path(output), scene)
    rmSync(scene.path('project/node_modules'), { recursive: true })
    for (const [port, node] of [process.execPath, nodeOf(18)].entries()) {
      scene.run(node, [scene.path(output), 'set', 'port', `${port + 2}`, '--file', 'x.yaml'])
      t.is(readFileSync(scene.path('project/x.yaml'), 'utf8'), `port: ${port + 2} # kept\n`)
      t.regex(scene.run(node, [scene.path(output), 'describe']).stdout, /--port <number>/)
    }
  })
}
