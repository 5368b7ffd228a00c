// Each field of a key, as set, describe and the command heed it.
import test from 'ava'
import fc from 'fast-check'
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { join } from 'node:path'
import { fromArgs, fromDotenv, fromEnv, load } from 'rcascade/load'
import { describe } from 'rcascade/manage'
import { getLanguageService, TextDocument } from 'vscode-json-languageservice'
import { z } from 'zod'
import { WAYS } from '../helpers/declaring'
import { problemsIn } from '../helpers/load'
import { checkout, runNode, sandbox } from '../helpers/sandbox'
import { writingScene } from '../helpers/write'

const KEYS = {
  wait: ['number', { unit: 'ms', was: 'old.delay', env: 'WAIT', description: 'How long' }],
  url: ['string', { project: false, deprecated: 'use host' }],
  flow: ['string', { secret: true }],
}
const described = (options, format) => describe('shop', { isolated: true, ...options }, format)

for (const [way, declare] of Object.entries(WAYS)) {
  test(`${way}: set writes a unit as typed, and removes the former key`, async (t) => {
    const files = { 'home/.shoprc.yaml': 'old:\n  delay: 5\n  other: 1\n' }
    const { set, unset, text, refusal } = writingScene(t, { ...declare(KEYS), files })
    await set('wait', '90s')
    t.is(text('home/.shoprc.yaml'), 'old:\n  other: 1\nwait: "90s"\n')
    await set('old.delay', '250')
    t.is(text('home/.shoprc.yaml'), 'old:\n  other: 1\nwait: 250\n')
    t.regex(await refusal(set('wait', '1y')), /^wait: expected a number of milliseconds/)
    await unset('wait')
    t.is(text('home/.shoprc.yaml'), 'old:\n  other: 1\n')
  })

  test(`${way}: set refuses a project's file for a key with project: false, and warns of a deprecated one`, async (t) => {
    const { set, text, refusal, warnings } = writingScene(t, declare(KEYS))
    t.regex(
      await refusal(set('url', 'x', { scope: 'project' })),
      /^url: not written, since a project's file may not set it/,
    )
    t.is(text('project/.shoprc'), undefined)
    await set('url', 'x')
    t.regex(warnings.join('\n'), /url: is deprecated: use host$/)
  })
}

test('unset removes a former key, and set edits a declared variable in .env', async (t) => {
  const files = { 'project/.env': 'SHOP_OLD__DELAY=1\nWAIT=2\n', 'home/.shoprc': '[old]\ndelay = 1\n' }
  const declared = WAYS.zod(KEYS)
  const inEnv = writingScene(t, { ...declared, files, sources: [fromDotenv()], scope: 'project' })
  await inEnv.set('wait', '3s')
  t.is(inEnv.text('project/.env'), 'WAIT=3s\n')
  const atHome = writingScene(t, { ...declared, files })
  t.true((await atHome.unset('wait')).changed)
  t.notRegex(atHome.text('home/.shoprc'), /delay/)
})

test('a former section goes with its last key, and the file keeps its format', async (t) => {
  const files = { 'home/.shoprc': '[old]\ndelay = 5\n' }
  const { set, text } = writingScene(t, { ...WAYS.zod(KEYS), files })
  await set('wait', '2')
  t.is(text('home/.shoprc'), 'wait = 2\n')
})

test('unset of a former key leaves the value under the name of today', async (t) => {
  const files = { 'home/.shoprc': '{ "wait": 7, "old": { "delay": 5 } }' }
  const { unset, text } = writingScene(t, { ...WAYS.zod(KEYS), files })
  await unset('old.delay')
  t.is(text('home/.shoprc'), '{ "wait": 7 }')
})

test('set tells when a higher object takes the place of the one that it wrote', async (t) => {
  const { set } = writingScene(t, {
    defaults: { store: {} },
    keys: { store: { merge: 'replace' } },
    env: { SHOP_STORE__B: '1' },
  })
  t.is((await set('store.a', 'x')).overriddenBy.name, 'SHOP_STORE__B')
})

