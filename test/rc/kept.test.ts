// What real programs rely on. Each case runs on rc 1.2.8 too, so that the expectation is known to be rc's.
import test from 'ava'
import { runRc } from '../helpers/run-rc'
import { sandbox } from '../helpers/sandbox'

const kept = test.macro((t, setup, expression, expected) => {
  const scene = sandbox(t, setup)
  for (const from of ['rc', 'rcascade']) {
    const { result, error, stderr } = runRc(scene, expression, { from })
    t.is(error, undefined, from)
    t.deepEqual(result, typeof expected === 'function' ? expected(scene) : expected, from)
    t.is(stderr, '', from)
  }
})

const project = (text) => ({ files: { 'project/.zapprc': text } })

const LOW_TO_HIGH = [
  'home/.config/zapp/config',
  'home/.zapp/config',
  'home/.zapprc',
  'project/.zapprc',
  'by-variable.ini',
  'by-flag.ini',
]

test(
  'each source beats all below it',
  kept,
  {
    files: Object.fromEntries(
      LOW_TO_HIGH.map((name, rank) => [
        name,
        [...'abcdefgh'.slice(rank)].map((key) => `${key}=${rank}`).join('\n'),
      ]),
    ),
    env: { zapp_config: '../by-variable.ini', zapp_g: 'variable', zapp_h: 'variable' },
    args: ['--config', '../by-flag.ini', '--h', 'flag'],
  },
  `rc('zapp', { a: 'default', z: 'default' })`,
  (scene) => ({
    ...{ a: '0', b: '1', c: '2', d: '3', e: '4', f: '5', g: 'variable', h: 'flag', z: 'default', _: [] },
    configs: [...LOW_TO_HIGH.slice(0, 4).map(scene.path), '../by-variable.ini', '../by-flag.ini'],
    config: '../by-flag.ini',
  }),
)

const FOUND_TWICE = { files: { 'home/.zapprc': 'a=home', 'project/.zapprc': 'a=project' } }
test(
  'a config file that the search also found keeps its rank',
  kept,
  FOUND_TWICE,
  `(({ a, configs }) => [a, configs])(rc('zapp', {}, { config: process.env.HOME + '/.zapprc' }))`,
  (scene) => ['project', ['home/.zapprc', 'project/.zapprc'].map(scene.path)],
)
test(
  'under another spelling it wins, and is listed again',
  kept,
  FOUND_TWICE,
  `(({ a, configs }) => [a, configs.length])(rc('zapp', {}, { config: '../home/.zapprc' }))`,
  ['home', 3],
)
test(
  'a file named by both the variable and the flag is listed once',
  kept,
  { files: { 'project/x': 'a=1' }, env: { zapp_config: 'x' }, args: ['--config=x'] },
  `rc('zapp').configs`,
  ['x'],
)

test(
  'the search starts at a stubbed working folder that is not there',
  kept,
  project('a=1'),
  `((cwd) => ((process.cwd = () => cwd + '/made/up'), [rc('zapp').a, !!utils.find('.zapprc')]))(process.cwd())`,
  ['1', true],
)
test(
  'inherited variables count',
  kept,
  { env: { zapp_a: 'inherited', zapp_b: 'inherited' } },
  `((process.env = Object.create(process.env, { zapp_b: { value: 'own', enumerable: true } })), rc('zapp', {}, {}))`,
  { a: 'inherited', b: 'own' },
)

test(
  'only the nearest project file is read',
  kept,
  { files: { '.zapprc': 'far=1', 'project/.zapprc': 'near=1' } },
  `Object.keys(rc('zapp'))`,
  ['near', '_', 'configs', 'config'],
)

test(
  'objects merge deeply; lists and scalars replace',
  kept,
  project({ db: { host: 'h' }, list: [3], flat: 1 }),
  `(({ db, list, flat }) => ({ db, list, flat }))(rc('zapp', { db: { port: 1 }, list: [1, 2], flat: { a: 1 } }))`,
  { db: { port: 1, host: 'h' }, list: [3], flat: 1 },
)

