// Random schemas in each library, and data that they accept.
import test from 'ava'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import fc from 'fast-check'
import assert from 'node:assert/strict'
import { fromEnv, fromFile, load } from 'rcascade/load'
import * as v from 'valibot'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'
import { sandbox } from '../helpers/sandbox'
import { counted } from '../helpers/schemas'

const SEEDED = { seed: 2468, numRuns: 500 }
const WORDS = ['*', 'on', 'off', 'auto', '1', 'null', 'true', 'a,b']
const TEXTS = [...WORDS, '', 'x', '0042', '8080', '[1]', '{"a":1}']
const key = fc.constantFrom('port', 'logLevel', 'db', 'mode')

/** A schema as data. */
const { plan } = fc.letrec((tie) => ({
  plan: fc.oneof(
    { maxDepth: 3, depthSize: 'medium', withCrossShrink: true },
    fc.oneof(
      fc.constantFrom('string', 'number', 'boolean').map((kind) => ({ kind })),
      fc
        .uniqueArray(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 3 })
        .map((of) => ({ kind: 'enum', of })),
      fc.constantFrom(false, 1).map((of) => ({ kind: 'literal', of })),
    ),
    fc.record({ kind: fc.constantFrom('array', 'record', 'nullable'), of: tie('plan') }),
    fc.record({
      kind: fc.constantFrom('tuple', 'union'),
      of: fc.array(tie('plan'), { minLength: 2, maxLength: 3 }),
    }),
    fc.record({
      kind: fc.constant('object'),
      of: fc.dictionary(key, tie('plan'), { minKeys: 1, maxKeys: 3 }),
    }),
  ),
}))
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]))

/** Builds a plan's inner plans first, and hands them to the maker of its kind. */
const builder = (makers) =>
  function build({ kind, of }) {
    if (kind === 'object') return makers.object(mapValues(of, build))
    if (kind === 'tuple' || kind === 'union') return makers[kind](of.map(build))
    return makers[kind](of?.kind ? build(of) : of)
  }

const dataOf = builder({
  string: () => fc.constantFrom(...TEXTS),
  number: () => fc.constantFrom(0, 1, -2.5, 8080),
  boolean: () => fc.boolean(),
  enum: (words) => fc.constantFrom(...words),
  literal: fc.constant,
  array: (item) => fc.array(item, { maxLength: 2 }),
  record: (item) => fc.dictionary(fc.constantFrom('a', 'eu'), item, { noNullPrototype: true }),
  nullable: (inner) => fc.option(inner),
  tuple: (items) => fc.tuple(...items),
  union: (branches) => fc.oneof(...branches),
  object: (entries) => fc.record(entries, { noNullPrototype: true }),
})

const zodOf = (zod) => builder({ ...zod, record: (item) => zod.record(zod.string(), item) })
const valibotOf = builder({ ...v, enum: v.picklist, record: (item) => v.record(v.string(), item) })
const LIBRARIES = {
  zod: zodOf(z),
  'zod 3': zodOf(z3),
  valibot: valibotOf,
  'valibot with JSON Schema': (each) => toStandardJsonSchema(valibotOf(each)),
  arktype: builder({
    ...Object.fromEntries(['string', 'number', 'boolean'].map((kind) => [kind, () => type(kind)])),
    enum: (words) => type.enumerated(...words),
    literal: type.unit,
    array: (item) => item.array(),
    record: (item) => type({ '[string]': item }),
    nullable: (inner) => inner.or('null'),
    tuple: (items) => type(items),
    union: (branches) => branches.reduce((all, branch) => all.or(branch)),
    // Otherwise any branch of a union takes another's keys, as text.
    object: (entries) => type({ ...entries, '+': 'reject' }),
  }),
}

const cases = fc
  .dictionary(key, plan, { minKeys: 1, maxKeys: 3 })
  .map((of) => ({ kind: 'object', of }))
  .chain((each) => fc.tuple(fc.constant(each), dataOf(each)))

const isTree = (value) => value?.constructor === Object && Object.keys(value).length > 0
const leavesOf = (value, path = []) =>
  isTree(value)
    ? Object.entries(value).flatMap(([name, child]) => leavesOf(child, [...path, name]))
    : [[path, value]]
const variableOf = (path) => `SHOP_${path.join('__').replace(/[A-Z]/g, '_$&').toUpperCase()}`
const spell = (value) => (typeof value === 'string' ? value : JSON.stringify(value))

/** All that a value could also be taken for, once it is spelled as text. It errs towards too many. */
function lookalikesOf(value) {
  const text = spell(value)
  const all = [text, text ? text.split(',') : [], { on: true, off: false, 1: true, 0: false }[text]]
  if (/^[-\d.]+$/.test(text)) all.push(Number(text))
  if (/^(true|null|\[|\{)/.test(text)) all.push(JSON.parse(text))
  return all.filter((other) => other !== undefined && JSON.stringify(other) !== JSON.stringify(value))
}

/** The kinds of value that a plan has at a path, in any branch. */
function kindsAt({ kind, of }, path) {
  if (kind === 'union') return of.flatMap((branch) => kindsAt(branch, path))
  if (kind === 'nullable') return [...(path.length ? [] : ['null']), ...kindsAt(of, path)]
  if (path.length === 0) {
    if (kind === 'enum') return of.map((word) => `word ${word}`)
    return [{ literal: typeof of, tuple: 'array', record: 'object' }[kind] ?? kind]
  }
  const inner = kind === 'record' ? of : kind === 'object' && of[path[0]]
  return inner ? kindsAt(inner, path.slice(1)) : []
}

function hasOneReading(each, path, value) {
  const kinds = kindsAt(each, path)
  const kindOf = (other) => (other === null ? 'null' : Array.isArray(other) ? 'array' : typeof other)
  return !lookalikesOf(value).some((other) =>
    kindOf(other) === kindOf(value)
      ? false
      : kinds.includes(kindOf(other)) || kinds.includes(`word ${other}`),
  )
}

for (const [library, schemaOf] of Object.entries(LIBRARIES)) {
  const aloneOf = (schema, data) => schema['~standard'].validate(structuredClone(data)).value

  test(`${library}: accepted data comes out as the schema alone gives it, in one call`, (t) => {
    const scene = sandbox(t)
    const property = fc.property(cases, ([each, data]) => {
      const schema = counted(schemaOf(each))
      const expected = aloneOf(schemaOf(each), data)
      scene.write({ 'project/data.json': data })
      assert.deepEqual(
        load('shop', { ...scene, schema, sources: [fromFile('data.json')], unknownKeys: 'allow' }).values,
        expected,
      )
      assert.deepEqual(
        load('shop', { ...scene, schema, sources: [], defaults: data, unknownKeys: 'allow' }).values,
        expected,
      )
      assert.equal(schema.calls, 2)
    })
    t.notThrows(() => fc.assert(property, SEEDED))
  })

  test(`${library}: and so it does as variables, where each spelling has one reading`, (t) => {
    let compared = 0
    const property = fc.property(cases, ([each, data]) => {
      const leaves = leavesOf(data)
      if (!leaves.every(([path, value]) => hasOneReading(each, path, value))) return
      const schema = schemaOf(each)
      const env = Object.fromEntries(leaves.map(([path, value]) => [variableOf(path), spell(value)]))
      compared++
      assert.deepEqual(
        load('shop', { schema, env, sources: [fromEnv()], unknownKeys: 'allow' }).values,
        aloneOf(schema, data),
      )
    })
    fc.assert(property, SEEDED)
    t.true(compared > SEEDED.numRuns / 3, `${compared} compared`)
  })
}
