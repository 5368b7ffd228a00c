import test from 'ava'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { typeErrors } from '../helpers/typescript'

test('the public types accept and refuse what the files in this folder say', (t) => {
  const files = readdirSync(__dirname).filter((name) => /\.[cm]ts$/.test(name))
  t.true(files.length > 0)
  for (const exactOptionalPropertyTypes of [false, true])
    t.deepEqual(
      typeErrors(
        files.map((name) => join(__dirname, name)),
        { exactOptionalPropertyTypes },
      ),
      [],
    )
})
