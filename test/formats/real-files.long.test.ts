// Files as people write them.
import test from 'ava'
import fc from 'fast-check'
import { load as loadYaml4 } from 'js-yaml-4'
import { fromFile, fromValues } from 'rcascade/load'
import * as v from 'valibot'
import { z } from 'zod'
import { loadIn, placesOf, problemsIn, valuesIn, warningsIn } from '../helpers/load'
import { runRc, settings } from '../helpers/run-rc'
import { linkPackages, runNode, sandbox } from '../helpers/sandbox'

const file = (name, text, rest = {}) => ({
  files: { [`project/${name}`]: text },
  sources: [fromFile(name)],
  ...rest,
})
const byRc = (t, text, from) => runRc(sandbox(t, { files: { 'project/.zapprc': text } }), undefined, { from })

test('ini: an escaped dot stays in its key, at any depth', (t) => {
  const text = '[a\\.b]\nx=1\n[a\\.b.c]\ny=2'
  const nested = { 'a.b': { x: '1', c: { y: '2' } } }
  t.deepEqual(
    [settings(byRc(t, text)), settings(byRc(t, text, 'rc')), valuesIn(t, file('x.ini', text))],
    [nested, nested, nested],
  )
  t.deepEqual(settings(byRc(t, '[a\\.b\\.c.d]\nz=3')), { 'a.b.c': { d: { z: '3' } } })
})

const LOSE = String.raw`\\nas\pub | \\nas | "C:\temp\new" | "C:\Users\x" | "\\nas\temp" | ".\temp" | "build\temp" | C:\a\;C:\b | C:\a\\b`
const KEEP = String.raw`C:\temp\new | C:\\temp\\new | "C:\\temp" | \\\\nas\\pub | '\\nas\pub' | 'C:\temp' | "one\ntwo" | "a\tb" | "say \"hi\"" | a\#b`
test('ini: a backslash that is lost gets a warning, and rc() keeps the value that rc gives', (t) => {
  for (const value of LOSE.split(' | '))
    t.regex(
      warningsIn(t, file('x.ini', `\na = ${value}`)).join(),
      /x\.ini:2: a backslash .* single quotes/,
      value,
    )
  for (const value of KEEP.split(' | ')) t.deepEqual(warningsIn(t, file('x.ini', `a = ${value}`)), [], value)
  t.is(valuesIn(t, file('x.ini', String.raw`a = '\\nas\temp'`)).a, String.raw`\\nas\temp`)
  const text = String.raw`share = \\nas\pub`
  t.like(byRc(t, text), { result: settings(byRc(t, text, 'rc')), warnings: [{ code: 'RCASCADE_BACKSLASH' }] })
})

test('ini: load() keeps a quoted number and a quoted section whole, where rc() follows rc', (t) => {
  const text = `id = '12345678901234567890'\nv = '1.10'\nn = '5'\n[remote "lib-1.0"]\nurl = u`
  const config = loadIn(t, file('x.ini', text))
  t.deepEqual(config.values, {
    id: '12345678901234567890',
    v: '1.10',
    n: 5,
    'remote "lib-1.0"': { url: 'u' },
  })
  t.is(config.explain(['remote "lib-1.0"', 'url']).origin.line, 5)
  t.deepEqual(settings(byRc(t, text)), settings(byRc(t, text, 'rc')))
})

const PIECES = [
  'origins: [\n  a,\n  "b]", # ]\n]',
  'map: {\nx: 1,\ny: [\n2\n]\n}',
  'text: "one\ntwo\n\nthree"',
  "it: 'it''s\non'",
  'block: |\n  [ " \'\n  k: [',
  'plain: it is [ a\n  "b',
  'list:\n- [\n1\n]\n- k: &x {\n  a: b c\n}\n- |\n  "\n- it\'s',
  '"a: b": !!seq [\nhttp://h/#x, it\'s\n] # "',
  'below:\n  [\n1\n]',
  '# [ "',
]
test('YAML: brackets and quotes that go on unindented are read as js-yaml 4 reads them', (t) => {
  const document = fc.tuple(fc.shuffledSubarray(PIECES, { minLength: 1 }), fc.boolean())
  const property = fc.property(document, ([pieces, isNested]) => {
    const text = `${pieces.join('\n')}\nlast: 1`
    const whole = isNested ? `outer:\n${text.replace(/^/gm, '  ')}` : text
    const config = loadIn(t, file('x.yaml', whole))
    t.deepEqual(config.values, loadYaml4(whole), whole)
    t.is(config.explain(isNested ? 'outer.last' : 'last').origin.line, whole.split('\n').length)
  })
  fc.assert(property, { seed: 2468, numRuns: 200 })
  t.regex(problemsIn(t, file('x.yaml', 'a: [\n1\nb: 2'))[0], /^x\.yaml:\d: invalid YAML/)
})