for (const [size, padding] of Object.entries({ small: '', large: 'x'.repeat(5000) })) {
  test(
    `defaults are changed and returned, with nested identity and prototype (${size} file)`,
    kept,
    project({ db: { host: 'h' }, padding }),
    `(() => {
      class Options { db = { port: 1 } }
      const defaults = new Options(), db = defaults.db, result = rc('zapp', defaults)
      return [result === defaults, result.db === db, result instanceof Options, db]
    })()`,
    [true, true, true, { port: 1, host: 'h' }],
  )

  test(
    `what a custom parser returns is copied, not changed (${size} file)`,
    kept,
    { ...project(`-${padding}`), env: { zapp_db__port: '2' } },
    `(() => { const data = { db: { host: 'h' } }; rc('zapp', {}, {}, () => data); return data })()`,
    { db: { host: 'h' } },
  )
}

test('defaults may be null', kept, {}, `rc('zapp', null)`, { _: [] })
test('defaults may name a missing file', kept, {}, `rc('zapp', 'absent.json')`, { _: [] })
test(
  'a defaults file is read without the custom parser, and is not listed',
  kept,
  { files: { 'project/defaults.ini': '[db]\nhost=h' } },
  `(r => [r, r.db.constructor === Object])(rc('zapp', 'defaults.ini', {}, () => { throw new Error('called') }))`,
  [{ db: { host: 'h' } }, true],
)

test('nothing is added when no file is read', kept, {}, `Reflect.ownKeys(rc('zapp', {}, {}))`, [])
test('an empty file is not listed', kept, project(''), `rc('zapp', {}, {})`, {})
test('a blank file is listed', kept, project('\n'), `rc('zapp').configs.length`, 1)
test(
  'an empty project file still ends the search',
  kept,
  { files: { 'project/.zapprc': '', '.zapprc': 'far=1' } },
  `rc('zapp', {}, {})`,
  {},
)
test(
  'the home file is listed once when the search reaches it',
  kept,
  { files: { 'home/.zapprc': 'a=1', 'home/sub/': '' } },
  `(process.chdir('../home/sub'), rc('zapp').configs.length)`,
  1,
)

for (const config of ['absent.ini', '.', true, 7, ['a', 'b'], { a: 1 }]) {
  test(
    `a config of ${JSON.stringify(config)} is passed over`,
    kept,
    {},
    `rc('zapp', {}, { config: ${JSON.stringify(config)} })`,
    { config },
  )
}
test('a folder at a candidate path is passed over', kept, { files: { 'home/.zapprc/': '' } }, `rc('zapp')`, {
  _: [],
})
test(
  'a file where a folder would be is passed over',
  kept,
  { files: { 'home/.zapp': 'a=1' } },
  `rc('zapp')`,
  { _: [] },
)

for (const argv of ['{}', '[]', `['--x']`, `'text'`, '() => {}', 'true']) {
  test(
    `an argv of ${argv} turns off the process's flags`,
    kept,
    { args: ['--a=1'] },
    `rc('zapp', {}, ${argv})`,
    {},
  )
}
test(
  'flags nest, repeat and negate',
  kept,
  { args: ['run', '--db.port', '5', '-vx', '--no-color', '--filter', 'a', '--filter=b', '--', '--keys'] },
  `rc('zapp')`,
  { _: ['run', '--keys'], db: { port: 5 }, v: true, x: true, color: false, filter: ['a', 'b'] },
)

test(
  'the parser gets exactly the text',
  kept,
  project('any text'),
  `rc('zapp', {}, {}, (...all) => ({ all })).all`,
  ['any text'],
)

test(
  'the prefix matches in any case, the rest keeps its case, and values stay text',
  kept,
  { env: { ZAPP_Port: '1', zApp_db__SSL: 'false', zapp_a____b__: '2', zapp_: 'x', zappx: 'y' } },
  `rc('zapp', {}, {})`,
  { Port: '1', db: { SSL: 'false' }, a: { b: '2' } },
)

