import test from 'ava'
import { fromEnvJson, fromValues, is } from 'rcascade/load'
import * as v from 'valibot'
import { z } from 'zod'
import { loadIn, problemsIn, valuesIn, warningsIn } from '../helpers/load'

const over = (x, text) => ({ defaults: { x }, env: { SHOP_X: text } })
const file = (extension, text) => ({ files: { [`project/.shoprc.${extension}`]: text } })

for (const [declared, text, expected] of [
  [[], 'src/*.{js,ts}', ['src/*.{js,ts}']],
  [[], 'f(a, [b,c]), {d,e},g', ['f(a, [b,c])', '{d,e}', 'g']],
  [[], 'a(,b,c]', ['a(', 'b', 'c]']],
  [[], '[::1]:80,[ab]*.js', ['[::1]:80', '[ab]*.js']],
  [new Date(0), '2026-01-02T03:04:05+01:00', new Date('2026-01-02T02:04:05Z')],
  [new URL('https://a.example'), 'postgres://b.example/c', new URL('postgres://b.example/c')],
  [/a/, '/^b/i', /^b/i],
  [/a/, '/api/users', new RegExp('/api/users')],
  [0n, '-12345678901234567890', -12345678901234567890n],
]) {
  test(`${text} over a default of ${declared.constructor.name}`, (t) => {
    t.deepEqual(valuesIn(t, over(declared, text)).x, expected)
  })
}

for (const [declared, texts, expected] of [
  [new Date(0), ['1', '01/02/2026', '2025-02-30', '2026-01-02T25:00'], 'a date such as 2026-01-31'],
  [new URL('https://a.example'), ['a.example', 'localhost:80'], 'a URL'],
  [/a/, ['(a'], 'a regular expression'],
  [0n, ['1.5', ''], 'a whole number'],
  [[], ['[a,b]', '["a",'], 'a list'],
]) {
  test(`what is not ${expected} is refused`, (t) => {
    for (const text of texts)
      t.regex(problemsIn(t, over(declared, text))[0], new RegExp(`^SHOP_X: x: expected ${expected}, got `))
  })
}

test('dates, URLs, patterns and bigints can be printed, and survive toEnv', (t) => {
  const defaults = { at: new Date(0), url: new URL('https://a.example'), pattern: /a/, id: 0n }
  const data = { at: new Date(1), url: new URL('https://b.example'), pattern: /b/i, id: 2n ** 70n }
  const config = loadIn(t, { defaults, sources: [fromValues(data)] })
  t.is(JSON.parse(JSON.stringify(config)).id, `${data.id}`)
  t.deepEqual(valuesIn(t, { defaults, env: { ALL: config.toEnv() }, sources: [fromEnvJson('ALL')] }), data)
})

test('a reader splits a list as a declared type does', (t) => {
  t.deepEqual(loadIn(t, { env: { SHOP_X: '{a,b},c' } }).read('x', is.list(is.string)), ['{a,b}', 'c'])
})

test('declared text stays as typed in TOML and Hjson', (t) => {
  const defaults = { day: '', t: { version: '', list: [''] } }
  const expected = { day: '2026-01-02', t: { version: '1.10', list: ['1.0', 'true'] } }
  t.deepEqual(
    valuesIn(t, {
      defaults,
      ...file('toml', 'day = 2026-01-02 # c\n[t]\nversion = 1.10\nlist = [1.0, true]'),
    }),
    expected,
  )
  t.deepEqual(
    valuesIn(t, { defaults, ...file('hjson', 'day: 2026-01-02\nt: { version: 1.10, list: [1.0, true] }') }),
    expected,
  )
})

const ID = '1234567890123456789'
const WITH_ID = {
  JSON: file('json', `{"x": ${ID}}`),
  JSON5: file('json5', `{x: ${ID}}`),
  Hjson: file('hjson', `x: ${ID}`),
  YAML: file('yaml', `x: ${ID}`),
  'a variable with JSON': { env: { ALL: `{"x": ${ID}}` }, sources: [fromEnvJson('ALL')] },
}
for (const [format, setup] of Object.entries(WITH_ID)) {
  test(`a long id in ${format} is exact, or warned of`, (t) => {
    t.is(valuesIn(t, { ...setup, defaults: { x: '' } }).x, ID)
    t.is(valuesIn(t, { ...setup, defaults: { x: 0n } }).x, BigInt(ID))
    const asNumber = [
      { defaults: { x: 0 } },
      { schema: z.object({ x: z.coerce.number() }) },
      { schema: v.object({ x: v.number() }) },
    ]
    for (const declaration of asNumber)
      t.regex(
        warningsIn(t, { ...setup, ...declaration }).join('\n'),
        /^\S+: x: too long to be exact as a number, so it is rounded/,
      )
    t.regex(
      warningsIn(t, setup).join('\n'),
      /^\S+: x: too long to be exact as a number, so it is rounded; quote it$/,
    )
  })
}