test('YAML: keys stay as typed', (t) => {
  const config = loadIn(
    t,
    file('x.yaml', '007: a\n1.10: b\n1.1: c\nids: { 1234567890123456789: d, 0x1F: 007, True: e }'),
  )
  t.deepEqual(config.values, {
    '007': 'a',
    '1.10': 'b',
    1.1: 'c',
    ids: { '1234567890123456789': 'd', '0x1F': 7, True: 'e' },
  })
  t.is(config.explain(['1.10']).origin.line, 2)
})

test('YAML: a key whose children are commented out', (t) => {
  const setup = (text) => ({ files: { 'home/.shoprc': { db: { host: 'h' } }, 'project/.shoprc': text } })
  const empty = setup('db:\n  # host: x\nother:')
  const declarations = [
    { defaults: { db: { host: '' } } },
    { schema: z.object({ db: z.object({ host: z.string() }) }) },
    { schema: v.object({ db: v.object({ host: v.string() }) }) },
  ]
  for (const declared of declarations)
    t.like(loadIn(t, { ...empty, ...declared }), { values: { db: { host: 'h' } }, warnings: [] })
  t.deepEqual(valuesIn(t, empty), { db: null, other: null })
  t.regex(warningsIn(t, empty).join('\n'), /^\.shoprc:1: db: has nothing under it[^\n]*$/)
  t.deepEqual(warningsIn(t, setup('db: null')), [])
  t.deepEqual(problemsIn(t, { ...setup('db: null'), ...declarations[0] }), [
    '.shoprc:1: db: expected an object, got null',
  ])
})

test('YAML: an unknown tag is named, unless it may be a password', (t) => {
  const problemOf = (text) => problemsIn(t, file('x.yaml', text))[0]
  for (const [text, tag] of [
    ['password: !secret abc', '!secret'],
    ['a: !Ref [b]', '!Ref'],
    ['a: !!python/object {}', '!!python/object'],
  ])
    t.is(
      problemOf(text),
      `x.yaml:1: invalid YAML: the tag ${tag} is unknown; quote a text that starts with !`,
    )
  for (const text of ['password: !hunter', 'pin: !hunter', 'passwords:\n- !hunter', 'dbpass: !Hunter two'])
    t.notRegex(problemOf(text), /hunter/i)
})

for (const extension of ['json', 'json5', 'hjson']) {
  test(`.${extension}: a key that stands twice gets a warning with both lines`, (t) => {
    const text = '{\n"db": {"a": 1},\n"//": 1, "//": 2,\n"db": {"a": 2, "l": [{"k": 1,\n"k": 2}]}\n}'
    t.deepEqual(warningsIn(t, file(`x.${extension}`, text)), [
      `project/x.${extension}:4: "db" is also on line 2, which is ignored; keep one`,
      `project/x.${extension}:5: "db.l.0.k" is also on line 4, which is ignored; keep one`,
    ])
    t.deepEqual(warningsIn(t, file(`x.${extension}`, '{"a": {"a": "b: c"}, "l": [{"a": 1}, {"a": 2}]}')), [])
  })
}

test('TOML: a day that does not exist is an error', (t) => {
  for (const day of ['2025-02-30', '2025-02-29T01:02:03Z', '[2025-04-31]'])
    t.deepEqual(problemsIn(t, file('x.toml', `\nday = ${day}`)), ['x.toml:2: invalid TOML: no such day'])
  t.is(
    valuesIn(t, file('x.toml', 'a = "2025-02-30" # 2025-02-31\nday = 2024-02-29')).day.toISOString(),
    '2024-02-29',
  )
})

test('a stray byte leaves the UTF-8 around it as it is', (t) => {
  const bytes = Buffer.concat([
    Buffer.from('a = Café €\nb = é ; '),
    Buffer.from('caf\xe9\nc = \x84Gru\xdf\x93', 'latin1'),
  ])
  const expected = { a: 'Café €', b: 'é', c: '„Gruß“' }
  t.deepEqual([valuesIn(t, file('x.ini', bytes)), settings(byRc(t, bytes))], [expected, expected])
  t.regex(warningsIn(t, file('x.ini', bytes)).join(), /^project\/x\.ini:2: bytes that are not UTF-8/)
})

const repeated = (lineOf) =>
  Array.from({ length: 600_000 }, (_, index) => lineOf(`key${index}`.padEnd(12, '_'))).join('\n')
for (const [extension, textOf] of Object.entries({
  yaml: () => repeated((key) => `${key}:\n  host: db.example\n  n: [1, 2]`),
  toml: () => repeated((key) => `[${key}]\nhost = "db.example"\nn = [1, 2]`),
  json5: () => `{a: "${'x'.repeat(30_000_000)}"}`,
})) {
  test.serial(`.${extension}: what the heap cannot hold is refused, and a thirtieth of it is read`, (t) => {
    const text = textOf()
    const small =
      extension === 'json5'
        ? `${text.slice(0, 1e6)}"}`
        : text.slice(0, text.indexOf('\n', text.indexOf('2]', 1e6)))
    const scene = sandbox(t, {
      files: { [`project/large.${extension}`]: text, [`project/small.${extension}`]: small },
    })
    linkPackages(scene.root, 'rcascade')
    const script = `const { load, fromFile } = require('rcascade/load')
      for (const name of ['small', 'large'])
        try { console.log(load('zshop', { sources: [fromFile(name + '.${extension}')] }).configs.length) }
        catch (error) { console.log(error.message) }`
    t.regex(
      runNode(scene, ['--max-old-space-size=512', '-e', script]).stdout,
      /^1\nlarge\.\w+: needs about \d+ MiB to load, more than the heap/,
    )
  })
}

