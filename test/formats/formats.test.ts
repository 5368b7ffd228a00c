import test from 'ava'
import { truncateSync } from 'node:fs'
import { formats, fromFile, load } from 'rcascade/load'
import { loadIn, problemsIn, valuesIn, warningsIn } from '../helpers/load'
import { linkPackages, runNode, sandbox } from '../helpers/sandbox'

const file = (name, content, rest = {}) => ({
  files: { [`project/${name}`]: content },
  sources: [fromFile(name)],
  ...rest,
})

const SAMPLES = {
  json: "// note\n{ db: { name: 'é€', }, }",
  jsonc: '{"db": {\n"name": "é€" /* note */ }}',
  json5: "{db: {\nname: 'é€'}}",
  hjson: '# note\ndb: {\n  name: é€\n}',
  yaml: '# note\ndb:\n  name: é€',
  yml: '---\ndb: {name: é€}\n---\n',
  toml: '# note\n[db]\nname = "é€"',
  ini: '; note\n[db]\nname = é€',
}
for (const [extension, text] of Object.entries(SAMPLES)) {
  const name = `x.${extension}`
  const expected = { db: { name: 'é€' } }

  test(`.${extension} in every encoding and line ending`, (t) => {
    for (const content of [
      text,
      `\uFEFF${text}`,
      text.replaceAll('\n', '\r'),
      Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    ]) {
      t.like(loadIn(t, file(name, content)), { values: expected, warnings: { length: 0 } })
    }
    const legacy = loadIn(t, file(name, Buffer.from(text.replace('€', '\x80'), 'latin1')))
    t.like(legacy, { values: expected, warnings: [{ code: 'RCASCADE_ENCODING' }] })
  })

  test(`an empty .${extension} is an empty layer, and a huge one an error`, (t) => {
    const comment = extension.startsWith('json') ? '// note' : '# note'
    for (const content of ['', ' \n', comment])
      t.like(loadIn(t, file(name, content)), { configs: { length: 1 } })
    const scene = sandbox(t, file(name, ''))
    truncateSync(scene.path(`project/${name}`), 33 * 1024 * 1024)
    t.throws(() => load('shop', { ...scene, sources: [fromFile(name)] }), {
      message: `${name}: larger than the limit of 32 MiB`,
    })
  })
}

for (const [name, text, message] of [
  ['x.json', '{\n"a": 1\n"b": 2}', '3: invalid JSON: expected a comma'],
  ['x.json', '{\na: 1,\nb: ?}', '3: invalid JSON5: unexpected character'],
  ['x.json5', '{\na: "hunter2\n}', '2: invalid JSON5: unexpected character'],
  [
    'x.hjson',
    '{\na: 1\nb c: hunter2\n}',
    '3: invalid Hjson: Found whitespace in your key name (use quotes to include)',
  ],
  ['x.yaml', 'a: 1\nb: *hunter2', '2: invalid YAML: unidentified alias'],
  ['x.yaml', 'a: 1\na: 2', '2: invalid YAML: duplicated mapping key'],
  ['x.yaml', 'a: 1\n---\nb: 2', '2: holds several YAML documents, where one is expected'],
  ['x.yaml', 'a: !!js/function "x"', '1: invalid YAML: !!js/function is refused, since it would run code'],
  ['x.toml', '```toml\na = 1', '1: invalid TOML: illegal character in key; remove the Markdown fence'],
  ['x.toml', 'a =\u00a01', '1: invalid TOML: invalid value; replace the no-break space'],
  ['x.yaml', '- 1', '1: expected keys and values at the top, got a list'],
  ['x.toml', 'a = 1\nb = hunter2', '2: invalid TOML: invalid value'],
  ['x.ini', 'a = 1\nb: hunter2', '2: read as ini, but this line looks like YAML; write key = value'],
  ['x.cjs', '\nthrow new Error("no luck")', '2: failed to run: no luck'],
  ['x.cjs', 'module.exports = () => ({})', ' expected keys and values at the top, got a function'],
]) {
  test(`${name}:${message}`, (t) => t.deepEqual(problemsIn(t, file(name, text)), [`${name}:${message}`]))
}