test('a long id is exact in TOML, and within JSON in a flag or a variable', (t) => {
  t.deepEqual(
    [undefined, ''].map((x) => valuesIn(t, { ...file('toml', `x = ${ID}`), defaults: { x } }).x),
    [BigInt(ID), ID],
  )
  t.deepEqual(valuesIn(t, over([''], `[${ID}]`)).x, [ID])
  t.deepEqual(problemsIn(t, over([0], `1,${ID}`)), [`SHOP_X: x.1: expected a number, got "${ID}"`])
})

test('a large number that loses nothing is read', (t) => {
  const text = `{"a": ${2 ** 60}, "b": ${2n ** 60n}, "c": 1e30}`
  const config = loadIn(t, { ...file('json', text), defaults: { a: 0 } })
  t.deepEqual([config.values, config.warnings], [{ a: 2 ** 60, b: 2 ** 60, c: 1e30 }, []])
})

test('NaN is no number, and one beyond the range gets a warning', (t) => {
  const defaults = { x: 0, own: NaN }
  t.deepEqual(problemsIn(t, { defaults, ...file('yaml', 'x: .nan') }), [
    '.shoprc.yaml:1: x: expected a number, got NaN',
  ])
  t.deepEqual(warningsIn(t, file('toml', 'x = nan')), ['.shoprc.toml:1: x: is NaN'])
  t.deepEqual(warningsIn(t, { defaults, ...file('json', '{"x": 1e999}') }), [
    '.shoprc.json:1: x: too long to be exact as a number, so it is rounded',
  ])
  t.is(valuesIn(t, { defaults, ...file('yaml', 'x: .inf') }).x, Infinity)
})

test("YAML's .nan stays as typed where text is declared", (t) => {
  t.deepEqual(valuesIn(t, { defaults: { a: '' }, files: { 'project/.shoprc.yaml': 'a: .nan' } }), {
    a: '.nan',
  })
})

test('a TOML time without a zone keeps its value, with a warning where a date is declared', (t) => {
  const setup = file('toml', 'at = 2026-01-02T03:04:05\nzoned = 2026-01-02T03:04:05Z\nday = 2026-01-02')
  const keys = (part) => ({ at: part, zoned: part, day: part })
  for (const declared of [
    { defaults: keys(new Date(0)) },
    { schema: z.object(keys(z.date())) },
    { schema: v.object(keys(v.date())) },
  ]) {
    t.is(valuesIn(t, { ...setup, ...declared }).at.getTime(), Date.UTC(2026, 0, 2, 3, 4, 5))
    t.regex(
      warningsIn(t, { ...setup, ...declared }).join('\n'),
      /^\.shoprc\.toml:1: at: has no time zone.*offset$/,
    )
  }
  for (const defaults of [{}, keys('')]) t.deepEqual(warningsIn(t, { ...setup, defaults }), [])
})

for (const extension of ['', '.json', '.json5']) {
  const rc = (text) => ({ files: { [`project/.shoprc${extension}`]: text } })
  test(`a backslash that .shoprc${extension} loses gets a warning`, (t) => {
    for (const path of ['C:\\Users\\me', 'C:\\temp', '.\\new', '\\d+'])
      t.regex(
        warningsIn(t, rc(`{\n"p": "${path}"}`)).join('\n'),
        /^\S+:2: a backslash is taken for an escape.*$/,
      )
    t.deepEqual(warningsIn(t, rc('{"p": "C:\\\\Users", "q": "a\\tb\\n\\"\\u00e9"} // C:\\Users')), [])
  })

  test(`a comment that opens .shoprc${extension} and is never closed is an error`, (t) => {
    t.regex(
      problemsIn(t, rc('/* settings {"port": 1}'))[0],
      /^\S+:1: invalid JSON: a comment is never closed/,
    )
    t.regex(problemsIn(t, rc('/* a */\n/* settings\n{"port": 1}'))[0], /^\S+:[123]: /)
  })
}

test('a JSON file of closed comments alone is empty', (t) => {
  t.deepEqual(valuesIn(t, file('json', '/* a */\n// /* b')), {})
})
