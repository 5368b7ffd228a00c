import test from 'ava'
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { parseEnv } from 'node:util'
import { fromDotenv } from 'rcascade/load'
import { parse as parseYaml } from 'yaml'
import { linkPackages, outputOf, runNode } from '../helpers/sandbox'
import { writingScene } from '../helpers/write'

const sceneWith = (t, extension, text) =>
  writingScene(t, { files: { [`project/x.${extension}`]: text }, file: `x.${extension}` })

// The extension, the text, the key, its value or undefined to unset it, and the text afterwards.
const EDITS = [
  ['json', '{"a":1,}', 'a', undefined, '{}'],
  ['json', '{"a":1,"b":2}', 'b', undefined, '{"a":1}'],
  ['json', '{ "a": 1, /* b */ "b": 2 }', 'a', undefined, '{ /* b */ "b": 2 }'],
  ['json', '{\n\t"a": 1, // a\n\t// b\n\t"b": 2 // own\n}', 'b', undefined, '{\n\t"a": 1 // a\n\t// b\n}'],
  ['json', '{"a":1,"b":0,"a":2}', 'a', undefined, '{"b":0}'],
  ['json', '{\n\t"a": 1 // a\n}', 'b.c', 2, '{\n\t"a": 1, // a\n\t"b": {\n\t\t"c": 2\n\t}\n}'],
  ['json', '{ "a": 1\n, "b": 2\n}', 'c', 3, '{ "a": 1\n, "b": 2\n, "c": 3\n}'],
  ['json', '{\n  // none yet\n}\n', 'a', 1, '{\n  // none yet\n  "a": 1\n}\n'],
  ['json', '// none yet', 'a', 1, '// none yet\n{\n  "a": 1\n}\n'],
  ['json', '{"a":null}', 'a.b', 1, '{"a":{ "b":1 }}'],
  [
    'json',
    '{\r\n "a": 1,\n "b": 12345678901234567890\r\n}',
    'c',
    3,
    '{\r\n "a": 1,\n "b": 12345678901234567890,\r\n "c": 3\r\n}',
  ],
  ['json5', "{\n  a: 'x',\n}", 'b', "it's", "{\n  a: 'x',\n  b: 'it\\'s',\n}"],
  ['ini', '[db]\n\thost=a ; own\n\n[x]\n', 'db.port', 1, '[db]\n\thost=a ; own\n\tport=1\n\n[x]\n'],
  ['ini', 'a = 1 ; own\n', 'a', 'x#y', '; own\na = "x#y"\n'],
  ['ini', 'z = 1\n\n; about db\n[db]\n', 'db', undefined, 'z = 1\n\n; about db\n'],
  ['ini', '; top\n\n; about db\n[db]\n', 'a', 1, '; top\n\na = 1\n\n; about db\n[db]\n'],
  ['ini', 'on\na=1\na=2', 'on', false, 'on = false\na=1\na=2'],
  ['ini', 'a[] = x ; 1\na[] = y ; 2\n', 'a', ['y'], 'a[] = y ; 2\n'],
  ['ini', 'a[] = x\n', 'a.0', undefined, "a = '[]'\n"],
  ['yaml', "a: 'x' # own\n", 'a', 'no', "a: 'no' # own\n"],
  ['yaml', 'a: | # own\n  x\n\nb: 1\n', 'a', 'no', 'a: "no" # own\n\nb: 1\n'],
  ['yaml', 'a: # own\n#  b: 1\n', 'a.b', 2, 'a: # own\n  b: 2\n#  b: 1\n'],
  ['yaml', 'a: # own\n  b: 1\n', 'a.b', undefined, 'a: {} # own\n'],
  ['yaml', 'a:\n- x\n', 'b', ['y', { c: 1 }], 'a:\n- x\nb:\n- "y"\n- c: 1\n'],
  ['yaml', 'a: [\n  1,\n]\nb: 1\n', 'a.1', 2, 'a: [\n  1,\n  2,\n]\nb: 1\n'],
  ['yaml', 'a: &a {b: 1}\nc:\n  <<: *a\n', 'c.b', 2, 'a: &a {b: 1}\nc:\n  <<: *a\n  b: 2\n'],
  ['yaml', '---\na: !!str 1\n...\n', 'b', 1, '---\na: !!str 1\nb: 1\n...\n'],
  ['yaml', '---\n...\n', 'b', 1, '---\nb: 1\n...\n'],
  ['yaml', 'a: | # own\n  x\nb: 1\n', 'a', 'y\n\n z\n', 'a: | # own\n  y\n\n   z\nb: 1\n'],
  ['ini', '; about a\n[a]\nb=1\non\n', 'c', 1, 'c = 1\n\n; about a\n[a]\nb=1\non\n'],
  ['toml', 'd = 2020-01-01\n', 'd', '2021-02-02', 'd = 2021-02-02\n'],
  ['toml', 'id = 9007199254740993\n', 'id', '9007199254740995', 'id = 9007199254740995\n'],
  ['toml', 'f = 1.0\n', 'f', '2', 'f = 2.0\n'],
  ['toml', '[t.a]\nx = 1\n\n[z]\n', 't.b.x', 1, '[t.a]\nx = 1\n\n[t.b]\nx = 1\n\n[z]\n'],
  ['toml', '[d]\na = { v = 1 }\n', 'd.b', { v: 2 }, '[d]\na = { v = 1 }\nb = { v = 2 }\n'],
  ['toml', 'a.b = 1\n[t]\n', 'a.c', 2, 'a.b = 1\na.c = 2\n[t]\n'],
  ['toml', 'd = 2026-01-31\n', 'a.b', 'x', 'd = 2026-01-31\n\n[a]\nb = "x"\n'],
  ['toml', '[[s]]\na = 1 # own\n\n[t]\n', 's.1.a', 2, '[[s]]\na = 1 # own\n\n[[s]]\na = 2\n\n[t]\n'],
  ['env', 'export SHOP_A="x" # own\nB=1', 'a', 'y', 'export SHOP_A="y" # own\nB=1'],
  ['env', 'SHOP_A__B=1\nSHOP_A__C="x\ny"\nD=1\n', 'a', undefined, 'D=1\n'],
]
for (const [extension, before, key, value, after] of EDITS) {
  test(`${extension}: ${key} ${JSON.stringify(value) ?? 'unset'} in ${JSON.stringify(before)}`, async (t) => {
    const shop = sceneWith(t, extension, before)
    await (value === undefined ? shop.unset(key) : shop.set(key, value))
    t.is(shop.text(`project/x.${extension}`), after)
  })
}

