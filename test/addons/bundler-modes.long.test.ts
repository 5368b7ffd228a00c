// Each build runs in a process of its own, since Vite sets NODE_ENV.
import test from 'ava'
import { readdirSync } from 'node:fs'
import { linkPackages, outputOf, runNode, sandbox } from '../helpers/sandbox'

const SECTIONS = {
  default: { url: 'default' },
  development: { url: 'dev' },
  production: { url: 'prod' },
  staging: { url: 'stage' },
}
const APP = `import { load } from 'rcascade/load'
  const { values, environment } = load('zshop')
  console.log(JSON.stringify([values.url, environment]))`

const BUILDS = {
  webpack: `import webpack from 'webpack'
    webpack({ entry: './app.mjs', output: { path: process.cwd() + '/out', filename: 'app.js' }, optimization: { minimize: false }, plugins, ...settings },
      (error, stats) => { if (error || stats.hasErrors()) throw error ?? stats.toString() })`,
  esbuild: `import { build } from 'esbuild'
    await build({ entryPoints: ['app.mjs'], outfile: 'out/app.js', bundle: true, plugins, ...settings })`,
  vite: `import { build } from 'vite'
    await build({ configFile: false, logLevel: 'warn', plugins, ...settings, build: { outDir: process.cwd() + '/out', emptyOutDir: false,
      rolldownOptions: { input: process.cwd() + '/app.mjs', output: { entryFileNames: 'app.js' } } } })`,
}

function built(t, bundler, settings, { files, env, options = '' } = {}) {
  const scene = sandbox(t, { env, files: { 'project/c.json': SECTIONS, 'project/app.mjs': APP, ...files } })
  linkPackages(scene.root, 'rcascade', bundler)
  scene.write({
    'project/build.mjs': `import { ${bundler}Plugin as plugin } from 'rcascade/bundler'; import { fromSections } from 'rcascade/load'
      const options = { sources: [fromSections('c.json')], ${options} }, settings = ${JSON.stringify(settings)}
      const plugins = [plugin({ name: 'zshop', expose: ['url'], options })]
      ${BUILDS[bundler]}`,
  })
  const { status, stderr } = runNode(scene, ['build.mjs'])
  t.is(status, 0, stderr)
  return { scene, warnings: stderr, run: () => outputOf(runNode(scene, ['out/app.js'])) }
}

for (const [bundler, settings, expected, setup] of [
  ['webpack', { mode: 'production' }, ['prod', 'production']],
  ['webpack', { mode: 'development' }, ['dev', 'development']],
  ['webpack', { mode: 'production' }, ['stage', 'staging'], { env: { NODE_ENV: 'staging' } }],
  [
    'webpack',
    { mode: 'production' },
    ['dev', 'development'],
    { options: "defaultEnvironment: 'development'" },
  ],
  ['webpack', { mode: 'production' }, ['prod', 'production'], { options: "defaultEnvironment: 'default'" }],
  ['esbuild', { minify: true }, ['prod', 'production']],
  ['esbuild', { define: { 'process.env.NODE_ENV': '"staging"' } }, ['stage', 'staging']],
  ['esbuild', {}, ['dev', 'development']],
  ['vite', {}, ['prod', 'production']],
  ['vite', { mode: 'staging' }, ['stage', 'staging']],
  ['vite', { mode: 'staging' }, ['dev', 'development'], { env: { NODE_ENV: 'development' } }],
]) {
  test(`${bundler} with ${JSON.stringify({ ...settings, ...setup })} builds for ${expected[1]}`, (t) => {
    const { run, warnings } = built(t, bundler, settings, setup)
    t.deepEqual([run(), warnings], [expected, ''])
  })
}

test('a mode of Vite that has no section keeps the production values, with a warning', (t) => {
  const { run, warnings } = built(t, 'vite', { mode: 'analyze' })
  t.deepEqual(run(), ['prod', 'production'])
  t.regex(warnings, /no file or section is for the mode "analyze"/)
})

test("Vite's root is the working folder of the load, if it has a config", (t) => {
  const own = built(
    t,
    'vite',
    { root: 'web' },
    { files: { 'project/web/c.json': { production: { url: 'web' } } } },
  )
  t.is(own.run()[0], 'web')
  t.regex(own.warnings, /project\/c\.json: not read/)
  const none = built(t, 'vite', { root: 'src' }, { files: { 'project/src/c.json': { production: {} } } })
  t.deepEqual([none.run()[0], none.warnings], ['prod', ''])
})

test("Vite's workers get the values", (t) => {
  const files = {
    'project/app.mjs': "new Worker(new URL('./worker.mjs', import.meta.url))",
    'project/worker.mjs': APP,
  }
  const { scene } = built(t, 'vite', {}, { files })
  const [worker] = readdirSync(scene.path('project/out/assets'))
  t.deepEqual(outputOf(runNode(scene, [`out/assets/${worker}`])), ['prod', 'production'])
})