test('YAML: aliases of one long text are refused', (t) => {
  const text = `a: &a ${'x'.repeat(100_000)}\nb: [${'*a,'.repeat(1000)}]`
  t.deepEqual(problemsIn(t, file('x.yaml', text)), [
    'x.yaml: aliases expand past the limit of 32 MiB of text',
  ])
})

const above = (text, data, rest) => ({
  ...file('c.cjs', text),
  sources: [fromValues(data), fromFile('c.cjs')],
  ...rest,
})

test('a getter sees the merged values, other getters among them', (t) => {
  const text = `let runs = 0
    module.exports = {
      get link() { return this.db.url + '/' + this.other.path },
      db: { host: 'old', get url() { return 'db://' + this.host }, get port() { return 1 } },
      get runs() { return ++runs }, get copy() { return this.runs },
    }`
  for (const interpolate of [false, true]) {
    const config = loadIn(
      t,
      above(text, { db: { host: 'new', port: 2 }, other: { path: 'p' } }, { interpolate }),
    )
    t.like(config.values, { link: 'db://new/p', db: { url: 'db://new', port: 2 }, copy: config.values.runs })
    t.deepEqual(placesOf(config, 'db.url'), ['project/c.cjs'])
  }
})

test('a getter that fails is named', (t) => {
  t.deepEqual(
    problemsIn(
      t,
      above('module.exports = { get a() { return this.a }, get b() { throw new Error("no") } }', {}),
    ),
    ['c.cjs: a: failed to run: it depends on itself', 'c.cjs: b: failed to run: no'],
  )
})

test("config 3's deferConfig and raw give what they give in config 3", (t) => {
  const scene = sandbox(t, {
    env: { NODE_ENV: 'qa', NODE_CONFIG: '{"host": "new"}' },
    files: {
      'project/config/default.js': `const { deferConfig } = require('config-3/defer'), { raw } = require('config-3/raw')
        module.exports = { host: 'old', db: { a: 1, b: 2 }, name: 'n', pool: raw({ size: 1 }),
          link: deferConfig((config) => config.url + '/x'), url: deferConfig(function () { return 'http://' + this.host }),
          list: [0, deferConfig((config) => config.host)] }`,
      'project/config/qa.js': `const { deferConfig } = require('config-3/defer')
        module.exports = { db: deferConfig((config, { a }) => ({ a })), name: deferConfig((config, lower) => lower + '!') }`,
    },
  })
  linkPackages(scene.root, 'rcascade', 'config-3')
  const printed = (expression) => JSON.parse(runNode(scene, ['-p', `JSON.stringify(${expression})`]).stdout)
  const ours = printed(
    `require('rcascade/load').load('zshop', require('rcascade/presets').nodeConfig()).values`,
  )
  t.like(ours, { link: 'http://new/x', name: 'n!', pool: { size: 1 }, list: [0, 'new'] })
  t.like(ours, printed(`(({ link, name, list }) => ({ link, name, list }))(require('config-3'))`))
  t.deepEqual([ours.db, ours.pool], [{ a: 1 }, printed(`require('config-3').get('pool')`)])
})

test('a syntax error in a module has its line', (t) => {
  const body = '{\n  a: 1\n  b: 2\n}'
  const files = {
    'project/a.cjs': `\n\nmodule.exports = ${body}`,
    'project/b.mjs': `import {\n EOL } from 'node:os'\nexport default ${body}`,
    'project/c.mjs': `export const url = import.meta.url\nexport { url as other }\nexport const c = ${body}`,
  }
  const scene = sandbox(t, { files })
  linkPackages(scene.root, 'rcascade')
  const script = `const { load, fromFile } = require('rcascade/load')
    try { load('zshop', { sources: ['c.mjs', 'b.mjs', 'a.cjs'].map((name) => fromFile(name)) }) }
    catch ({ problems }) { console.log(problems.map(({ origin }) => origin.line).join()) }`
  t.is(runNode(scene, ['-e', script]).stdout, '5,5,5\n')
})

test.serial('a large file that is mostly text is read, whatever signs the text holds', (t) => {
  const line = (index) => `k${index}: "${'lorem, ipsum: '.repeat(60)}"\n`
  const scene = sandbox(t, {
    files: { 'project/x.yaml': Array.from({ length: 34_000 }, (_, index) => line(index)).join('') },
  })
  linkPackages(scene.root, 'rcascade')
  const script = `const { load, fromFile } = require('rcascade/load'); Object.keys(load('zshop', { sources: [fromFile('x.yaml')] }).values).length`
  t.is(runNode(scene, ['--max-old-space-size=512', '-p', script]).stdout, '34000\n')
})