for (const way of ['zod', 'valibot with JSON Schema', 'arktype', 'keys beside defaults']) {
  test(`${way}: describe shows the fields in all four formats`, (t) => {
    const options = { ...WAYS[way](KEYS), sources: [fromArgs({ alias: { w: 'wait' } }), fromEnv()] }
    const byPath = Object.fromEntries(described(options).map((setting) => [setting.path, setting]))
    t.like(byPath, {
      wait: {
        variable: 'WAIT',
        variables: ['WAIT', 'SHOP_WAIT'],
        aliases: ['-w'],
        unit: 'ms',
        was: ['old.delay'],
        description: 'How long',
      },
      url: { project: false, deprecated: 'use host' },
      flow: { secret: true },
    })
    for (const format of ['help', 'markdown', 'env']) {
      const text = described(options, format).replace(/\s+#?\s*/g, ' ')
      for (const words of [
        'How long',
        'WAIT',
        'SHOP_WAIT',
        'in ms, or as 1m30s',
        'was old.delay',
        'deprecated: use host',
        "not from a project's files",
      ])
        t.true(text.includes(words), `${format}: ${words}`)
    }
    t.regex(described(options, 'help'), /-w, --wait <number>/)
    t.like(JSON.parse(described(options, 'json-schema')).properties, {
      wait: { description: 'How long' },
      url: { deprecated: true, deprecationMessage: 'use host' },
      old: { properties: { delay: { deprecationMessage: 'This is now "wait"' } } },
    })
  })
}

test('the command heeds the fields', (t) => {
  const options = { defaults: { wait: 1, flow: '', url: '' }, keys: WAYS['keys beside defaults'](KEYS).keys }
  const scene = sandbox(t, {
    files: { 'project/o.json': options, 'project/.shoprc': { url: 'x' } },
    env: { WAIT: '2s', SHOP_FLOW: 'abc' },
  })
  const run = (...args) =>
    runNode(scene, [join(checkout, 'dist/bin-rcascade.js'), ...args, '--options', 'o.json'])
  t.deepEqual(JSON.parse(run('print', 'shop', '--json').stdout), { wait: 2000, flow: '[secret]', url: '' })
  t.is(run('get', 'shop', 'old.delay').stdout, '2000\n')
  t.regex(run('explain', 'shop', 'old.delay').stdout, /^wait +2000 +WAIT/)
  t.regex(run('check', 'shop').stderr, /url: ignored, since a project's file/)
  t.is(run('set', 'shop', 'url', 'y', '--project').status, 1)
})

test('describe lists the keys inside lists and records, a pattern, and no secret literal', (t) => {
  const server = z.object({ host: z.string(), port: z.number().default(80) })
  const schema = z.object({
    servers: z.array(server),
    dbs: z.record(z.string(), server),
    skip: z.instanceof(RegExp).default(/^a/i),
    token: z.literal('s3cr3t'),
  })
  t.deepEqual(
    described({ schema }).map(({ path }) => path),
    ['servers', 'servers.*.host', 'servers.*.port', 'dbs', 'dbs.*.host', 'dbs.*.port', 'skip', 'token'],
  )
  for (const format of ['help', 'markdown', 'env', 'json-schema']) {
    t.notRegex(described({ schema }, format), /s3cr3t/)
    t.regex(described({ schema }, format), /\/\^a\/i/)
  }
})

test('an unfilled copy of .env.example does not load', (t) => {
  const options = { schema: z.object({ token: z.string() }), sources: [fromDotenv()] }
  t.regex(
    problemsIn(t, { ...options, files: { 'project/.env': described(options, 'env') } })[0],
    /^token: not set/,
  )
})

test('a generated file is the same on each run and machine', (t) => {
  const textsIn = ({ home, cwd }) => {
    const schema = z.object({
      id: z.string().default(randomUUID),
      at: z.number().default(Date.now),
      dir: z.string().default(join(home, '.cache')),
      run: z.object({ id: z.string(), n: z.number() }).default(() => ({ id: randomUUID(), n: 7 })),
    })
    return ['markdown', 'env', 'json-schema'].map((format) =>
      described({ schema, defaults: { out: [join(cwd, 'out')] }, home, cwd }, format),
    )
  }
  const texts = textsIn(sandbox(t))
  t.deepEqual(textsIn(sandbox(t)), texts)
  t.regex(texts[0], /`run\.n` \| `number` \| `7`/)
})

const { part } = fc.letrec((tie) => ({
  leaf: fc.constantFrom(z.number().default(1), z.number().prefault(2), z.number().optional(), z.number()),
  object: fc
    .dictionary(fc.constantFrom('a', 'b'), tie('part'), { minKeys: 1 })
    .map((shape) => z.object({ ...shape })),
  part: fc.oneof(
    { maxDepth: 3 },
    tie('leaf'),
    fc
      .tuple(tie('object'), fc.constantFrom('', 'optional', 'default', 'prefault'), fc.boolean())
      .map(([object, how, isFilled]) => {
        const filled = ({ shape, def }) =>
          shape
            ? Object.fromEntries(Object.entries(shape).map(([key, inner]) => [key, filled(inner)]))
            : def.innerType
              ? filled(def.innerType)
              : 9
        return how ? object[how](isFilled ? filled(object) : {}) : object
      }),
  ),
}))

test('each default that describe shows is what a load gives, and what it calls required is missed', (t) => {
  const property = fc.property(part, (x) => {
    const options = { schema: z.object({ x }), sources: [], isolated: true }
    const settings = describe('shop', options)
    const required = settings.filter((setting) => setting.required).map(({ path }) => path)
    if (required.length > 0)
      return assert.throws(
        () => load('shop', options),
        ({ problems }) => (assert.deepEqual(problems.map(({ path }) => path).sort(), required.sort()), true),
      )
    const config = load('shop', options)
    for (const { path, default: shown } of settings)
      assert.equal(config.has(path) ? config.get(path) : undefined, shown, path)
  })
  t.notThrows(() => fc.assert(property, { seed: 20, numRuns: 1000 }))
})

const FOR_EDITORS = {
  interpolate: true,
  schema: z.strictObject({
    pair: z.tuple([z.string(), z.number()]),
    port: z.int(),
    mode: z.enum(['a', 'b']),
    code: z.string().regex(/^[a-z]+$/i),
    wait: z.number().meta({ unit: 'ms', was: 'delay' }),
    db: z.strictObject({ ssl: z.boolean(), old: z.string().meta({ deprecationMessage: 'Gone soon' }) }),
  }),
}
const VALID = {
  pair: ['a', 1],
  port: '${PORT}',
  mode: '${MODE:-a}',
  code: 'ABC',
  wait: '30s',
  db: { ssl: '@@SSL' },
}

test("VS Code's JSON service passes a valid file, and marks a bad one", async (t) => {
  const service = getLanguageService({})
  const schema = JSON.parse(described(FOR_EDITORS, 'json-schema'))
  const messagesOf = async (data) => {
    const document = TextDocument.create('file:///a.json', 'json', 1, JSON.stringify(data))
    return (await service.doValidation(document, service.parseJSONDocument(document), {}, schema)).map(
      ({ message }) => message,
    )
  }
  t.deepEqual(await messagesOf(VALID), [])
  t.deepEqual(await messagesOf({ db: { old: '' }, delay: 1 }), ['Gone soon', 'This is now "wait"'])
  t.is((await messagesOf({ port: 'x', wait: true })).length, 2)
})

test('Taplo passes a valid file, and refuses a bad one', (t) => {
  const valid = 'pair = ["a", 1]\nport = "${PORT}"\ncode = "ABC"\nwait = "30s"\ndelay = 1\n[db]\nssl = true\n'
  const scene = sandbox(t, { files: { 'project/s.json': described(FOR_EDITORS, 'json-schema') } })
  const lint = (input) =>
    spawnSync(
      process.execPath,
      [
        join(checkout, 'node_modules/.bin/taplo'),
        'lint',
        '--no-auto-config',
        '--schema',
        `file://${scene.path('project/s.json')}`,
        '-',
      ],
      { input, cwd: scene.cwd, encoding: 'utf8' },
    )
  t.like(lint(valid), { status: 0 })
  t.like(lint('port = "x"\n'), { status: 1 })
})
