// The example app in docs/examples/browser, built by each real bundler from the packed package.
import test from 'ava'
import * as esbuild from 'esbuild'
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import webpack from 'webpack'
import { browserTest, outcomeOfPage, withPage } from '../helpers/chromium'
import { install } from '../helpers/packed'
import { checkout, sandbox } from '../helpers/sandbox'

const webpackConfig = ({ cwd }, plugins) => ({
  mode: 'production',
  context: cwd,
  entry: './app.mjs',
  output: { path: join(cwd, 'out'), filename: 'app.js' },
  devtool: 'source-map',
  plugins,
})
const esbuildConfig = ({ cwd }, plugins) => ({
  absWorkingDir: cwd,
  entryPoints: ['app.mjs'],
  outfile: 'out/app.js',
  ...{ bundle: true, minify: true, sourcemap: true, logLevel: 'silent', plugins },
})
const viteConfig = ({ cwd }, plugins, watch) => ({
  ...{ root: cwd, configFile: false, logLevel: 'silent', plugins },
  build: {
    outDir: 'out',
    emptyOutDir: false,
    sourcemap: true,
    watch,
    rolldownOptions: { input: join(cwd, 'app.mjs'), output: { entryFileNames: 'app.js' } },
  },
})

/** `watch` gives a function that stops it. */
const BUNDLERS = {
  webpack: {
    async build(...args) {
      const stats = await promisify(webpack)(webpackConfig(...args))
      if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString('errors-warnings'))
    },
    watch(...args) {
      const watching = webpack({ ...webpackConfig(...args), mode: 'development' }).watch({}, () => undefined)
      return promisify(watching.close.bind(watching))
    },
  },
  vite: {
    build: async (...args) => (await import('vite')).build(viteConfig(...args)),
    async watch(...args) {
      const watcher = await (await import('vite')).build(viteConfig(...args, {}))
      return () => watcher.close()
    },
  },
  esbuild: {
    async build(...args) {
      const { warnings } = await esbuild.build(esbuildConfig(...args))
      if (warnings.length > 0) throw new Error(warnings[0].text)
    },
    async watch(...args) {
      const context = await esbuild.context(esbuildConfig(...args))
      await context.watch()
      return context.dispose
    },
  },
}

function exampleApp(t, bundler) {
  const scene = sandbox(t)
  install(t, scene.root)
  cpSync(join(checkout, 'docs/examples/browser'), scene.cwd, { recursive: true })
  const installed = createRequire(scene.path('x.js'))
  const plugin = (expose, options = {}, name = 'demoshop') =>
    installed('rcascade/bundler')[`${bundler}Plugin`]({ name, expose, options: { ...scene, ...options } })
  const output = () =>
    readdirSync(scene.path('project/out'))
      .map((name) => readFileSync(scene.path(`project/out/${name}`), 'utf8'))
      .join()
  return { scene, plugin, output, installed }
}

async function until(t, holds) {
  for (let tries = 0; tries < 600; tries++) {
    if (
      await Promise.resolve()
        .then(holds)
        .catch(() => false)
    )
      return t.pass()
    await sleep(100)
  }
  t.fail(`never came true: ${holds}`)
}

const BANNER = '</script><script>alert("it\'s text")</script>'

for (const [name, { build, watch }] of Object.entries(BUNDLERS)) {
  browserTest(`${name}: exposed values arrive in Chromium, under the run-time ones`, async (t) => {
    const { scene, plugin, output } = exampleApp(t, name)
    await build(scene, [plugin(['api', 'ui.theme', 'ui.banner'])])
    t.notRegex(output(), /stays-on-the-server|so-does-this|node:/)
    t.regex(output(), /"mappings"/)
    const inline = readFileSync(scene.path('project/out/app.js'), 'utf8')
    scene.write({
      'page.html': `<script>DEMOSHOP_JSON = '{"api": {"retries": "5"}}'</script><script>${inline}</script>`,
    })
    t.deepEqual(await outcomeOfPage(scene.path('page.html')), {
      api: { url: 'https://api.example', retries: 5 },
      ui: { theme: 'sepia', fontSize: 14, banner: BANNER },
    })
  })

  test.serial(`${name}: a secret fails the build, unless its exact path is listed`, async (t) => {
    const { scene, plugin, output } = exampleApp(t, name)
    const { message } = await t.throwsAsync(build(scene, [plugin(['db'])]))
    t.regex(message, /expose: db\.password is a secret/)
    t.notRegex(message, /so-does-this/)
    await build(scene, [plugin(['db', 'db.password'])])
    t.regex(output(), /so-does-this/)
  })

  test.serial(`${name}: a build loads the config once`, async (t) => {
    const { scene, plugin } = exampleApp(t, name)
    let loads = 0
    const read = () => [{ data: { a: ++loads }, origin: { kind: 'counter', name: 'counter' } }]
    await build(scene, [plugin(['a'], { sources: [{ name: 'counter', read }] })])
    t.is(loads, 1)
  })

  test.serial(`${name}: two plugins serve two apps`, async (t) => {
    const { scene, plugin, output } = exampleApp(t, name)
    await build(scene, [plugin(['api']), plugin(['a'], { defaults: { a: 'of-the-other' } }, 'zother')])
    t.regex(output(), /api\.example[^]*of-the-other/)
  })

  test.serial(
    `${name}: watch mode rebuilds on an edit, after a broken one, and for a new file`,
    async (t) => {
      const { scene, plugin, output, installed } = exampleApp(t, name)
      scene.write({ 'project/config/default.json': { a: 'first-value' } })
      t.teardown(await watch(scene, [plugin(['a'], installed('rcascade/presets').nodeConfig())]))
      await until(t, () => output().includes('first-value'))
      await sleep(500)
      scene.write({ 'project/config/default.json': '{' })
      await sleep(1500)
      scene.write({ 'project/config/default.json': { a: 'second-value' } })
      await until(t, () => output().includes('second-value'))
      await sleep(500)
      scene.write({ 'project/config/local.json': { a: 'third-value' } })
      await until(t, () => output().includes('third-value'))
    },
  )
}

