// How often a schema runs, and what its library can take.
import test from 'ava'
import { Schema } from 'effect'
import { loadAsync } from 'rcascade/load'
import * as v from 'valibot'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'
import { loadIn, problemsIn, valuesIn } from '../helpers/load'
import { sandbox } from '../helpers/sandbox'
import { counted } from '../helpers/schemas'

const times1000 = v.transform((seconds) => seconds * 1000)
const seconds = v.transform((value) => (typeof value === 'string' ? value * 1000 : value))

/** Each has a part, a text and its value. */
const PARTS = {
  'a transform of text': [v.pipe(v.string(), times1000), '30', 30_000],
  'a transform of anything': [v.pipe(v.unknown(), times1000), '30', 30_000],
  'a transform of numbers': [v.pipe(v.number(), times1000), '30', 30_000],
  'a function that tells text from numbers': [v.pipe(v.unknown(), seconds), '30', 30_000],
  'a fallback': [v.fallback(v.number(), 80), '81', 81],
  'a coercion': [v.pipe(v.unknown(), v.toBoolean()), 'false', false],
}
const MIXES = [...Object.keys(PARTS).map((name) => [name]), Object.keys(PARTS)]

for (const names of MIXES) {
  for (const isMoved of names.length > 1 ? [false] : [false, true]) {
    test(`the runs do not grow with the keys: ${names.join(', ')}${isMoved ? ', moved' : ''}`, (t) => {
      const runsFor = (count) => {
        const rows = Array.from({ length: count }, (_, index) => [
          `k${index}`,
          ...PARTS[names[index % names.length]],
        ])
        const column = (nth, prefix = '') =>
          Object.fromEntries(rows.map((row) => [prefix + row[0], row[nth]]))
        const object = v.object(column(1))
        const schema = counted(
          isMoved
            ? v.pipe(
                object,
                v.transform((all) => ({ all })),
              )
            : object,
        )
        const { values, warnings } = loadIn(t, { schema, env: column(2, 'shop_') })
        t.deepEqual([values.all ?? values, warnings], [column(3), []])
        return schema.calls
      }
      t.is(runsFor(300), runsFor(12))
    })
  }
}

test('where the limit leaves a value in doubt, it gets a warning', (t) => {
  const kinds = [PARTS['a fallback'], PARTS['a function that tells text from numbers']]
  const rows = Array.from({ length: 400 }, (_, index) => [`k${index}`, ...kinds[index % 2]])
  const object = v.object(Object.fromEntries(rows))
  const schema = counted(
    v.pipe(
      object,
      v.transform((all) => ({ all })),
    ),
  )
  const { values, warnings } = loadIn(t, {
    schema,
    env: Object.fromEntries(rows.map(([key, , text]) => [`shop_${key}`, text])),
  })
  const warned = new Set(warnings.map(({ path }) => path))
  t.deepEqual(
    rows.filter(([key, , , value]) => values.all[key] !== value && !warned.has(key)),
    [],
  )
  t.true(schema.calls < 1100, `${schema.calls} runs`)
})

for (const [library, zod] of Object.entries({ zod: z, 'zod 3': z3 })) {
  test(`${library}: an asynchronous check runs once, and its failure can be caught`, async (t) => {
    let runs = 0
    const schemaWith = (check) => zod.object({ x: zod.string().refine(async () => (runs++, check())) })
    const scene = sandbox(t, { env: { SHOP_X: 'a' } })
    await loadAsync('shop', { ...scene, schema: schemaWith(() => true) })
    t.is(runs, 1)
    const failing = schemaWith(() => Promise.reject(new Error('vault is down')))
    await t.throwsAsync(loadAsync('shop', { ...scene, schema: failing }), { message: 'vault is down' })
  })
}

test('a pattern needs no slashes where the schema takes a RegExp, and gets none elsewhere', (t) => {
  const env = { SHOP_X: '^a' }
  for (const schema of [z.object({ x: z.instanceof(RegExp) }), v.object({ x: v.instance(RegExp) })])
    t.deepEqual(valuesIn(t, { schema, env }).x, /^a/)
  t.regex(problemsIn(t, { schema: z3.object({ x: z3.coerce.string().min(4) }), env })[0], /at least 4/)
})

test('Effect with a JSON Schema takes a date, a bigint and a URL from a variable', (t) => {
  const struct = Schema.Struct({
    at: Schema.Date,
    id: Schema.BigInt,
    url: Schema.URL,
    n: Schema.Number,
    name: Schema.String,
  })
  const schema = Schema.toStandardJSONSchemaV1(Schema.toStandardSchemaV1(struct))
  const env = {
    SHOP_AT: '2026-01-02',
    SHOP_ID: '12',
    SHOP_URL: 'https://a.example/',
    SHOP_N: '1',
    SHOP_NAME: '2',
  }
  t.deepEqual(valuesIn(t, { schema, env }), {
    at: new Date('2026-01-02'),
    id: 12n,
    url: new URL(env.SHOP_URL),
    n: 1,
    name: '2',
  })
})

test('fallbacks of text and of numbers, all moved, each keep their value', (t) => {
  const rows = Array.from({ length: 200 }, (_, index) => [
    `k${index}`,
    index % 2 ? `${index + 2}` : index + 2,
  ])
  const partOf = (value) => (typeof value === 'string' ? z3.string().catch('x') : z3.number().catch(-1))
  const schema = z3
    .object(Object.fromEntries(rows.map(([key, value]) => [key, partOf(value)])))
    .transform((all) => ({ all }))
  const config = loadIn(t, {
    schema,
    env: Object.fromEntries(rows.map(([key, value]) => [`shop_${key}`, `${value}`])),
  })
  t.deepEqual([config.values.all, config.warnings], [Object.fromEntries(rows), []])
})

test("an object's fallback does not swallow its keys where a text looks like a number", (t) => {
  const db = z3
    .object({ port: z3.number(), pool: z3.number().default(1), pin: z3.string() })
    .catch({ port: 1, pool: 1, pin: '' })
  const env = { SHOP_DB__PORT: '5432', SHOP_DB__PIN: '123456' }
  const expected = { port: 5432, pool: 1, pin: '123456' }
  t.deepEqual(valuesIn(t, { schema: z3.object({ db }), env: { ...env, SHOP_DB__POOL: '2' } }).db, {
    ...expected,
    pool: 2,
  })
  t.deepEqual(valuesIn(t, { schema: z3.object({ db }).transform((all) => all.db), env }), expected)
})

test('a comparison under another key keeps its text, though the default is a boolean', (t) => {
  const schema = z3
    .object({ x: z3.preprocess((x) => x === 'true', z3.boolean()) })
    .transform(({ x }) => ({ on: x }))
  t.true(valuesIn(t, { schema, defaults: { x: false }, files: { 'project/.shoprc': { x: 'true' } } }).on)
})
