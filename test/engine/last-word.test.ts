// A value that the schema accepts as written stays, and text becomes whichever type the schema takes.
import test from 'ava'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { fromEnv, fromValues, loadAsync } from 'rcascade/load'
import * as v from 'valibot'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'
import { loadIn, placesOf, problemsIn, valuesIn } from '../helpers/load'
import { sandbox } from '../helpers/sandbox'
import { counted, OBJECT_OF } from '../helpers/schemas'

const variable = (text) => ({ env: { SHOP_X: text } })
const json = (x) => ({ files: { 'project/.shoprc': { x } } })
const file = (text, extension = '') => ({ files: { [`project/.shoprc${extension}`]: text } })
const flags = (...args) => ({ args })

const seconds = (value) => (typeof value === 'string' ? parseFloat(value) * 1000 : value)
const isTrue = (value) => value === 'true'

/** Each row holds a part, an input and the value. Both versions of zod can spell these. */
const zodRows = (z) => [
  [z.preprocess(isTrue, z.boolean()), variable('true'), true],
  [z.preprocess(isTrue, z.boolean()), flags('--x'), true],
  [z.preprocess(isTrue, z.boolean()), file('x = true'), true],
  [z.preprocess(seconds, z.number()), variable('30'), 30000],
  [z.preprocess(seconds, z.number()), variable('30s'), 30000],
  [z.preprocess(seconds, z.coerce.number()).catch(1), variable('30'), 30000],
  [z.preprocess((value) => value, z.number()), variable('30'), 30],
  [z.preprocess((value) => value || undefined, z.number().catch(80)), variable('81'), 81],
  [z.preprocess((value) => value || undefined, z.coerce.boolean()), variable('false'), false],
  [z.preprocess((value) => value.split(':'), z.array(z.string())), variable('a,b:c'), ['a,b', 'c']],
  [
    z.preprocess(({ on }) => ({ on: isTrue(on) }), z.object({ on: z.boolean() })),
    { env: { SHOP_X__ON: 'true' } },
    { on: true },
  ],
  [z.number().catch(80), variable('x'), 80],
  [z.number().catch(80), variable('81'), 81],
  [z.coerce.boolean(), variable('false'), false],
  [z.number(), json('8080'), 8080],
  [z.union([z.literal('*'), z.array(z.string())]), json('*'), '*'],
  [z.union([z.array(z.string()), z.literal('*')]), variable('a'), ['a']],
  [z.union([z.boolean(), z.enum(['on', 'off', 'auto'])]), json('off'), 'off'],
  [z.union([z.boolean(), z.enum(['on', 'off', 'auto'])]), variable('no'), false],
  [z.union([z.boolean(), z.number()]), variable('1'), 1],
  [z.union([z.array(z.string()), z.literal(false)]), variable('false'), false],
  [z.union([z.array(z.string()), z.literal(false)]), variable('true'), ['true']],
  [z.union([z.boolean(), z.string().url()]), variable('false'), false],
  [z.union([z.number(), z.string().regex(/^\d+%$/)]), variable('1'), 1],
  [z.union([z.number(), z.string()]), variable('1'), '1'],
  [z.tuple([z.string(), z.number()]), variable('a,1'), ['a', 1]],
  [z.tuple([z.string(), z.number()]).rest(z.boolean()), variable('1,1,1,no'), ['1', 1, true, false]],
  [z.number().nullable(), variable('null'), null],
  [z.string().nullable(), variable('null'), 'null'],
  [z.array(z.number()), { env: { SHOP_X__0: '1', SHOP_X__1: '2' } }, [1, 2]],
  [z.object({ n: z.number() }), variable('{"n": "1"}'), { n: 1 }],
  [z.string(), flags('--x', '42'), '42'],
  [z.string(), file('x: 1.10'), '1.10'],
  [z.string(), file('x = 2026-01-02', '.toml'), '2026-01-02'],
  [z.string(), file('{"x": 1234567890123456789}'), '1234567890123456789'],
  [z.bigint(), file('x: 1234567890123456789'), 1234567890123456789n],
  [z.bigint(), json(5), 5n],
  [z.date(), variable('2026-01-02'), new Date('2026-01-02')],
  [z.instanceof(URL), variable('https://a.example/'), new URL('https://a.example/')],
  [z.enum(['true', 'false']).transform(isTrue), flags('--x'), true],
  [z.string().transform(isTrue), flags('--no-x'), false],
  [z.boolean().transform((on) => !on), flags('--x'), false],
  [z.coerce.string(), { ...file('x: 1.10'), defaults: { x: 'a' } }, '1.10'],
  [z.string().catch('latest'), flags('--x', '20'), '20'],
  [z.enum(['1.2', '1.3']).catch('1.2'), file('x: 1.3'), '1.3'],
  [z.preprocess((value) => value, z.number().optional().catch(undefined)), variable('5'), 5],
  [z.preprocess((value) => value, z.array(z.number()).catch([])), variable('5,6'), [5, 6]],
  [
    z.object({ a: z.number(), b: z.boolean() }).catch({ a: 0, b: false }),
    { env: { SHOP_X__A: '2', SHOP_X__B: 'yes' } },
    { a: 2, b: true },
  ],
  [z.object({ a: z.coerce.boolean() }).transform(({ a }) => ({ b: a })), json({ a: 'false' }), { b: false }],
  [
    z.union([z.object({ h: z.string(), n: z.number() }), z.object({ h: z.string() })]),
    json({ h: 'a', n: '5' }),
    { h: 'a', n: 5 },
  ],
  [z.preprocess((text) => text.split(','), z.array(z.string())), flags('--x', '5'), ['5']],
  [z.union([z.literal(false), z.string()]), { ...flags('--no-x'), defaults: { x: 'a' } }, false],
  [
    z.object({ a: z.number(), b: z.number() }),
    { ...variable('{"a": 1}'), ...flags('--x.b=2') },
    { a: 1, b: 2 },
  ],
  [z.array(z.string()), { ...file('x = a,b'), ...variable('c'), arrays: 'append' }, ['a', 'b', 'c']],
]

