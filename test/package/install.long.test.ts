import test from 'ava'
import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import manifest from '../../package.json'
import { install, pack } from '../helpers/packed'
import { checkout, outputOf, runNode, sandbox } from '../helpers/sandbox'
import { typeErrors } from '../helpers/typescript'

/** The whole public surface. Whatever is listed here has to be kept. */
const EXPORTS = {
  'rcascade/bind': ['bind'],
  'rcascade/endpoints': ['ApiClient', 'createEndpoints'],
  'rcascade/manage': [
    'configCommand',
    'describe',
    'set',
    'setSync',
    'unset',
    'unsetSync',
    'update',
    'updateSync',
  ],
  'rcascade/hapi': ['plugin'],
  'rcascade/modules': ['loadModuleConfig'],
  'rcascade/bundler': ['esbuildPlugin', 'vitePlugin', 'webpackPlugin'],
  'rcascade/presets': [
    'bsNodeConfig',
    'cosmiconfig',
    'laffertyConfig',
    'nautilus',
    'nodeConfig',
    'nodeConfigLoader',
    'nodeConfigTs',
    'robpcConfig',
    'smconfig',
  ],
  'rcascade/load': [
    'ConfigError',
    'formats',
    'fromArgs',
    'fromConfigFlag',
    'fromDirectory',
    'fromDotenv',
    'fromEnv',
    'fromEnvJson',
    'fromEnvMap',
    'fromFile',
    'fromGlob',
    'fromParsedArgs',
    'fromProject',
    'fromRcFiles',
    'fromSecretsDir',
    'fromSections',
    'fromValues',
    'is',
    'load',
    'loadAsync',
    'loadOrExit',
    'watch',
  ],
  'rcascade/lib/utils': ['env', 'file', 'find', 'json', 'parse'],
}

test('the tarball installs alone, with no install script, in at most 1.8 MB', (t) => {
  const scene = sandbox(t)
  install(t, scene.root)
  t.deepEqual(
    readdirSync(scene.path('node_modules')).filter((name) => name[0] !== '.'),
    ['rcascade'],
  )
  t.deepEqual(
    Object.keys(manifest.scripts).filter((name) => /install$|^prepare$/.test(name)),
    [],
  )
  t.true(pack(t).unpackedSize <= 1_800_000)
  const notice = readFileSync(scene.path('node_modules/rcascade/dist/THIRD-PARTY-NOTICES.md'), 'utf8')
  for (const name of ['ini', 'strip-json-comments', 'minimist', 'deep-extend']) {
    t.regex(notice, new RegExp(`^## ${name} \\d+\\.\\d+\\.\\d+ \\((MIT|ISC)\\)$`, 'm'))
  }
})

test('require and import give the same things', (t) => {
  const scene = sandbox(t, { files: { 'project/.zapprc': 'port = 1' } })
  install(t, scene.root)
  scene.write({
    'main.mjs': `
        import { createRequire } from 'node:module'
        import rc from 'rcascade'
        const require = createRequire(import.meta.url), shared = {}
        for (const entry of ${JSON.stringify(Object.keys(EXPORTS))}) {
          const imported = await import(entry), required = require(entry)
          shared[entry] = Object.keys(required).filter((name) => imported[name] === required[name]).sort()
        }
        console.log(JSON.stringify({ same: rc === require('rcascade'), port: rc('zapp').port, shared }))`,
  })
  t.deepEqual(outputOf(runNode(scene, [scene.path('main.mjs')])), {
    same: true,
    port: '1',
    shared: EXPORTS,
  })
})

test('the stand-in installs alone, in at most 160 KB, with no exports map and no script', (t) => {
  const scene = sandbox(t)
  install(t, scene.root, 'rc', 'rcascade-rc')
  const { name, version, engines, exports, scripts, dependencies } = require(
    scene.path('node_modules/rc/package.json'),
  )
  t.deepEqual([name, version, engines], ['rcascade-rc', manifest.version, { node: '>=16' }])
  t.deepEqual([exports, scripts, dependencies], [undefined, undefined, undefined])
  t.true(pack(t, 'rcascade-rc').unpackedSize <= 160_000)
  t.regex(readFileSync(scene.path('node_modules/rc/THIRD-PARTY-NOTICES.md'), 'utf8'), /^## minimist /m)
})

for (const which of ['rcascade', 'rcascade-rc']) {
  test(`${which} under the name rc: each of rc's own paths resolves`, (t) => {
    const scene = sandbox(t)
    install(t, scene.root, 'rc', which)
    const paths = ['index', 'index.js', 'browser', 'browser.js', 'lib/utils', 'lib/utils.js', 'package.json']
    const script = `console.log(JSON.stringify(${JSON.stringify(paths)}.map((path) => typeof require('rc/' + path))))`
    t.deepEqual(outputOf(runNode(scene, ['-e', script])), [
      ...Array(4).fill('function'),
      ...Array(3).fill('object'),
    ])
  })

  test(`${which} under the name rc: the helpers can be imported by name, and are typed`, (t) => {
    const text = `import rc from 'rc'; import { parse } from 'rc/lib/utils.js'
      console.log(JSON.stringify(rc('zapp', parse('a=1'), {}).a))`
    const scene = sandbox(t, { files: { 'main.mjs': text, 'main.mts': text } })
    install(t, scene.root, 'rc', which)
    t.is(outputOf(runNode(scene, [scene.path('main.mjs')])), '1')
    t.deepEqual(typeErrors([scene.path('main.mts')]), [])
  })

  test(`${which}: the rc command prints the result as rc does`, (t) => {
    const scene = sandbox(t, { files: { 'project/.zapprc': 'port = 1', 'project/bad.json': '{"a" 1}' } })
    install(t, scene.root, which, which)
    const run = (...args) => runNode(scene, [scene.path('node_modules/.bin/rc'), ...args])
    t.is(
      run('zapp', '--db.host', 'h').stdout,
      runNode(scene, [require.resolve('rc/cli.js'), 'zapp', '--db.host', 'h']).stdout,
    )
    t.like(run('zapp', '--config', 'bad.json'), {
      status: 1,
      stderr: 'bad.json:1:6: invalid JSON: expected a colon\n',
    })
    t.like(run(), { status: 2, stdout: '' })
  })

  for (const [tool, ...args] of [['publint', 'run', '--strict'], ['attw']]) {
    test(`${which}: ${tool} passes`, (t) => {
      const command = join(checkout, 'node_modules/.bin', tool)
      const { status, stdout, stderr } = spawnSync(command, [...args, pack(t, which).tarball], {
        encoding: 'utf8',
      })
      t.is(status, 0, stdout + stderr)
    })
  }
}
