// Real programs that depend on rc, with the stand-in installed under that name.
import test from 'ava'
import { cpSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { install } from '../helpers/packed'
import { checkout, linkPackages, outputOf, runNode, sandbox } from '../helpers/sandbox'

/** Under a real program's name, this machine's own files must stay unread. Windows has no /etc. */
const withoutEtc = (expression) =>
  `(Object.defineProperty(process, 'platform', { value: 'win32' }), ${expression})`

const dependent = test.macro((t, name, setup, expression, expected) => {
  const scene = sandbox(t, setup)
  scene.env = { ...scene.env, USERPROFILE: scene.home }
  install(t, scene.root, 'rc', 'rcascade-rc')
  // A copy finds the rc beside it, where a link would find the checkout's.
  cpSync(join(checkout, 'node_modules', name), scene.path(`node_modules/${name}`), { recursive: true })
  linkPackages(
    scene.root,
    ...Object.keys(require(`${name}/package.json`).dependencies).filter((key) => key !== 'rc'),
  )
  scene.write({
    'main.cjs': `console.log(JSON.stringify([${expression}, Object.keys(require.cache).some((path) => path.endsWith('rc/lib/rc.js'))]))`,
  })
  const run = () => runNode(scene, [scene.path('main.cjs'), ...scene.args])

  const withOurs = run()
  rmSync(scene.path('node_modules/rc'), { recursive: true })
  linkPackages(scene.root, 'rc')
  const [[ours, oursWasLoaded], [theirs, oursWasLoadedAgain]] = [withOurs, run()].map(outputOf)

  t.deepEqual([oursWasLoaded, oursWasLoadedAgain], [true, false])
  t.deepEqual(ours, theirs)
  t.like(ours, expected)
  t.false(withOurs.stderr.includes('RCASCADE'))
})

test(
  'prebuild-install',
  dependent,
  'prebuild-install',
  {
    files: {
      'home/.prebuild-installrc': 'tag-prefix = release-\narch = arm',
      'project/.prebuild-installrc': { force: true },
      'project/package.json': {},
    },
    env: { 'prebuild-install_platform': 'darwin' },
    args: ['-a', 'arm64', '--verbose'],
  },
  withoutEtc(`require('prebuild-install/rc')({ name: 'addon' })`),
  { 'tag-prefix': 'release-', force: true, platform: 'darwin', arch: 'arm64', verbose: true },
)

test(
  'ssb-config',
  dependent,
  'ssb-config',
  {
    files: { 'home/.zssb/config': '{\n// mine\n"port": 9009, "friends": { "hops": 5 } }' },
    args: ['--timeout', '7'],
  },
  `require('ssb-config/inject')('zssb', { host: 'localhost', keys: { id: '@made-up' } })`,
  { port: 9009, friends: { hops: 5 }, timeout: 7 },
)

const NPMRC = '//packages.example/:_authToken=${MADE_UP}\n@team:registry=https://packages.example\n'

test(
  'registry-auth-token',
  dependent,
  'registry-auth-token',
  { files: { 'home/.npmrc': NPMRC, 'project/.npmrc': '' }, env: { MADE_UP: 'abc' } },
  withoutEtc(`require('registry-auth-token')('https://packages.example/')`),
  { token: 'abc', type: 'Bearer' },
)

test(
  'registry-url',
  dependent,
  'registry-url',
  { files: { 'project/.npmrc': NPMRC } },
  withoutEtc(`({ url: require('registry-url')('@team') })`),
  {
    url: 'https://packages.example/',
  },
)