const valibotRows = [
  [v.number(), variable('80'), 80],
  [
    v.object({ port: v.number(), name: v.pipe(v.string(), v.trim()) }),
    { env: { SHOP_X__PORT: '80', SHOP_X__NAME: ' 1 ' } },
    { port: 80, name: '1' },
  ],
  [v.fallback(v.number(), 80), variable('81'), 81],
  [v.fallback(v.number(), 80), variable('x'), 80],
  [v.pipe(v.string(), v.transform(seconds)), variable('30'), 30000],
  [v.union([v.literal('*'), v.array(v.string())]), { ...json('*'), defaults: { x: ['a'] } }, '*'],
  [v.array(v.string()), { ...json('b,c'), defaults: { x: ['a'] }, arrays: 'append' }, ['a', 'b', 'c']],
  [v.union([v.number(), v.literal('auto')]), { ...variable('auto'), defaults: { x: 1 } }, 'auto'],
  [v.tuple([v.string(), v.number()]), variable('a,1'), ['a', 1]],
  [v.record(v.string(), v.array(v.number())), { env: { SHOP_X__A: '1' } }, { a: [1] }],
]

const ROWS = {
  zod: [
    ...zodRows(z),
    [z.preprocess(seconds, z.number()), flags('--x', '30'), 30000],
    [z.preprocess((value) => value.toFixed(1), z.string()), json(1), '1.0'],
    [z.string().nullable(), file('x = "null"'), 'null'],
    [z.preprocess((value) => `${value}`.split(','), z.array(z.string())), file('x: 1.10'), ['1.10']],
    [z.literal([1, 'auto']), variable('1'), 1],
    [z.stringbool(), flags('--x'), true],
    [z.stringbool(), flags('--no-x'), false],
    [z.stringbool(), flags('--x', 'off'), false],
    [
      z.record(z.string(), z.object({ max: z.number() })),
      { env: { SHOP_X__A__MAX: '2' }, defaults: { x: { a: { max: 1 } } } },
      { a: { max: 2 } },
    ],
    [z.record(z.string(), z.number()), { ...json({ A: 2 }), defaults: { x: { a: 1 } } }, { a: 1, A: 2 }],
    [z.record(z.enum(['EU']), z.number()), { env: { SHOP_X__EU: '1' } }, { EU: 1 }],
    [z.record(z.string().regex(/^[A-Z]+$/), z.number()), { env: { SHOP_X__EU: '1' } }, { EU: 1 }],
    [z.object({ port: z.number() }).meta({ id: 'app/D~b 100%' }), { env: { SHOP_X_PORT: '1' } }, { port: 1 }],
  ],
  'zod 3': zodRows(z3),
  valibot: valibotRows,
  'valibot with JSON Schema': valibotRows,
}

