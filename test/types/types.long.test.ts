import test from 'ava'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { linkPackages, sandbox } from '../helpers/sandbox'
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

test('a misspelled option is named, in a short message', (t) => {
  const scene = sandbox(t, {
    files: {
      'a.mts': `import { load } from 'rcascade/load'; import { z } from 'zod'
        load('shop', { schema: z.object({ port: z.number() }), sorces: [] })
        load('shop', { defaults: { port: 1 }, sorces: [] })`,
    },
  })
  linkPackages(scene.root, 'rcascade', 'zod')
  const errors = typeErrors([scene.path('a.mts')], { skipLibCheck: true })
  t.is(errors.length, 2)
  for (const error of errors)
    t.regex(error, /^[^]{0,200}'sorces' does not exist[^]{0,250}Did you mean to write 'sources'/)
})
