import test from 'ava'
import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { fromDotenv } from 'rcascade/load'
import { z } from 'zod'
import { writingScene } from '../helpers/write'

const sceneWith = (t, name, text, rest) =>
  writingScene(t, { files: { [`project/${name}`]: text }, file: name, ...rest })
const editing = (shop, key, value) => (value === undefined ? shop.unset(key) : shop.set(key, value))

const SETUP_CFG = '[options]\ninstall_requires =\n    requests>=2\n    six\n'
const AWS = '[default]\ns3 =\n  max_queue_size = 10\n'
const GIT = '[alias]\n\tlg = log \\\n\t\t--graph\n[remote "origin"]\n\turl = a\n'
const COMPOSE =
  'x-base: &base\n  image: a\n  env: &env\n    A: "1"\nweb:\n  <<: *base\njob:\n  env: *env\nown: &own\n  k: 1\n'

// The file, its text, the key, its value or undefined to unset it, and the text afterwards.
for (const [name, before, key, value, after] of [
  ['x.yaml', 'python: 3.9\n', 'python', '3.10', 'python: "3.10"\n'],
  ['x.yaml', 'python: 3.9\n', 'python', '3.11', 'python: 3.11\n'],
  ['x.yaml', 'node: 0.9\n', 'node', '0.10', 'node: "0.10"\n'],
  ['x.json', '{"rate": 0.5}', 'rate', '1.0', '{"rate": 1.0}'],
  ['x.yaml', 'on:\n  push:\n    a: 1\n  tag:\n', 'on.push.a', undefined, 'on:\n  push: {}\n  tag:\n'],
  ['x.json', '{"a.b": [1, 2]}', 'a.b[1]', '3', '{"a.b": [1, 3]}'],
  ['setup.cfg', '[metadata]\nName = x\n', 'metadata.name', 'z', '[metadata]\nName = z\n'],
  ['x.ini', '[profile a]\nk = 1\n', 'profile.b.k', '1', '[profile a]\nk = 1\n\n[profile b]\nk = 1\n'],
  ['x.ini', '[*.js]\nk = 1\n', '*\\.md.k', '1', '[*.js]\nk = 1\n\n[*.md]\nk = 1\n'],
  [
    'php.ini',
    '[PHP]\na.b = 1\n[Date]\n',
    'Date.date.zone',
    'UTC',
    '[PHP]\na.b = 1\n[Date]\ndate.zone = UTC\n',
  ],
  ['.gitconfig', '', 'branch.Main.remote', 'o', '[branch "Main"]\nremote = o\n'],
  ['x.toml', 'rate = 0.5\n', 'rate', '1.0', 'rate = 1.0\n'],
  ['setup.cfg', SETUP_CFG, 'options.zip_safe', 'no', `${SETUP_CFG}zip_safe = no\n`],
  ['x.ini', AWS, 'default.region', 'eu', `${AWS}region = eu\n`],
  ['x.ini', GIT, 'alias.st', 'status', GIT.replace('graph\n', 'graph\n\tst = status\n')],
  ['x.ini', '[a]\ndir = C:\\x\\\n', 'a.b', '1', '[a]\ndir = C:\\x\\\n\nb = 1\n'],
  ['x.ini', '[a]\nurl = /#top\n', 'a.url', '/b', '[a]\n#top\nurl = /b\n'],
  ['x.ini', '[core]\n\ta = 1\n\t\tb = 2\n', 'core.b', '3', '[core]\n\ta = 1\n\t\tb = 3\n'],
  ['x.ini', GIT, 'remote.origin.url', 'b', GIT.replace('= a', '= b')],
  ['x.ini', GIT, 'remote.lib-1.0.url', 'b', `${GIT}\n[remote "lib-1\\.0"]\n\turl = b\n`],
  ['x.ini', '[profile work]\na = 1\n', 'profile.work.a', '2', '[profile work]\na = 2\n'],
  ...[['*.md', 'a'], '*\\.md.a', '*.md.a'].map((each) => [
    'x.ini',
    '[*]\na = 0\n[*.md]\na = 1\n',
    each,
    '2',
    '[*]\na = 0\n[*.md]\na = 2\n',
  ]),
  ['x.ini', '[PHP]\nsession.name = a\n', 'PHP.session.gc', '1', '[PHP]\nsession.name = a\nsession.gc = 1\n'],
  ['x.json', '{"editor.fontSize": 12}', 'editor.fontSize', '14', '{"editor.fontSize": 14}'],
  ['x.json', '{"editor.fontSize": 12}', 'files.trim', true, '{"editor.fontSize": 12, "files.trim": true}'],
  ['x.json', '{"a": {"b": 1}, "a.c": 2}', 'a.c', undefined, '{"a": {"b": 1}}'],
  ['x.json', '{"a.b": 1}', ['c', 'd'], 1, '{"a.b": 1, "c": { "d": 1 }}'],
  ['x.json', '{"*.js": "x"}', 'c.d', 1, '{"*.js": "x", "c": { "d": 1 }}'],
  ['x.json', '{"plugins": ["a"]}', 'plugins[0]', 'c', '{"plugins": ["c"]}'],
  ['x.json', '{"plugins[0]": "a"}', 'plugins[0]', undefined, '{}'],
  ['x.json', '{}', 'pages.404', 'x', '{\n  "pages": {\n    "404": "x"\n  }\n}'],
  ['x.yaml', 'l:\n  - name: x\n    run: y\n', 'l.0.name', undefined, 'l:\n  - run: y\n'],
  ['x.yaml', 'l:\n- name: x\n  # why\n  run: y\n', 'l.0.name', undefined, 'l:\n  # why\n- run: y\n'],
  ['x.yaml', 'a: &a 1\nb: *a\n', 'a', 2, 'a: &a 2\nb: *a\n'],
  ['x.yaml', 'a: &a\n  k: 1\nb: *a\n', 'a.k', undefined, 'a: &a {}\nb: *a\n'],
  ['x.yaml', COMPOSE, 'own', undefined, COMPOSE.replace('own: &own\n  k: 1\n', '')],
  ['rc', '# port: 80\n', 'a', 1, '# port: 80\na: 1\n'],
  ['rc', '# Note: mine\n# port = 80\n', 'a', 1, '# Note: mine\n# port = 80\na = 1\n'],
  ['rc', '// mine\n', 'a', 1, '// mine\n{\n  "a": 1\n}\n'],
]) {
  test(`${name}: ${JSON.stringify(key)} ${JSON.stringify(value) ?? 'unset'} in ${JSON.stringify(before)}`, async (t) => {
    const shop = sceneWith(t, name, before)
    await editing(shop, key, value)
    t.is(shop.text(`project/${name}`), after)
  })
}