const REFUSALS = [
  ['json', '{ "a": ', 'a', 1, /^x.json:1: invalid JSON/],
  ['json', '[]', 'a', 1, /expected keys and values/],
  ['json', '{"a":1}', 'a.b', 1, /"a" holds a value, not keys/],
  ['json', '{"a":{"b":1}}', 'a', 'x', /holds other keys/],
  ['json', '{"a":[1]}', 'a.2', 1, /set the whole list/],
  ['js', 'module.exports = {}', 'a', 1, /is code/],
  ['hjson', 'a: 1', 'a', 2, /Hjson/],
  ['ini', 'a: 1', 'b', 2, /looks like YAML/],
  ['ini', '', 'a[]', 1, /would not read back/],
  ['toml', '', 'a', null, /no null/],
  ['env', 'A="open\n', 'a', 'x', /^x.env:1: a quote is never closed/],
  ['env', '', 'a', 'x\ry', /no way to write/],
  ['env', '', 'a', ['x'], /holds text/],
  ['env', 'SHOP_TOKEN_FILE=f', 'token', 'x', /SHOP_TOKEN_FILE names a file/],
  ['ini', 'a=1\nb=1\na=2\n', 'a', undefined, /more than once/],
  ...[
    ['alias.b.c', 2],
    ['merged.b.c', 2],
    ['merged.b', undefined],
    ['a', undefined],
  ].map((edit) => ['yaml', 'a: &a {b: {c: 1}}\nalias: *a\nmerged:\n  <<: *a\n', ...edit, /YAML anchor/]),
]
for (const [extension, text, key, value, reason] of REFUSALS) {
  test(`${extension}: ${key} ${JSON.stringify(value) ?? 'unset'} is refused in ${JSON.stringify(text)}`, async (t) => {
    const shop = sceneWith(t, extension, text)
    t.regex(await shop.refusal(value === undefined ? shop.unset(key) : shop.set(key, value)), reason)
    t.is(shop.text(`project/x.${extension}`), text)
  })
}

