import { isField } from '../keys/fields'
import type { LoadOptions } from './options'

/** A misspelled rule would otherwise act as the default one. */
export function checkOptions(
  name: unknown,
  { arrays = {}, unknownKeys = 'suggest', schema, sources, cache, keys = {}, extendsKey }: LoadOptions,
): void {
  const expect = (holds: unknown, what: string): void => {
    if (!holds) throw new TypeError(`load(): ${what}`)
  }
  const rules = typeof arrays === 'string' ? [arrays] : Object.values(arrays)
  expect(typeof name === 'string', 'the name must be a string')
  expect(
    rules.every((rule) => ['replace', 'append', 'by-index'].includes(rule)),
    "a rule in arrays is 'replace', 'append' or 'by-index'",
  )
  expect(['suggest', 'error', 'allow'].includes(unknownKeys), "unknownKeys is 'suggest', 'error' or 'allow'")
  for (const [path, fields = {}] of Object.entries(keys)) {
    expect(Object(fields) === fields, `keys: "${path}" takes an object of fields`)
    for (const [field, value] of Object.entries(fields))
      expect(
        value === undefined || isField(field, value),
        `keys: "${path}" has no field ${field}, or not with such a value`,
      )
  }
  expect(
    extendsKey === undefined || (typeof extendsKey === 'string' && extendsKey),
    'extendsKey is the name of a key',
  )
  expect(!cache || typeof cache.has === 'function', 'cache is a Map')
  expect(!schema || schema['~standard'], 'schema must be a Standard Schema, such as one of zod or valibot')
  expect(
    !sources || sources.every((source) => source?.read),
    'each source has a read(); write fromEnv(), not fromEnv',
  )
}