for (const [library, rows] of Object.entries(ROWS)) {
  rows.forEach(([part, setup, expected], index) => {
    test(`${library} ${index}: ${JSON.stringify(setup)}`, (t) => {
      const config = loadIn(t, { ...setup, schema: OBJECT_OF[library](part), unknownKeys: 'error' })
      t.deepEqual(config.values.x, expected)
    })
  })
}

test('a load that passes at once calls the schema once', (t) => {
  const env = { SHOP_PORT: '1', SHOP_NAME: '2', SHOP_WAIT: '3', SHOP_TAGS: 'a,b' }
  const schemas = [
    z.object({
      port: z.number().catch(0),
      name: z.string(),
      wait: z.preprocess(seconds, z.number()),
      tags: z.array(z.string()),
    }),
    v.object({ port: v.number(), name: v.string(), wait: v.pipe(v.string(), v.transform(Number)) }),
  ].map(counted)
  for (const schema of schemas) loadIn(t, { schema, env, defaults: { port: 0 } })
  t.deepEqual(
    schemas.map(({ calls }) => calls),
    [1, 1],
  )
})

test('text does not pass for an object by way of a list', (t) => {
  const schema = v.object({ x: v.object({ host: v.optional(v.string()) }) })
  t.deepEqual(problemsIn(t, { schema, ...variable('a') }), [
    'SHOP_X: x: Invalid type: Expected Object but received "a"',
  ])
})

test('many refused values take no more rounds than one', (t) => {
  const keys = Array.from({ length: 200 }, (_, index) => `k${index}`)
  const schema = counted(v.object(Object.fromEntries(keys.map((key) => [key, v.boolean()]))))
  const env = Object.fromEntries(keys.map((key) => [`shop_${key}`, '1']))
  t.true(Object.values(valuesIn(t, { schema, env })).every((value) => value === true))
  t.is(schema.calls, 3)
})

test('explain gives the reading that the schema took, and no source is read again', async (t) => {
  let reads = 0
  const vault = { name: 'vault', read: async () => [{ data: { port: `${++reads}` } }] }
  const schema = v.objectAsync({ port: v.number() })
  const config = await loadAsync('shop', { ...sandbox(t), schema, sources: [vault] })
  t.deepEqual([config.explain('port').value, placesOf(config, 'port'), reads], [1, ['vault'], 1])
})

test('when no reading passes, the error is that of the nearest one', (t) => {
  const schema = v.object({
    port: v.pipe(v.number(), v.maxValue(10)),
    size: v.number(),
    ids: v.array(v.number()),
    db: v.object({ host: v.string() }),
    fine: v.number(),
  })
  const env = { SHOP_PORT: '11', SHOP_SIZE: 'big', SHOP_IDS: '1,b', SHOP_DB: 'x', SHOP_FINE: '1' }
  t.deepEqual(problemsIn(t, { schema, env }), [
    'SHOP_PORT: port: Invalid value: Expected <=10 but received 11',
    'SHOP_SIZE: size: Invalid type: Expected number but received "big"',
    'SHOP_IDS: ids.1: Invalid type: Expected number but received "b"',
    'SHOP_DB: db: Invalid type: Expected Object but received "x"',
  ])
})

for (const [library, part] of Object.entries({
  zod: z.string().catch(''),
  'zod 3': z3.string(),
  valibot: v.number(),
})) {
  test(`${library}: a flag that takes a value still needs one`, (t) => {
    t.deepEqual(problemsIn(t, { schema: OBJECT_OF[library](part), args: ['--x'] }), ['--x: needs a value'])
  })
}