test("a file that the app's own parser reads is refused", async (t) => {
  const formats = { ini: (text) => ({ a: text }) }
  const shop = writingScene(t, { files: { 'home/.shoprc.ini': 'a = 1' }, formats })
  t.regex(await shop.refusal(shop.set('a', 'x')), /the app's own parser/)
  t.is(shop.text('home/.shoprc.ini'), 'a = 1')
})

test('a broken file of the scope is not hidden by a new one', async (t) => {
  const shop = writingScene(t, { files: { 'home/.shoprc.yaml': 'a: [', 'project/.shoprc': '{' } })
  t.regex(await shop.refusal(shop.set('a', 1)), /^home\/.shoprc.yaml:1: invalid YAML[^\n]*$/)
  t.like(await shop.set('a', 1, { scope: 'system' }), { changed: true })
})

test('the encoding and the byte-order mark stay', async (t) => {
  const encodings = [
    (text) => Buffer.from(`\uFEFF${text}`),
    (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    (text) => Buffer.from(text, 'utf16le').swap16(),
    (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1'),
  ]
  for (const encode of encodings) {
    const shop = sceneWith(t, 'ini', encode('; café\ra = 1\r'))
    await shop.set('b', 'é€')
    t.deepEqual(readFileSync(shop.scene.path('project/x.ini')), encode('; café\ra = 1\rb = é€\r'))
  }
  const legacy = sceneWith(t, 'ini', encodings[3]('; café\n'))
  t.regex(await legacy.refusal(legacy.set('b', '日本')), /save it as UTF-8/)
  t.regex(legacy.warnings.join(), /read as Windows-1252/)
})

const VALUES = [
  'two\nlines',
  'a#b ;c',
  '"q" \'s\'',
  ']',
  '${X}',
  '007',
  ' padded ',
  '',
  'C:\\temp\\new',
  '[x]\nadmin = 1',
  'no',
]
const setAll = async (shop, prefix, options) => {
  for (const [index, value] of VALUES.entries()) await shop.set(`${prefix}k${index}`, value, options)
  return Object.fromEntries(VALUES.map((value, index) => [`k${index}`, value]))
}

for (const format of ['json', 'ini']) {
  test(`rc 1.2.8 reads what is written as ${format} by its rules`, async (t) => {
    const shop = writingScene(t, { rc: true, format })
    const inner = await setAll(shop, 'a.b.c.')
    await shop.set('a.b.list', ['x', 'y;'])
    await shop.set('//host.example/:_authToken', 'to=ken')
    await shop.set('none', [])
    linkPackages(shop.scene.root, 'rc')
    const { a, none, ...rest } = outputOf(
      runNode(shop.scene, ['-p', 'JSON.stringify(require("rc")("shop"))']),
    )
    t.deepEqual(
      [a, none, rest['//host.example/:_authToken']],
      [{ b: { c: inner, list: ['x', 'y;'] } }, [], 'to=ken'],
    )
  })
}

test('by the rules of rc(), other extensions and spellings count for nothing', async (t) => {
  const files = { 'home/.shoprc.yaml': 'port: 1', 'home/.config/shop': 'PORT = 1\n' }
  const shop = writingScene(t, {
    files,
    rc: true,
    defaults: { port: 0 },
    env: { SHOP_PORT: '3', shop_name: 'n' },
  })
  t.like(await shop.set('port', '2'), { overriddenBy: undefined })
  t.is(shop.text('home/.config/shop'), 'PORT = 1\nport = 2\n')
  t.like(await shop.set('name', 'x', { defaults: {} }), { overriddenBy: { name: 'shop_name' } })
})

test('git reads the ini that is written, and its own file is edited', async (t) => {
  const shop = sceneWith(t, 'ini', '')
  const git = (...args) =>
    execFileSync('git', ['config', '--file', 'x.ini', ...args], {
      cwd: shop.scene.cwd,
      env: { PATH: process.env.PATH },
      encoding: 'utf8',
    })
  git('core.editor', 'vi')
  const intended = await setAll(shop, 'core.')
  const entries = git('--list', '-z')
    .split('\0')
    .slice(0, -1)
    .map((entry) => /^core\.(\w+)\n([^]*)/.exec(entry).slice(1))
  t.deepEqual(Object.fromEntries(entries), { editor: 'vi', ...intended })
  t.regex(shop.text('project/x.ini'), /^\[core\]\n(\t\w+ = .*\n)+$/)
})

test('YAML 1.1 and 1.2 read the same', async (t) => {
  const shop = sceneWith(t, 'yaml', '')
  const intended = await setAll(shop, '')
  for (const version of ['1.1', '1.2'])
    t.deepEqual(parseYaml(shop.text('project/x.yaml'), { version }), intended)
})

test('Node reads the .env file that is written, but for a value with both kinds of quotes', async (t) => {
  const shop = writingScene(t, { sources: [fromDotenv()], scope: 'project' })
  await setAll(shop, '')
  t.deepEqual(shop.warnings, ['.env: k2: is written with an escape, which Node and dotenv do not undo'])
  await shop.unset('k2')
  t.deepEqual(
    { ...parseEnv(shop.text('project/.env')) },
    Object.fromEntries(
      VALUES.map((value, index) => [`SHOP_K${index}`, value]).filter((_entry, index) => index !== 2),
    ),
  )
})

test('an edit that would change another value is refused', async (t) => {
  // The blank line after `b` would become part of `a`.
  const before = 'a: |+\n  text\n\nb: 1\n\nc: 2\n'
  const { unset, refusal, text } = writingScene(t, { files: { 'home/.shoprc.yaml': before } })
  t.regex(await refusal(unset('b')), /the edited text would not read back as intended/)
  t.is(text('home/.shoprc.yaml'), before)
})