for (const depth of [501, 100_000]) {
  const json = `${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}`
  const path = Array(depth).fill('a').join('.')
  const deep = { json, json5: json, hjson: json, yaml: json, toml: `${path} = 1`, ini: `[${path}]\nb=1` }
  for (const [extension, text] of Object.entries(deep)) {
    test(`.${extension} nested ${depth} deep`, (t) => {
      t.deepEqual(problemsIn(t, file(`x.${extension}`, text)), [
        `x.${extension}: nested deeper than the limit of 500`,
      ])
    })
  }
}

test('YAML nested 500 deep is read', (t) => {
  t.is(loadIn(t, file('x.yaml', `${'{"a":'.repeat(500)}1${'}'.repeat(500)}`)).explain().length, 1)
})

test('YAML aliases are bounded, and a cycle is refused', (t) => {
  const levels = Array.from(
    { length: 30 },
    (_, level) => `l${level + 1}: &l${level + 1} [*l${level}, *l${level}, *l${level}]`,
  )
  t.deepEqual(problemsIn(t, file('x.yaml', ['l0: &l0 [x]', ...levels].join('\n'))), [
    'x.yaml: aliases expand past the limit of 1000000 values',
  ])
  t.deepEqual(problemsIn(t, file('x.yaml', 'a: &a\n  b: *a')), [
    'x.yaml: nested deeper than the limit of 500',
  ])
})

test('YAML is 1.2, with merge keys and two js tags', (t) => {
  const text =
    'base: &b {x: no}\nmore: {<<: *b, day: 2020-01-01}\nre: !!js/regexp /^a/i\nnone: !!js/undefined'
  t.deepEqual(valuesIn(t, file('x.yaml', text)), {
    base: { x: 'no' },
    more: { x: 'no', day: '2020-01-01' },
    re: /^a/i,
    none: undefined,
  })
})

test('no format lets __proto__ through', (t) => {
  const json = '{"a": {"__proto__": {"hit": 1}, "b": "c"}}'
  const texts = {
    json,
    json5: json,
    hjson: json,
    yaml: json,
    toml: '[a]\nb="c"\n[a.__proto__]\nhit=1',
    ini: '[a]\nb=c\n[a.__proto__]\nhit=1',
  }
  for (const [extension, text] of Object.entries(texts)) {
    const { a } = valuesIn(t, file(`x.${extension}`, text))
    t.deepEqual([Object.keys(a), a.hit], [['b'], undefined], extension)
  }
})

test('without a known extension, the content decides', (t) => {
  for (const text of ['// c\n{"a": "b: c"}', '# c\na: "b: c"', '---\n{a: "b: c"}', '; c: d\na = b: c']) {
    t.deepEqual(valuesIn(t, file('x.conf', text)), { a: 'b: c' })
  }
  t.deepEqual(valuesIn(t, file('x', '//host/:key=1')), { '//host/:key': '1' })
})

test("ini's doubts are warnings, as in rc()", (t) => {
  t.regex(warningsIn(t, file('x.ini', 'color=#fff'))[0], /x\.ini:1: a value is cut/)
})

const LINES = {
  json: '{\n// "port": 0\n"note": "port",\n"port": 1,\n"db": {\n/* port */\n"port":\n2,\n"list": [\n{"port": 3}\n]},\n"port": 4\n}',
  json5:
    "{\n// port: 0\nnote: 'port: \"',\nport: 1,\ndb: {\n/* port */\n'port':\n+2,\nlist: [\n{port: 3,}\n]},\nport: 4\n}",
  yaml: '# port: 0\nnote: |\n  port: 0\n\ndb:\n  # port\n  "port":\n    2\n  list:\n    - port: 3\n\nport: 4',
  ini: '; port = 0\nnote = port\nport = 1\n\n[db]\n# port\nport = 2\n[db.list.0]\n\nport = 3',
}
for (const [extension, text] of Object.entries(LINES)) {
  test(`lines in .${extension} are right for nested, repeated and commented keys`, (t) => {
    const config = loadIn(t, file(`x.${extension}`, text.replaceAll('\n', '\r\n')))
    const lines = ['port', 'db', 'db.port', 'db.list.0.port'].map((path) => config.explain(path).origin.line)
    t.deepEqual(lines, [extension === 'ini' ? 3 : 12, 5, 7, 10])
  })
}

