// Holds the table of libraries in docs/types.md to their real versions.
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import test from 'ava'
import * as v from 'valibot'
import * as yup from 'yup'
import { z } from 'zod'
import { z as zod41 } from 'zod-4.1'
import * as mini from 'zod/mini'
import { z as zod3 } from 'zod/v3'
import { load, loadAsync } from '../../dist/load'
import { sandbox } from '../helpers/sandbox'

const WITH_JSON_SCHEMA = {
  zod: z.object({ port: z.number() }),
  arktype: type({ port: 'number' }),
  'wrapped valibot': toStandardJsonSchema(v.object({ port: v.number() })),
}
const WITHOUT = {
  'zod 4.1': zod41.object({ port: zod41.number() }),
  'zod 3': zod3.object({ port: zod3.number() }),
  'zod/mini': mini.object({ port: mini.number() }),
  'plain valibot': v.object({ port: v.number() }),
  yup: yup.object({ port: yup.number().required() }),
}

for (const [name, schema] of Object.entries({ ...WITH_JSON_SCHEMA, ...WITHOUT })) {
  test(`${name} offers what the manual says, and gets its number`, async (t) => {
    t.is('jsonSchema' in schema['~standard'], name in WITH_JSON_SCHEMA)
    const { values } = await loadAsync('zshop', { ...sandbox(t, { env: { ZSHOP_PORT: '81' } }), schema })
    t.deepEqual(values, { port: 81 })
  })
}

test('yup needs loadAsync, and load says so', (t) => {
  const scene = sandbox(t, { env: { ZSHOP_PORT: '81' } })
  t.throws(() => load('zshop', { ...scene, schema: WITHOUT.yup }), { message: /loadAsync/ })
})