test(
  'an .npmrc stays flat and as typed',
  kept,
  project(
    '//host.example/:_authToken=${TOKEN}\n@s:registry=https://host.example/\na.b=1\nc.d=null\nca=\nca[]=x\n',
  ),
  `(({ configs, config, ...rest }) => rest)(rc('zapp', {}, {}))`,
  {
    '//host.example/:_authToken': '${TOKEN}',
    '@s:registry': 'https://host.example/',
    'a.b': '1',
    'c.d': null,
    ca: ['x'],
  },
)
test('a comment may stay open at the end of JSON', kept, project('{"a": 1} /* note'), `rc('zapp').a`, 1)

const HOST_FILES = {
  'x.yaml': 'default: true\nrules:\n  color: a=#fff\n',
  'x.js': `// note\nmodule.exports = { a: 1 };\n`,
  'x.json5': '// note\n{ a: 1 }',
  '.hostrc': 'color: false\n',
}
for (const [name, text] of Object.entries(HOST_FILES)) {
  test(
    `a host's own --config ${name} neither throws nor warns`,
    kept,
    { files: { [`project/${name}`]: text }, args: ['--config', name] },
    `rc('zapp').configs`,
    [name],
  )
}

test(
  'any string is a name',
  kept,
  { files: { 'project/.@zscope/xrc': 'a=1', 'home/.config/z.b': 'b=2' }, env: { 'z.b_c': '3', zxb_d: '4' } },
  `[rc('@zscope/x').a, rc('z.b').b, rc('z.b').c, 'd' in rc('z.b')]`,
  ['1', '2', '3', false],
)
test(
  'a name that is no string throws',
  kept,
  {},
  `[undefined, null, 1, {}].map((name) => { try { rc(name) } catch (error) { return /name.*string/.test(error.message) } })`,
  [true, true, true, true],
)

test(
  'lib/utils has parse, file, json, env and find',
  kept,
  { files: { 'a/b.json': '{"a": 1} // note', 'project/empty': '' }, env: { zapp_a__b: '1' } },
  `{
    parse: [utils.parse('{"a": 1}'), utils.parse('[s]\\nk=v'), utils.parse('[s]').s.constructor === Object],
    file: [utils.file('..', null, 'a', 'b.json'), utils.file('absent'), utils.file(1), utils.file('empty')].map(String),
    json: [utils.json('../a', 'b.json'), utils.json('absent'), utils.json('empty')],
    env: [utils.env('zapp_'), utils.env('x_', { X_k: 'v' })],
    find: [utils.find('a', 'b.json'), utils.find('a'), String(utils.find('zapp-absent'))],
  }`,
  (scene) => ({
    parse: [{ a: 1 }, { s: { k: 'v' } }, true],
    file: ['{"a": 1} // note', 'undefined', 'undefined', ''],
    json: [{ a: 1 }, null, null],
    env: [{ a: { b: '1' } }, { k: 'v' }],
    find: [scene.path('a/b.json'), scene.path('a'), 'undefined'],
  }),
)

// A name that climbs out of /etc reaches its two locations without touching the real folder.
for (const [platform, expected] of [
  ['linux', ['etc/zapp/config', 'etc/zapprc', 'home']],
  ['win32', ['profile']],
]) {
  test(`the system and home locations on ${platform}`, (t) => {
    const scene = sandbox(t, { files: { 'etc/zapp/config': 'a=1', 'etc/zapprc': 'a=2' } })
    const name = `..${scene.etc}/zapp`
    scene.write({ [`home/.${name}rc`]: 'a=3', [`profile/.${name}rc`]: 'a=4' })
    scene.env = { USERPROFILE: scene.path('profile') }
    const before = `Object.defineProperty(process, 'platform', { value: '${platform}' })`
    const paths = expected.map((place) => scene.path(place.startsWith('etc') ? place : `${place}/.${name}rc`))
    for (const from of ['rc', 'rcascade']) {
      t.deepEqual(runRc(scene, `rc('${name}').configs`, { from, before }).result, paths, from)
    }
  })
}