const fail = () => {
  throw new Error('no good')
}
for (const [library, zod] of Object.entries({ zod: z, 'zod 3': z3 })) {
  test(`${library}: a transform that throws gives its message`, (t) => {
    t.deepEqual(
      problemsIn(t, { schema: OBJECT_OF[library](zod.number().transform(fail)), ...variable('1') }),
      ['no good'],
    )
    t.is(
      loadIn(t, variable('1')).tryRead('x', zod.string().transform(fail)).error.message,
      'SHOP_X: x: no good',
    )
    const waiting = OBJECT_OF[library](zod.string().transform(async (text) => text))
    t.deepEqual(problemsIn(t, { schema: waiting, ...variable('1') }), [
      'the schema is asynchronous; use loadAsync()',
    ])
  })

  test(`${library}: a strict object's unknown keys have their file and line`, (t) => {
    const schema = zod.object({ db: zod.object({ port: zod.number().optional() }).strict() })
    t.deepEqual(problemsIn(t, { schema, unknownKeys: 'allow', ...file('db:\n  prot: 1\n  other: 2') }), [
      '.shoprc:2: unknown key "db.prot"; did you mean "db.port"?',
      '.shoprc:3: unknown key "db.other"',
    ])
  })
}

test('a reading that makes a preprocess throw is not what gets reported', (t) => {
  const schema = z3.object({ x: z3.preprocess((text) => text.trim(), z3.enum(['a'], { message: 'not a' })) })
  t.deepEqual(problemsIn(t, { schema, ...variable('1') }), ['SHOP_X: x: not a'])
})

test('a schema may clone its input', (t) => {
  const schema = z3.preprocess((input) => structuredClone(input), z3.object({ x: z3.number() }))
  t.deepEqual(valuesIn(t, { schema, ...variable('1') }), { x: 1 })
})

test('a part that JSON Schema cannot express does not hide the keys', (t) => {
  const schema = toStandardJsonSchema(
    v.object({ db: v.object({ port: v.number(), name: v.pipe(v.string(), v.trim()) }) }),
  )
  const sources = [fromEnv({ prefix: '' }), fromValues({ db: { name: ' a ' } })]
  t.deepEqual(valuesIn(t, { schema, sources, env: { DB_PORT: '80' } }), { db: { port: 80, name: 'a' } })
})

test('a union of objects finds its branch, in few rounds', (t) => {
  const numbers = Object.fromEntries([...'abcdefgh'].map((key) => [key, v.number()]))
  const branches = [
    v.object({ kind: v.literal('file'), id: v.string(), size: v.boolean() }),
    v.object({ kind: v.literal('net'), id: v.number(), size: v.number(), ...numbers }),
  ]
  const schema = counted(v.object({ x: v.union(branches) }))
  const data = { kind: 'net', ...Object.fromEntries(['id', 'size', ...'abcdefgh'].map((key) => [key, 1])) }
  const env = Object.fromEntries(Object.entries(data).map(([key, value]) => [`shop_x__${key}`, `${value}`]))
  t.deepEqual(valuesIn(t, { schema, env }).x, data)
  t.true(schema.calls < 16, `${schema.calls} calls`)
})

for (const [library, zod] of Object.entries({ zod: z, 'zod 3': z3 })) {
  for (const [what, part, texts] of [
    ['a date', zod.coerce.date(), ['off', '20260131', 'null']],
    ['a number', zod.coerce.number(), ['yes', 'null', '[5]', '2026-01-31']],
    ['a bigint', zod.coerce.bigint(), ['true', 'off']],
    ['a limit', zod.preprocess(seconds, zod.number().max(60_000)), ['120']],
  ]) {
    test(`${library}: no other reading gets past ${what} that the schema converts for itself`, (t) => {
      for (const text of texts)
        t.regex(problemsIn(t, { schema: OBJECT_OF[library](part), ...variable(text) })[0], /^SHOP_X: x: /)
    })
  }
}

test('a long id is not left for a preprocess to round', (t) => {
  const schema = z.object({ x: z.preprocess(Number, z.number()) })
  t.regex(problemsIn(t, { schema, ...variable('1234567890123456789') })[0], /^SHOP_X: x: expected a number/)
})

test('text that no branch of a union takes is named', (t) => {
  const schema = z.object({ x: z.union([z.object({ tls: z.boolean() }), z.object({ path: z.string() })]) })
  t.is(
    problemsIn(t, { schema, env: { SHOP_X__TLS: 'maybe' } })[0],
    'SHOP_X__TLS: x.tls: expected true or false, got "maybe"',
  )
})
