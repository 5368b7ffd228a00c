// Where rc 1.2.8 gave no sensible answer.
import test from 'ava'
import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, symlinkSync, truncateSync } from 'node:fs'
import { runRc, settings } from '../helpers/run-rc'
import { checkout, runNode, sandbox } from '../helpers/sandbox'

const withFile = (t, content, rest = {}) => sandbox(t, { files: { 'project/.zapprc': content }, ...rest })
const codes = ({ warnings }) => warnings.map(({ code }) => code)

const reads = test.macro((t, content, expected) => {
  const outcome = runRc(withFile(t, content))
  t.deepEqual(settings(outcome), expected)
  t.is(outcome.stderr, '')
})

const warns = test.macro((t, content, expected, code, message) => {
  const scene = withFile(t, content)
  const outcome = runRc(scene, `(rc('zapp'), rc('zapp'))`)
  t.deepEqual(settings(outcome), expected)
  t.deepEqual(codes(outcome), [code])
  t.true(outcome.warnings[0].message.startsWith(scene.path('project/.zapprc')))
  t.regex(outcome.warnings[0].message, message)
  t.false(outcome.stderr.includes('hunter'))
})

const utf16 = (text) => Buffer.from(text, 'utf16le')
const SAVED_AS = {
  'UTF-8 with a mark': (text) => `\uFEFF${text}`,
  'UTF-16LE': (text) => utf16(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
  'UTF-16BE': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-16LE without a mark': utf16,
  'UTF-16BE without a mark': (text) => utf16(text).swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
}
for (const [form, save] of Object.entries(SAVED_AS)) {
  const expected = { db: { name: 'é€😀\uFFFD' } }
  test(`ini in ${form}`, reads, save(`[db]\n; note\nname = ${expected.db.name}\n`), expected)
  test(`JSON in ${form}`, reads, save(`{\n// note\n"db": ${JSON.stringify(expected.db)}\n}`), expected)
}

test(
  'bytes that are not UTF-8 are read as Windows-1252',
  warns,
  Buffer.from('a=\x80 caf\xe9 \x93x\x94\x9f', 'latin1'),
  { a: '€ café “x”Ÿ' },
  'RCASCADE_ENCODING',
  /Windows-1252/,
)

test('comments above the brace', reads, '// note\n/* and\n more */\n{"a": 1}', { a: 1 })
test('a comment far down', reads, `{"a": "${'x'.repeat(2000)}" // note\n}`, { a: 'x'.repeat(2000) })
test('trailing commas', reads, '{"a": [1, 2,], "b": ",}", /* last */ }', { a: [1, 2], b: ',}' })

for (const header of ['  [db]', '[db]  ', '\t[db] ; note', '[db] # a=b', '[db] // note']) {
  test(`the header ${JSON.stringify(header)}`, reads, `${header}\nhost=h`, { db: { host: 'h' } })
}
test('a line of spaces', reads, 'a=1\n   \n\t\nb=2', { a: '1', b: '2' })
test('a section after its subsection', reads, '[a.b.c]\nx=1\n[a.b]\ny=2', {
  a: { b: { c: { x: '1' }, y: '2' } },
})
test('a section below a null', reads, '[a]\nb=null\n[a.b.c]\nx=1', { a: { b: { c: { x: '1' } } } })
test('meant comments, quotes and escapes', reads, 'a=1 ; one\nb=2 # two\nc="x#y"\nd=x\\#y\ne= ; none', {
  a: '1',
  b: '2',
  c: 'x#y',
  d: 'x#y',
  e: '',
})

const CUT = 'RCASCADE_CUT_VALUE'
test('a value cut at #', warns, '\npass=hunter#hunter2', { pass: 'hunter' }, CUT, /:2: .*quote it/)
test('two cut values', warns, 'color = #fff\n\nlist=a;b', { color: '', list: 'a' }, CUT, /:1: .*also line 3/)
test('a comment after quotes', warns, 'a="x" ; note', { a: '"x"' }, CUT, /nothing after the quotes/)
test(
  'a key and a section of one name',
  warns,
  'db=x\n[db]\nhost=h',
  { db: 'x' },
  'RCASCADE_NAME_CLASH',
  /:2: /,
)

const NOT_INI = 'RCASCADE_NOT_INI'
test('YAML', warns, 'color: false', { 'color: false': true }, NOT_INI, /:1: .*YAML/)
test('YAML with = in a value', warns, 'url: a?b=c', { 'url: a?b': 'c' }, NOT_INI, /YAML/)
test(
  'a Markdown fence',
  warns,
  '```ini\na=1\n```',
  { '```ini': true, a: '1', '```': true },
  NOT_INI,
  /Markdown/,
)
test('JSON under a # comment', warns, '# note\n{"a":1}', { '{"a":1}': true }, NOT_INI, /:2: .*JSON/)
test('a script', warns, 'module.exports = 1', { 'module.exports': '1' }, NOT_INI, /script/)

const BROKEN_JSON = [
  ['{\n  "a": "hunter2"\n  "b": 2\n}', '3:3: invalid JSON: expected a comma'],
  [
    '// note\r\n{\r\n"a": hunter2}',
    '3:6: invalid JSON: unexpected text; keys and strings need double quotes',
  ],
  ['{"a": {"b": "hunter2"}', '1:23: invalid JSON: expected a closing }'],
  ['{"a": "C:\\hunter2"}', '1:7: invalid JSON: invalid escape in a string; write a backslash as \\\\'],
]
for (const [text, message] of BROKEN_JSON) {
  test(`broken JSON: ${message}`, (t) => {
    const scene = withFile(t, text)
    t.deepEqual(runRc(scene).error, {
      name: 'SyntaxError',
      message: `${scene.path('project/.zapprc')}:${message}`,
    })
    const inspected = runRc(
      scene,
      `(() => { try { rc('zapp') } catch (e) { return require('util').inspect(e) } })()`,
    )
    t.notRegex(inspected.result, /hunter/)
  })
}

test("a custom parser's error is the same object, and names the file", (t) => {
  const scene = withFile(t, 'x')
  const { result } = runRc(
    scene,
    `(() => {
      const thrown = new RangeError('no good')
      try { rc('zapp', {}, {}, () => { throw thrown }) } catch (e) { return [e === thrown, e.message, e.stack] }
    })()`,
  )
  const message = `${scene.path('project/.zapprc')}: no good`
  t.deepEqual(result.slice(0, 2), [true, message])
  t.true(result[2].includes(message))
})

test('an unreadable file or app folder is skipped with a warning', (t) => {
  const scene = sandbox(t, {
    files: { 'project/.zapprc': 'a=1', 'home/.zapp/config': 'b=1', 'home/.zapprc': 'c=1' },
  })
  chmodSync(scene.root, 0o755)
  chmodSync(scene.path('project/.zapprc'), 0)
  chmodSync(scene.path('home/.zapp'), 0)
  // Root reads everything.
  const outcome = runRc(scene, `(process.getuid() === 0 && process.setuid(65534), rc('zapp'))`)
  chmodSync(scene.path('home/.zapp'), 0o755)
  t.deepEqual(settings(outcome), { c: '1' })
  t.deepEqual(
    outcome.warnings,
    ['home/.zapp/config', 'project/.zapprc'].map((name) => ({
      code: 'RCASCADE_UNREADABLE',
      message: `${scene.path(name)}: skipped: cannot be read (EACCES)`,
    })),
  )
})

test('the search goes on past a folder', (t) => {
  t.is(runRc(sandbox(t, { files: { 'project/.zapprc/': '', '.zapprc': 'a=1' } })).result.a, '1')
})

for (const args of [
  ['--db', 'hunter2', '--db.host', 'h'],
  ['--db=hunter2', '--db=b', '--db.host=h'],
  ['--db', '--db.host=h'],
]) {
  test(`${args.join(' ')} is an error naming the flags`, (t) => {
    t.is(
      runRc(sandbox(t, { args })).error.message,
      '--db.host: clashes with --db: a key holds a value or other keys, not both',
    )
  })
}

for (const [name, text] of Object.entries({
  'x.yaml': '{ a: 1 }',
  'x.js': "module.exports = [\n'null'\n]",
})) {
  test(`a host's ${name} that trips rc does not throw`, (t) => {
    const outcome = runRc(sandbox(t, { files: { [`project/${name}`]: text }, args: ['--config', name] }))
    t.deepEqual([outcome.result.configs, outcome.stderr], [[name], ''])
  })
}

for (const ending of ['process.exit(3)', 'throw new Error()']) {
  test(`a warning is printed once, although \`${ending}\` follows in the same tick`, (t) => {
    const scene = withFile(t, 'color=#fff')
    const script = `require(${JSON.stringify(checkout)})('zapp'); ${ending}`
    t.is(runNode(scene, ['-e', script]).stderr.match(/RCASCADE_CUT_VALUE/g).length, 1)
    t.notRegex(runNode(scene, ['--no-warnings', '-e', script]).stderr, /RCASCADE/)
  })
}

test('an uncaught error opens with a line that can be read', (t) => {
  const { stderr } = runNode(withFile(t, '{'), ['-e', `require(${JSON.stringify(checkout)})('zapp')`])
  t.regex(stderr.split('\n')[1], /^ *if \(data === void 0\) throw firstFault\(text, file\);$/)
})

test('HOME is read at each call', (t) => {
  const scene = sandbox(t, { files: { 'home/.zapprc': 'a=1', 'other/.zapprc': 'a=2' } })
  const expression = `[rc('zapp').a, (process.env.HOME = '${scene.path('other')}', rc('zapp').a)]`
  t.deepEqual(runRc(scene, expression).result, ['1', '2'])
})

for (const [memory, step] of Object.entries({ remembers: 'process.cwd()', 'has not asked for': '0' })) {
  test(`no upward search from a deleted folder that Node ${memory}`, (t) => {
    const scene = sandbox(t, { files: { '.zapprc': 'up=1', 'home/.zapprc': 'home=1' } })
    const expression = `(process.chdir('.'), ${step}, require('fs').rmdirSync('${scene.cwd}'), rc('zapp'))`
    t.deepEqual(settings(runRc(scene, expression)), { home: '1' })
  })
}

test('a pipe or a device at a searched path is skipped with a warning', (t) => {
  const scene = sandbox(t, { files: { '.zapprc': 'a=1' } })
  execFileSync('mkfifo', [scene.path('project/.zapprc')])
  symlinkSync('/dev/zero', scene.path('home/.zapprc'))
  const outcome = runRc(scene)
  t.deepEqual(settings(outcome), { a: '1' })
  t.deepEqual(codes(outcome), ['RCASCADE_NOT_A_FILE', 'RCASCADE_NOT_A_FILE'])
})

test('--config reads /dev/stdin', (t) => {
  const scene = sandbox(t, { args: ['--config', '/dev/stdin'] })
  t.is(runRc(scene, `rc('zapp').a`, { input: 'a=1' }).result, '1')
})

test('--config reads a process substitution', (t) => {
  const { cwd } = sandbox(t)
  const command = `"${process.execPath}" "${checkout}/dist/bin-rc.js" zapp --config <(sleep 0.2; echo a=1)`
  t.is(
    JSON.parse(spawnSync('bash', ['--norc', '-c', command], { cwd, env: {}, encoding: 'utf8' }).stdout).a,
    '1',
  )
})

test('a file or stream over 32 MiB is an error', (t) => {
  const scene = withFile(t, '')
  truncateSync(scene.path('project/.zapprc'), 32 * 1024 * 1024 + 1)
  t.is(runRc(scene).error.message, `${scene.path('project/.zapprc')}: larger than the limit of 32 MiB`)
  t.is(
    runRc(sandbox(t, { args: ['--config=/dev/zero'] })).error.message,
    '/dev/zero: larger than the limit of 32 MiB',
  )
})

const nestedJson = (depth) => `${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}`
const TOO_DEEP = {
  JSON: { files: { 'project/.zapprc': nestedJson(501) } },
  'broken JSON': { files: { 'project/.zapprc': `{"a":${'['.repeat(100_000)}` } },
  ini: { files: { 'project/.zapprc': `[${'a.'.repeat(100_000)}a]` } },
  'a variable': { env: { [`zapp_${'a__'.repeat(501)}`]: '1' } },
  'a flag': { args: [`--${'a.'.repeat(501)}a=1`] },
}
for (const [source, setup] of Object.entries(TOO_DEEP)) {
  test(`${source} nested over 500 deep is an error`, (t) => {
    t.regex(
      runRc(sandbox(t, setup)).error.message,
      /(zapprc|^zapp_a.*|^--a.*): nested deeper than the limit of 500$/,
    )
  })
}
test('500 levels are read', (t) => {
  t.is(runRc(withFile(t, nestedJson(500)), `JSON.stringify(rc('zapp').a)`).result, nestedJson(499))
})

test('no source reaches a prototype or an inherited function', (t) => {
  const scene = sandbox(t, {
    files: {
      'home/.zapprc':
        '[__proto__]\nhit=1\n[constructor]\nhit=1\n[constructor.prototype]\nhit=1\n[a.__proto__]\nhit=1',
      'home/.zapp/config': `{"__pr\\u006fto__": {"hit": 1}, "b": {"__pr\\u006fto__": {"hit": 1}}, "pad": "${'x'.repeat(5000)}"}`,
      'project/.zapprc': '{"__proto__": {"hit": 1}, "constructor": {"prototype": {"hit": 1}}}',
    },
    env: { zapp_constructor__prototype__hit: '1', zapp_toString__hit: '1' },
    args: ['--__proto__.hit=1', '--constructor.prototype.hit=1', '--toString.hit=1', '--valueOf', '--=a=b'],
  })
  const holders = '[r, Object.assign({}, r.b), {}, Object, [], Object.prototype.toString]'
  t.deepEqual(runRc(scene, `(r => ${holders}.filter((holder) => 'hit' in holder))(rc('zapp'))`).result, [])
})