for (const [name, text, key, value, reason] of [
  ['x.json', '{}', 'url', 'postgres://u:[secret]@h/db', /stands for a masked secret/],
  ['x.json', '{}', 'db', { list: [new URL('https://u:[secret]@h/')] }, /stands for a masked secret/],
  ['setup.cfg', SETUP_CFG, 'options.install_requires', 'x', /goes on over several lines/],
  ['setup.cfg', SETUP_CFG, 'options.six', undefined, /goes on over several lines/],
  ['x.ini', AWS, 'default.s3', undefined, /goes on over several lines/],
  ['x.ini', GIT, 'alias.lg', 'x', /goes on over several lines/],
  ['x.ini', '[a]\nb =\n  [c]\nd = 1\n', 'a.e', 'x', /a line in brackets/],
  ['x.ini', 'extension=a\nextension=b\n', 'extension', 'c', /more than once/],
  ['x.ini', '[a]\nk=1\n[b]\n[a]\nk=2\n', 'a.k', undefined, /more than once/],
  ['x.ini', '[alias]\nup = !"git fetch; git rebase"\n', 'alias.up', 'x', /within quotes/],
  ['x.json', '{}', 'plugins[0]', 'c', /"plugins" is no list yet/],
  ['x.json', '{}', 'plugins.0', 'c', /"plugins" is no list yet/],
  ['x.json', '{}', 'plugins[12]', 'c', /"plugins" is no list yet/],
  ['x.json', '{}', 'plugins[]', 'c', /add/],
  ['x.yaml', COMPOSE, 'job.env.A', 'x', /comes from a YAML anchor/],
  ['x.yaml', COMPOSE, 'x-base.env', undefined, /anchor would go/],
  ['.gitconfig', GIT, 'core.my_key', 'x', /use git config/],
  ['.gitconfig', GIT, 'remote.origin.push', ['a'], /use git config/],
  ['.env', 'DB_HOST=a\n', 'DB_HOST', 'h', /the prefix SHOP_/],
]) {
  test(`${name}: ${key} ${JSON.stringify(value) ?? 'unset'} is refused in ${JSON.stringify(text)}`, async (t) => {
    const shop = sceneWith(t, name, text)
    t.regex(await shop.refusal(editing(shop, key, value)), reason)
    t.is(shop.text(`project/${name}`), text)
  })
}

test('an edit under a YAML anchor names the keys that share it', async (t) => {
  const shop = sceneWith(t, '.shoprc.yaml', COMPOSE)
  await shop.set('own.k', 2)
  t.deepEqual(shop.warnings, [])
  await shop.set('x-base.env.A', 'two')
  t.is(shop.text('project/.shoprc.yaml'), COMPOSE.replace('k: 1', 'k: 2').replace('"1"', '"two"'))
  t.deepEqual(shop.warnings, [
    '.shoprc.yaml: x-base.env.A: lies under a YAML anchor, so this also changes web, job.env',
  ])
})

