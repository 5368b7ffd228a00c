// A load takes data that needs no conversion as it is. Nothing of that may show.
import test from 'ava'
import fc from 'fast-check'
import assert from 'node:assert/strict'
import { fromFile, fromRcFiles, fromValues, load } from 'rcascade/load'
import { valuesIn } from '../helpers/load'
import { sandbox } from '../helpers/sandbox'

const key = fc.constantFrom('a', 'b', 'A', 'port', 'prot', '0')
const scalar = fc.constantFrom('x', '1', 'true', 1, 2 ** 60, true, null)
const treeOf = (value) => fc.dictionary(key, value, { maxKeys: 3, noNullPrototype: true })
const { value } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 4 }, scalar, treeOf(tie('value')), fc.array(tie('value'), { maxLength: 2 })),
}))

function outcomeOf(options) {
  try {
    const { values, warnings } = load('shop', { ...options, onWarning: () => undefined })
    const isFrozen = (each) =>
      Object(each) !== each || (Object.isFrozen(each) && Object.values(each).every(isFrozen))
    assert.ok(isFrozen(values))
    return { values, warnings }
  } catch (error) {
    return error.problems ?? assert.fail(error)
  }
}

test('the result is the same as when each value is looked at', (t) => {
  const scene = sandbox(t)
  // A layer that decides on secrets by their path is never taken as it is.
  const closely = (source) => ({
    name: 'closely',
    read: (context) => source.read(context).map((layer) => ({ ...layer, secret: () => false })),
  })
  const rules = fc.constantFrom('replace', 'append', 'by-index')
  const property = fc.property(
    treeOf(value),
    treeOf(value),
    treeOf(value),
    rules,
    (defaults, low, high, arrays) => {
      scene.write({ 'project/x.json': high })
      const sources = [fromFile('x.json'), fromValues(low)]
      const given = structuredClone([defaults, low])
      const options = { ...scene, defaults, arrays }
      assert.deepEqual(
        outcomeOf({ ...options, sources }),
        outcomeOf({ ...options, sources: sources.map(closely) }),
      )
      assert.deepEqual([defaults, low], given)
    },
  )
  t.notThrows(() => fc.assert(property, { seed: 14, numRuns: 3000 }))
})

test("nothing of the program's own is frozen or shared", (t) => {
  const [defaults, own, added] = [{ a: { b: 1 } }, { c: { d: 1 } }, { e: 1 }]
  const adding = {
    name: 'adding',
    read: (context) =>
      fromRcFiles()
        .read(context)
        .map((layer) => ({ ...layer, data: { ...layer.data, added } })),
  }
  const values = valuesIn(t, {
    defaults,
    sources: [fromValues(own), adding],
    files: { 'project/.shoprc': '{}' },
  })
  for (const each of [defaults.a, own.c, added]) Object.assign(each, { later: 1 })
  t.deepEqual(values, { a: { b: 1 }, added: { e: 1 }, c: { d: 1 } })
})

test('loads that share a cache do not see what another merged', (t) => {
  const scene = {
    ...sandbox(t, { files: { 'project/.shoprc': { db: { hosts: ['a'] } } } }),
    cache: new Map(),
    arrays: 'append',
  }
  const sources = [fromValues({ db: { hosts: ['b'], port: 1 } }), fromRcFiles()]
  t.deepEqual(load('shop', { ...scene, sources }).values, { db: { hosts: ['a', 'b'], port: 1 } })
  t.deepEqual(load('shop', scene).values, { db: { hosts: ['a'] } })
})
