// Text that a schema takes without heeding it is not taken silently.
import test from 'ava'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { fromSecretsDir } from 'rcascade/load'
import * as v from 'valibot'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'
import { loadIn, problemsIn, valuesIn, warningsIn } from '../helpers/load'

const moved = (all) => ({ moved: all.x })
const withoutEmpty = (all) => Object.fromEntries(Object.entries(all).filter(([, value]) => value))

for (const [title, schema, defaults, text, value] of [
  ['a fallback', z.object({ x: z.number().catch(80) }), {}, 'x', 80],
  ['a fallback to true', v.object({ x: v.fallback(v.boolean(), true) }), { x: true }, 'x', true],
  ['a fallback to 0', v.object({ x: v.fallback(v.number(), 0) }), { x: 1 }, '', 0],
  ['a loose object', z.looseObject({}), { x: 1 }, 'x', 'x'],
  ['a loose object without JSON Schema', v.looseObject({}), { x: 1 }, 'x', 'x'],
  ['an undeclared coercion to true', z3.object({ x: z3.coerce.boolean() }), {}, 'n', true],
  ['one whose key is moved', z3.object({ x: z3.coerce.boolean() }).transform(moved), {}, 'n', true],
  ['an undeclared coercion to 0', z3.object({ x: z3.coerce.number() }), {}, '', 0],
  ['Boolean over text', z.object({ x: z.string().transform(Boolean) }), {}, 'false', true],
]) {
  test(`${title} keeps its value, with a warning`, (t) => {
    const { values, warnings } = loadIn(t, { schema, defaults, env: { SHOP_X: text } })
    t.deepEqual([Object.values(values), warnings.map(({ path }) => path)], [[value], ['x']])
  })
}

for (const [title, schema, defaults, text, value] of [
  ['a union', v.object({ x: v.union([v.number(), v.string()]) }), { x: 1 }, 'auto', 'auto'],
  ['a duration', z.object({ x: z.preprocess(parseFloat, z.number()) }), {}, '30s', 30],
  ['a comparison', z.object({ x: z.preprocess((x) => x === 'y', z.boolean()) }), {}, 'n', false],
  [
    'one that holds',
    z3.object({ x: z3.preprocess((x) => x === 'y', z3.boolean()) }),
    { x: false },
    'y',
    true,
  ],
  [
    'dropping what is empty',
    z.preprocess(withoutEmpty, z.object({ x: z.boolean().default(false) })),
    {},
    '',
    false,
  ],
  [
    'a default of 0',
    z.object({ x: z.preprocess((x) => x || undefined, z.coerce.number().default(0)) }),
    {},
    '',
    0,
  ],
  ['a negation', z.object({ x: z.preprocess((x) => !x, z.boolean()) }), {}, 'false', true],
  ['Boolean', z.object({ x: z.unknown().transform(Boolean) }), {}, 'false', false],
  [
    'toBoolean',
    toStandardJsonSchema(v.object({ x: v.pipe(v.unknown(), v.toBoolean()) })),
    {},
    'false',
    false,
  ],
  [
    'a comparison that moves its key',
    z.preprocess((all) => ({ on: all.x === 'true' }), z.object({ on: z.boolean() })),
    { x: false },
    'true',
    true,
  ],
]) {
  test(`${title} reads "${text}" in silence`, (t) => {
    const { values, warnings } = loadIn(t, { schema, defaults, env: { SHOP_X: text } })
    t.deepEqual([Object.values(values), warnings], [[value], []])
  })
}

test('a random default does not hide that a value was swallowed', (t) => {
  const schema = z3
    .object({ x: z3.coerce.boolean(), id: z3.number().default(Math.random) })
    .transform(Object.values)
  t.is(valuesIn(t, { schema, env: { SHOP_X: 'false' } })[0], false)
})

test('broken JSON is no list of one item, also where its key is moved', (t) => {
  const schema = v.pipe(v.object({ x: v.record(v.string(), v.unknown()) }), v.transform(moved))
  t.regex(problemsIn(t, { schema, env: { SHOP_X: '{"id":' } })[0], /^SHOP_X: x: /)
})

test("a misspelled secret in one of the app's subfolders is refused", (t) => {
  const schema = z.strictObject({ db: z.strictObject({ password: z.string().optional() }).optional() })
  t.deepEqual(
    problemsIn(t, { schema, sources: [fromSecretsDir('s')], files: { 'project/s/db/pasword': 'x' } }),
    ['s/db/pasword: unknown key "db.pasword"; did you mean "db.password"?'],
  )
})

test('a function that hands false on as text to a coercion gives an error', (t) => {
  const schema = z.preprocess(({ x }) => ({ x: x.trim() }), z.object({ x: z.coerce.boolean() }))
  t.deepEqual(problemsIn(t, { schema, env: { SHOP_X: 'false' } }), [
    'SHOP_X: x: the schema coerces it to a boolean that it does not spell, got "false"',
  ])
})

test("YAML's empty key does not become 0 in silence", (t) => {
  const setup = { schema: z.object({ x: z.coerce.number() }), files: { 'project/.shoprc.yaml': 'x:' } }
  t.regex(warningsIn(t, setup).join(), /^\.shoprc\.yaml:1: x: the schema coerces it to a number/)
})

test('a password that opens with digits and a comma is one item, and is masked', (t) => {
  const config = loadIn(t, { defaults: { x: [''] }, env: { SHOP_X: 'redis://me:7,Kq9x@cache:6379' } })
  t.deepEqual(
    [config.values.x, config.toJSON().x],
    [['redis://me:7,Kq9x@cache:6379'], ['redis://me:[secret]@cache:6379']],
  )
})
