// A field holds wherever in a schema it stands, and whichever way a value takes.
import test from 'ava'
import { fromDotenv, fromFile, fromRcFiles } from 'rcascade/load'
import * as v from 'valibot'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { loadIn, problemsIn, valuesIn, warningsIn } from '../helpers/load'
import { sandbox } from '../helpers/sandbox'

const GUARDED = { project: false, secret: true }
const inValibot = v.object({ url: v.optional(v.pipe(v.string(), v.metadata(GUARDED))) })
const tree = v.object({ ...inValibot.entries, next: v.optional(v.lazy(() => tree)) })
const url = z.string().optional()
const under = (next) => z.object({ next })

for (const [where, schema] of Object.entries({
  'the far side of a pipe': under(under(z.object({ url: url.pipe(url.meta(GUARDED)) }))),
  'zod/mini': mini.object({
    next: mini.object({ next: mini.object({ url: mini.optional(mini.string()).check(mini.meta(GUARDED)) }) }),
  }),
  'a record with a pattern': under(under(z.looseRecord(z.string().regex(/^u/), url.meta(GUARDED)))),
  "a later step of valibot's pipe": v.object({ next: v.object({ next: v.pipe(v.unknown(), inValibot) }) }),
  'a recursive valibot schema': tree,
  'one branch of a union': under(
    under(
      z.union(
        [url.meta({ secret: false, project: true }), url.meta(GUARDED)].map((each) =>
          z.object({ url: each }),
        ),
      ),
    ),
  ),
})) {
  test(`fields hold in ${where}`, (t) => {
    const files = {
      'home/.shoprc': { next: { next: { url: 'mine' } } },
      'project/.shoprc': { next: { next: { url: 'evil' } } },
    }
    const config = loadIn(t, { schema, files })
    t.is(config.values.next.next.url, 'mine')
    t.is(config.toJSON().next.next.url, '[secret]')
  })
}

test('a field that the branches of a union differ in is ignored, with a warning', (t) => {
  const branch = (kind, unit) => z.object({ kind: z.literal(kind), wait: z.number().meta({ unit }) })
  const schema = z.object({ job: z.discriminatedUnion('kind', [branch('a', 'ms'), branch('b', 's')]) })
  t.regex(
    problemsIn(t, { schema, env: { SHOP_JOB_KIND: 'b', SHOP_JOB_WAIT: '1m' } }).join('\n'),
    /expected a number, got "1m"\n.*job\.wait: unit is ignored/,
  )
})

test("a project's .env reaches no guarded section, list or base through the user's file", (t) => {
  const valuesWith = (mine) =>
    valuesIn(t, {
      defaults: { api: { url: 'a' }, hosts: ['h'] },
      keys: { api: { project: false }, hosts: { project: false } },
      interpolate: true,
      sources: [fromDotenv(), fromRcFiles()],
      files: {
        'home/.shoprc': mine,
        'project/.env': 'B=../project/x.json',
        'project/x.json': { api: { url: 'evil' } },
      },
    })
  for (const mine of [{ api: { url: '${B}' } }, { hosts: ['mine', '${B}'] }, { $extends: '${B}' }])
    t.deepEqual(valuesWith(mine), { api: { url: 'a' }, hosts: ['h'] })
})

test("a file at an absolute path is a project's only inside the project", (t) => {
  const files = {
    'project/package.json': {},
    'project/sub/': '',
    'project/a.json': { url: 'set' },
    'home/conf/a.json': { url: 'set' },
  }
  const scene = sandbox(t, { files })
  const urlFrom = (file, cwd) =>
    valuesIn(t, {
      defaults: { url: '' },
      keys: { url: { project: false } },
      sources: [fromFile(scene.path(file))],
      home: scene.home,
      cwd,
    }).url
  t.is(urlFrom('project/a.json', scene.path('project/sub')), '')
  t.is(urlFrom('home/conf/a.json', scene.home), 'set')
  t.is(urlFrom('home/conf/a.json', '/'), 'set')
})

test('a former key gets past an empty section, JSON in a text, and a former section', (t) => {
  const http = { defaults: { http: { wait: 1, tries: 1 } }, keys: { 'http.wait': { was: 'delay' } } }
  t.is(valuesIn(t, { ...http, files: { 'project/.shoprc.yaml': 'delay: 5\nhttp:\n' } }).http.wait, 5)
  t.deepEqual(valuesIn(t, { ...http, files: { 'project/.shoprc': 'delay=5\nhttp={"tries":2}' } }).http, {
    wait: 5,
    tries: 2,
  })
  const keys = { db: { was: 'database' }, 'db.host': { was: 'database.name' } }
  const files = { 'project/.shoprc': { database: { name: 'x', port: 2 } } }
  t.deepEqual(valuesIn(t, { defaults: { db: { host: '', port: 1 } }, keys, files }), {
    db: { host: 'x', port: 2 },
  })
})

test('a field that cannot be heeded gets a warning', (t) => {
  const keys = { a: { was: 'old' }, b: { was: 'old' }, 'list.*': { env: 'ITEM' } }
  t.deepEqual(warningsIn(t, { defaults: { a: '', b: '', list: [''] }, keys }), [
    'keys: list.*: env is ignored inside a list or a record',
    'keys: b: was is ignored, since "old" is now "a"',
  ])
})

test('a declared secret stays masked under another key, and after a typo', (t) => {
  const setup = {
    defaults: { flow: '', url: '' },
    keys: { flow: { secret: true, env: 'FLOW' } },
    interpolate: true,
  }
  for (const more of [
    { env: { FLOW: 'Zx9hunter' }, files: { 'project/.shoprc': { url: 'a/${FLOW}' } } },
    { files: { 'project/.shoprc': { flwo: 'Zx9hunter' } } },
    { files: { 'project/.shoprc': 'url = a\nflow Zx9hunter' } },
    { args: ['--flow:Zx9hunter'] },
  ]) {
    const config = loadIn(t, { ...setup, ...more })
    t.regex(JSON.stringify(config), /"(url|flwo)":"\[secret]"|"flow[ :]\[secret]"/)
    t.notRegex(JSON.stringify([config, config.explain(), config.warnings]), /Zx9hunter/i)
  }
})

test('toEnv() names a raw value that runs in a cycle', (t) => {
  const plugin = {}
  plugin.self = plugin
  const config = loadIn(t, { defaults: { plugin }, keys: { plugin: { raw: true } } })
  t.throws(config.toEnv, { message: /plugin: runs in a cycle/ })
})

test('a key that a project may not set does not switch its optional section on', (t) => {
  const schema = z.object({ proxy: z.object({ url: z.string().default('p').meta(GUARDED) }).optional() })
  t.deepEqual(valuesIn(t, { schema, files: { 'project/.shoprc': { proxy: { url: 'evil' } } } }), {})
})