test('a key from a YAML alias or merge has the line where its value is written', (t) => {
  const config = loadIn(t, file('x.yaml', 'base: &b\n  x: 1\n  y: 1\ncopy: *b\nmore:\n  y: 2\n  <<: [*b]'))
  t.deepEqual(
    ['copy', 'copy.y', 'more.x', 'more.y'].map((path) => config.explain(path).origin.line),
    [4, 3, 2, 6],
  )
})

test('formats can be added, replaced and aliased', (t) => {
  const pairs = (text, path) => ({ ...Object.fromEntries([text.split(' ')]), from: path.split('/').pop() })
  t.deepEqual(valuesIn(t, { files: { 'home/.shoprc.pairs': 'a b' }, formats: { pairs } }), {
    a: 'b',
    from: '.shoprc.pairs',
  })
  t.deepEqual(valuesIn(t, file('x.json', 'a b', { formats: { json: pairs } })), { a: 'b', from: 'x.json' })
  t.is(
    loadIn(t, file('x.conf', '\n? a\n: 1', { formats: { '.conf': formats.yaml } })).explain('a').origin.line,
    2,
  )
  t.deepEqual(
    problemsIn(t, {
      ...file('x.conf', 'exports.a = 1'),
      sources: undefined,
      args: ['--config=x.conf'],
      formats: { conf: formats.js },
    }),
    ['x.conf: is code, which runs only from a path that the program names'],
  )
})

test("a custom format's error names the file, and the line if it has one", (t) => {
  const fail = () => {
    throw Object.assign(new Error('bad value hunter2'), { line: 2 })
  }
  t.deepEqual(problemsIn(t, file('x.toy', '\ntoken hunter2', { formats: { toy: fail } })), [
    'x.toy:2: bad value',
  ])
})

test('modules load in plain Node, and TypeScript with a hook', (t) => {
  const files = {
    'project/a.cjs': 'module.exports = { a: 1 }',
    'project/b.mjs': 'export default { b: 2 }',
    'project/c.mjs': 'export const c = 3',
    'project/d.ts': 'const d: number = 4\nexport default { d }',
  }
  const scene = sandbox(t, { files })
  linkPackages(scene.root, 'rcascade', 'tsx')
  const run = (flags, ...names) => {
    const script = `const { load, fromFile } = require('rcascade/load')
      try { console.log(load('zshop', { sources: ${JSON.stringify(names)}.map((name) => fromFile(name)) })) }
      catch (error) { console.log(error.message) }`
    return runNode(scene, [...flags, '-e', script]).stdout
  }
  t.is(run([], 'c.mjs', 'b.mjs', 'a.cjs'), '{ a: 1, b: 2, c: 3 }\n')
  t.is(run(['--require', 'tsx/cjs'], 'd.ts'), '{ d: 4 }\n')
  t.regex(
    run([], 'd.ts'),
    process.features.typescript ? /^{ d: 4 }/ : /^d\.ts:1: failed to run: .*--import tsx/,
  )
})

test('a line separator in a JSON5 string is read, and nothing is printed', (t) => {
  const scene = sandbox(t, { files: { 'project/.zshoprc.json5': "{ a: 'x\u2028y\\\u2029z' }" } })
  linkPackages(scene.root, 'rcascade')
  const script = `process.stdout.write(require('rcascade/load').load('zshop').values.a)`
  t.like(runNode(scene, ['-e', script]), { stdout: 'x\u2028yz', stderr: '' })
})