browserTest("Vite's dev server reloads the page on an edit, and for a new file", async (t) => {
  const { scene, plugin } = exampleApp(t, 'vite')
  scene.write({
    'project/index.html': '<script type="module" src="/app.mjs"></script>',
    'project/base.json': { api: { url: 'edited' } },
  })
  const options = {
    ...viteConfig(scene, [plugin(['api'])]),
    build: {},
    server: { host: '127.0.0.1', port: 0 },
  }
  const server = await (await (await import('vite')).createServer(options)).listen()
  t.teardown(() => server.close())
  await withPage(server.resolvedUrls.local[0], async (page) => {
    const shows = (url) => until(t, async () => (await page.evaluate('outcome.api.url')) === url)
    await shows('https://api.example')
    scene.write({ 'project/.demoshoprc': { $extends: 'base.json' } })
    await shows('edited')
    rmSync(scene.path('project/.demoshoprc'))
    scene.write({ 'project/.demoshoprc.yaml': 'api:\n  url: new' })
    await shows('new')
  })
})

test.serial('what cannot be exposed is named', async (t) => {
  const { scene, plugin } = exampleApp(t, 'esbuild')
  const defaults = {
    users: [{ token: 'x' }],
    dsn: 'postgres://me:pw@db',
    inner: { dsn: 'postgres://me:pw@db' },
    at: new Date(),
    list: [1],
  }
  const { errors } = await t.throwsAsync(
    BUNDLERS.esbuild.build(scene, [
      plugin(['users', 'dsn', 'inner', 'at', 'list.0', 'ui.them'], { defaults }),
    ]),
  )
  t.deepEqual(errors[0].text.split('\n'), [
    'expose: users.0.token is a secret; expose less, or list this exact path to publish it',
    'expose: inner.dsn is a secret; expose less, or list this exact path to publish it',
    'expose: at is no JSON value, so it cannot go into a bundle',
    'expose: list.0 lies in a list, which can only be exposed whole',
    'expose: ui.them is not set',
  ])
})

test.serial('only what is surely secret stops a build, and what may be gets a warning', async (t) => {
  const { scene, plugin } = exampleApp(t, 'esbuild')
  const { fromEnvMap } = createRequire(join(scene.cwd, 'x'))('rcascade/load')
  const jwtFor = (role) =>
    `eyJhbGciOiJIUzI1NiJ9.${Buffer.from(JSON.stringify({ role })).toString('base64url')}.c2ln`
  const defaults = {
    sentry: { dsn: 'https://0123abcd@o1.ingest.sentry.example/42' },
    ui: { stripeKey: 'pk_live_0123456789', apiKey: 'pk_test_0123456789', anonKey: jwtFor('anon') },
    maps: { mapsKey: 'AIza0123456789', tiles: 'https://maps.example/?key=abc', chat: '' },
    server: {
      stripeKey: 'sk_live_0123456789',
      serviceKey: jwtFor('service_role'),
      pinKey: 'p',
      passcode: 'c',
      chat: '',
    },
  }
  const options = {
    defaults,
    secrets: ['server.pinKey'],
    env: { CHAT_KEY: 'c', CHAT_TOKEN: 't' },
    sources: [fromEnvMap({ maps: { chat: 'CHAT_KEY' }, server: { chat: 'CHAT_TOKEN' } })],
  }
  const build = (paths) => BUNDLERS.esbuild.build(scene, [plugin(paths, options)])
  const warningsOf = async (paths) => {
    const warnings = []
    options.onWarning = ({ path }) => warnings.push(path)
    await build(paths)
    return warnings
  }
  t.deepEqual(await warningsOf(['sentry', 'ui']), [])
  t.deepEqual(await warningsOf(['maps']), ['maps.mapsKey', 'maps.tiles', 'maps.chat'])
  const { errors } = await t.throwsAsync(build(['server']))
  t.deepEqual(errors[0].text.match(/(?<=server\.)\w+(?= is a secret)/g), Object.keys(defaults.server))
})