test('a declared key nests, also among dotted ones', async (t) => {
  const shop = sceneWith(t, '.shoprc', '{"a.b": 1}', { defaults: { db: { host: '' } } })
  await shop.set('db.host', 'h')
  t.is(shop.values().db.host, 'h')
})

for (const [text, format] of [
  ['a = 1\n', /^b = 2$/m],
  ['# mine\na: 1\n', /^b: 2$/m],
  ['a: 1\n', /^b: 2$/m],
]) {
  test(`${JSON.stringify(text)} keeps its format without its last key`, async (t) => {
    const shop = sceneWith(t, '.shoprc', text)
    await shop.unset('a')
    t.deepEqual(shop.values(), {})
    await shop.set('b', 2)
    t.regex(shop.text('project/.shoprc'), format)
  })
}

const DOCUMENTS = {
  'x.json': ['{}', '{ "z": 1 }', '{\n  // c\n  "t": {\n    "z": 1\n  }\n}'],
  'x.yaml': ['# c', 'z: 1', 't:\n  z: 1\n# c', 't: {}'],
  'x.toml': ['# c', 't = {}', 'z = 1', '# c\n\n[t]\nz = 1\n\n[u]\nz = 1'],
  'x.ini': ['; c', 'z = 1', '[t]\nz = 1\n\n; c\n[u]\nz = 1'],
  '.env': ['# c', 'SHOP_Z=1'],
}
for (const [name, texts] of Object.entries(DOCUMENTS)) {
  test(`${name}: a set and its unset give the bytes back`, async (t) => {
    for (const text of texts.flatMap((each) => ['', '\n', '\n\n'].map((end) => each + end)))
      for (const before of [text, text.replaceAll('\n', '\r\n')])
        for (const key of ['a', 'a.b', 'a.b.c', 't.a', 't.a.b']) {
          const shop = sceneWith(t, name, before)
          await shop.set(key, 'x')
          await shop.unset(key)
          t.is(shop.text(`project/${name}`), before, `${key} in ${JSON.stringify(before)}`)
        }
  })
}

test('a .env value is safe to source, or gets a warning', async (t) => {
  const pieces = ["'", '"', '`touch ran`', '$(touch ran)', '$HOME', '\n', ' ', '\\', '#']
  const outcomes = { safe: 0, warned: 0 }
  for (const value of pieces.flatMap((one) =>
    pieces.flatMap((other) => ['', "'"].map((last) => `${one}a${other}${last}`)),
  )) {
    const shop = writingScene(t, { sources: [fromDotenv()], scope: 'project' })
    if (!(await shop.set('a', value).catch(() => undefined))) continue
    t.is(shop.values().a, value)
    const isWarned = shop.warnings.some((warning) => /do not source/.test(warning))
    outcomes[isWarned ? 'warned' : 'safe']++
    if (isWarned) continue
    const sourced = execFileSync('/bin/sh', ['-c', '. ./.env; printf %s "$SHOP_A"'], {
      cwd: shop.scene.cwd,
      encoding: 'utf8',
    })
    t.false(existsSync(shop.scene.path('project/ran')))
    // A shell reads line breaks and backslashes in double quotes its own way.
    if (!/[\n\\]/.test(value)) t.is(sourced, value)
  }
  t.true(outcomes.safe > 80 && outcomes.warned > 0, JSON.stringify(outcomes))
})

test('a key for a .env file without the prefix gets a warning', async (t) => {
  const shop = sceneWith(t, '.env', 'PORT=1\n', { sources: [fromDotenv()] })
  await shop.set('port', '2')
  t.regex(shop.warnings.join(), /only variables with the prefix SHOP_/)
})

test('a section that means something to the schema stays when its last key goes', async (t) => {
  const schema = z.object({
    allow: z.record(z.string(), z.number()).default({ all: 1 }),
    tls: z.object({ port: z.number().default(443) }).optional(),
    log: z.object({ port: z.number().default(1) }),
  })
  for (const [name, after] of [
    ['allow', '{"allow": {}}'],
    ['tls', '{"tls": {}}'],
    ['log', '{}'],
  ]) {
    const shop = sceneWith(t, '.shoprc', `{"${name}": {"port": 2}}`, { schema })
    await shop.unset(`${name}.port`)
    t.is(shop.text('project/.shoprc'), after)
  }
})

test("a section that goes from another program's file is named", async (t) => {
  const shop = sceneWith(t, 'x.yaml', 'a: 1\nvolumes:\n  data:\n    driver: x\n')
  await shop.unset('volumes.data.driver')
  t.deepEqual(shop.warnings, [
    'x.yaml: volumes.data.driver: was the last key in volumes, which is removed too',
  ])
})

test("a host's name among the app's own keys does not make new keys flat", async (t) => {
  const shop = writingScene(t, { files: { 'home/.shoprc': { 'a.example': 1 } } })
  await shop.set('window.width', 1)
  t.deepEqual(shop.values().window, { width: 1 })
})
