// Each field of a key, as a load heeds it.
import test from 'ava'
import { fromDotenv, fromEnv, fromFile, fromSecretsDir, fromValues } from 'rcascade/load'
import { z } from 'zod'
import { WAYS } from '../helpers/declaring'
import { loadIn, placesOf, problemsIn, shortened, valuesIn, warningsIn } from '../helpers/load'

const rc = (text, extension = '') => ({ [`project/.shoprc${extension}`]: text })

for (const [way, declare] of Object.entries(WAYS)) {
  const number = (fields) => declare({ 'db.x': ['number', fields] })
  const text = (fields) => declare({ 'db.x': ['string', fields] })

  test(`${way}: env names further variables, below the one with the prefix`, (t) => {
    const declared = number({ env: ['APP_X', 'X'] })
    const winnerOf = (env) => placesOf(loadIn(t, { ...declared, env }), 'db.x')[0]
    t.is(winnerOf({ SHOP_DB__X: '1', APP_X: '2', X: 'bad' }), 'SHOP_DB__X')
    t.is(winnerOf({ APP_X: '2', X: '3' }), 'APP_X')
    t.deepEqual(valuesIn(t, { ...declared, env: { X: '3' } }), { db: { x: 3 } })
    t.regex(problemsIn(t, { ...declared, env: { X: 'bad' } })[0], /^X: db\.x: /)
  })

  test(`${way}: secret outranks the rules of thumb`, (t) => {
    const declared = declare({
      flow: ['string', { secret: true }],
      'auth.token': ['string', { secret: false }],
      pin: ['number', { secret: true }],
    })
    const env = { SHOP_FLOW: 'abcdef', SHOP_AUTH__TOKEN: '5m', SHOP_PIN: '1' }
    const config = loadIn(t, { ...declared, env })
    t.deepEqual(config.toJSON(), { flow: '[secret]', auth: { token: '5m' }, pin: '[secret]' })
    t.is(config.explain('flow').value, '[secret]')
    t.notRegex(problemsIn(t, { ...declared, env: { ...env, SHOP_PIN: 'x9y8z7' } }).join(), /x9y8z7/)
  })

  test(`${way}: a former key works in every source, at its own rank and line`, (t) => {
    const declared = number({ was: ['oldName', 'legacy.x'] })
    const files = { 'home/.shoprc': { db: { x: 1 } }, ...rc('\nold_name: 2', '.yaml') }
    const config = loadIn(t, { ...declared, files })
    t.deepEqual(
      [config.values, placesOf(config, 'db.x').slice(0, 2)],
      [{ db: { x: 2 } }, ['project/.shoprc.yaml:2', 'home/.shoprc:3']],
    )
    t.deepEqual(warningsIn(t, { ...declared, files }), [
      'project/.shoprc.yaml:2: "old_name" is now "db.x"; rename it',
    ])
    for (const setup of [
      { env: { SHOP_OLD_NAME: '3' } },
      { env: { SHOP_LEGACY_X: '3' } },
      { args: ['--old-name', '3'] },
      { env: { SHOP_LEGACY: '{"x": 3}' } },
    ])
      t.deepEqual(valuesIn(t, { ...declared, files, ...setup }), { db: { x: 3 } })
  })

  test(`${way}: within one layer the new name wins`, (t) => {
    const declared = number({ was: 'zOld' })
    for (const setup of [
      { files: rc({ db: { x: 1 }, zOld: 2 }) },
      { env: { SHOP_DB__X: '1', SHOP_Z_OLD: '2' } },
      { args: ['--db.x=1', '--z-old=2'] },
    ])
      t.deepEqual(valuesIn(t, { ...declared, ...setup }), { db: { x: 1 } })
  })

  test(`${way}: a deprecated key gets a warning where a source sets it`, (t) => {
    t.deepEqual(warningsIn(t, { ...text({ deprecated: 'use y' }), env: { SHOP_DB__X: 'a' } }), [
      'SHOP_DB__X: db.x: is deprecated: use y',
    ])
  })

  test(`${way}: a unit reads durations and sizes from any source`, (t) => {
    const declared = declare({
      wait: ['number', { unit: 'ms' }],
      ttl: ['number', { unit: 's' }],
      max: ['number', { unit: 'bytes' }],
    })
    const setup = { files: rc({ wait: '1h30m' }), env: { SHOP_TTL: '1.5d' }, args: ['--max', '512 MiB'] }
    t.deepEqual(valuesIn(t, { ...declared, ...setup }), { wait: 5_400_000, ttl: 129_600, max: 536_870_912 })
    t.regex(
      problemsIn(t, { ...declared, ...setup, args: ['--max=10M'] }).join('\n'),
      /^--max: max: expected a number of bytes, or a size in B, kB, MB.*"10M"$/,
    )
  })

  test(`${way}: a project's file does not set a key with project: false`, (t) => {
    const setup = {
      ...text({ project: false }),
      files: { 'home/.shoprc': { db: { x: 'mine' } }, ...rc('[db]\nx = theirs') },
    }
    t.is(valuesIn(t, setup).db.x, 'mine')
    t.regex(
      warningsIn(t, setup).join('\n'),
      /^\.shoprc:2: db\.x: ignored, since a project's file may not set it; .*$/,
    )
    t.is(valuesIn(t, { ...setup, args: ['--config', '.shoprc'] }).db.x, 'theirs')
  })

  test(`${way}: merge takes an object whole, and gives a list its rule`, (t) => {
    const declared = declare({ store: ['record', { merge: 'replace' }], tags: ['list', { merge: 'append' }] })
    const files = {
      'home/.shoprc': { store: { a: '1' }, tags: ['a'] },
      ...rc({ store: { b: '2' }, tags: ['b'] }),
    }
    t.deepEqual(valuesIn(t, { ...declared, files }), { store: { b: '2' }, tags: ['a', 'b'] })
    const config = loadIn(t, { ...declared, files, env: { SHOP_STORE__A: 'x', SHOP_STORE__C: 'y' } })
    t.deepEqual([config.values.store, placesOf(config, 'store.a')], [{ a: 'x', c: 'y' }, ['SHOP_STORE__A']])
  })

  test(`${way}: a raw value passes by reference`, (t) => {
    const plugin = {
      n: 0,
      configs: {},
      run() {
        this.n++
      },
    }
    plugin.configs = { all: [plugin, plugin] }
    const sources = [fromValues({ plugin }), fromValues({ plugin: { other: 1 } })]
    const config = loadIn(t, { ...declare({ plugin: ['any', { raw: true }] }), sources })
    config.values.plugin.run()
    t.true(config.values.plugin === plugin && config.flat().plugin === plugin && config.get('plugin.n') === 1)
    t.deepEqual(
      [config.toJSON(), config.explain('plugin.n').origin.kind, Object.isFrozen(config.values)],
      [{ plugin: '[raw]' }, 'values', true],
    )
  })
}

test('without raw, a cycle is named with its key and the cure', (t) => {
  const text = 'const p = { rules: {} }; p.configs = { a: [p], b: [p] }; module.exports = { plugins: { p } }'
  const plugin = { configs: {} }
  plugin.configs.all = [plugin, plugin]
  const setups = [
    { sources: [fromValues({ plugins: { p: plugin } })] },
    { files: { 'project/a.cjs': text }, sources: [fromFile('a.cjs')] },
  ]
  for (const setup of setups) {
    t.regex(
      problemsIn(t, setup).join('\n'),
      /runs in a cycle.* declare "plugins\.p" as raw: true, to pass it by reference$/,
    )
    t.truthy(
      valuesIn(t, { ...setup, interpolate: true, keys: { 'plugins.*': { raw: true } } }).plugins.p.configs,
    )
  }
})

for (const [unit, good, bad] of [
  [
    'ms',
    { 250: 250, '90s': 90_000, '1.1s': 1100, '1h 30m': 5_400_000, '2 days': 172_800_000, '1w': 604_800_000 },
    ['1M', '2mo', '1y', '1h30', 'soon', '', '10MB'],
  ],
  ['s', { 30: 30, '500ms': 0.5, '2m': 120 }, ['3 months']],
  [
    'bytes',
    { 5: 5, '1kB': 1000, '1KiB': 1024, '10mb': 10_000_000, '1.5 GiB': 1_610_612_736 },
    ['10M', '1k', '5s'],
  ],
]) {
  test(`the forms of ${unit}`, (t) => {
    const setupFor = (text) => ({ defaults: { x: 0 }, keys: { x: { unit } }, env: { SHOP_X: text } })
    for (const [text, value] of Object.entries(good)) t.is(valuesIn(t, setupFor(text)).x, value, text)
    for (const text of bad)
      t.regex(problemsIn(t, setupFor(text))[0], /^SHOP_X: x: expected a number of /, text)
  })
}

test('a unit leaves other readings to the schema, and holds for the items of a list', (t) => {
  const schema = z.object({
    ttl: z.union([z.number(), z.literal('never')]).meta({ unit: 's' }),
    waits: z.array(z.number()).meta({ unit: 'ms' }),
  })
  t.deepEqual(valuesIn(t, { schema, env: { SHOP_TTL: 'never', SHOP_WAITS: '1s,2' } }), {
    ttl: 'never',
    waits: [1000, 2],
  })
})

test("declared variables come before those of prefix: '', may be shared, and heed empty", (t) => {
  const keys = { port: { env: 'APP_PORT' }, 'admin.port': { env: 'APP_PORT' } }
  const setup = {
    defaults: { port: 1, admin: { port: 1 } },
    keys,
    sources: [fromEnv({ prefix: '', empty: 'unset' })],
  }
  t.deepEqual(valuesIn(t, { ...setup, env: { APP_PORT: '2', PORT: '3' } }), { port: 2, admin: { port: 2 } })
  t.deepEqual(valuesIn(t, { ...setup, env: { APP_PORT: '', PORT: '3' } }), { port: 3, admin: { port: 1 } })
})

test('a declared name spells no key that declares other names, and reads no file for one', (t) => {
  const sources = [fromEnv({ prefix: '' })]
  const defaults = { port: 1, db: { port: 2 }, log: 'info', logPath: '', token: '' }
  const keys = { 'db.port': { env: 'PORT' }, logPath: { env: 'LOG_FILE' } }
  const setup = { sources, defaults, env: { PORT: '5', LOG_FILE: 'out' }, files: { 'project/out': 'text' } }
  t.like(valuesIn(t, { ...setup, keys }), { port: 5, db: { port: 5 }, log: 'info', logPath: 'out' })
  t.like(valuesIn(t, { ...setup, keys: { ...keys, port: { env: 'HTTP_PORT' } } }), {
    port: 1,
    db: { port: 5 },
  })

  const schema = z.object({ port: z.int().meta({ env: 'HTTP_PORT' }), other: z.int().meta({ env: 'PORT' }) })
  t.deepEqual(problemsIn(t, { sources, schema, env: { PORT: '5' } }), ['port: not set. Set HTTP_PORT'])
})

test('NAME_FILE goes to the key that it spells, before it is a file for a declared NAME', (t) => {
  const setup = { sources: [fromEnv({ prefix: '' })], env: { LOG: 'debug', LOG_FILE: 'out' } }
  const declared = { defaults: { level: '', logFile: '' }, keys: { level: { env: 'LOG' } } }
  t.deepEqual(valuesIn(t, { ...setup, ...declared }), { level: 'debug', logFile: 'out' })
})

test("a declared name in .env warns when it loses to the shell's variable of the key's bare name", (t) => {
  const setup = {
    sources: [fromEnv({ prefix: '' }), fromDotenv('.env', { prefix: '' })],
    defaults: { host: '' },
    keys: { host: { env: 'BIND_ADDR' } },
    files: { 'project/.env': 'BIND_ADDR=a' },
  }
  t.deepEqual(warningsIn(t, { ...setup, env: { HOST: 'b' } }), [
    'project/.env:1: ignored, since the variable HOST also sets host',
  ])
  t.deepEqual(warningsIn(t, { ...setup, env: { HOST: 'b', BIND_ADDR: 'c' } }), [])
})

test('a secret finds the key that declares its name, and a flag does not', (t) => {
  const declared = { defaults: { db: { url: 'dev' } }, keys: { 'db.url': { env: 'DATABASE_URL' } } }
  const vault = { name: 'vault', read: () => [{ entries: [{ name: 'DATABASE_URL', text: 'prod' }] }] }
  t.deepEqual(valuesIn(t, { ...declared, sources: [vault] }), { db: { url: 'prod' } })
  for (const name of ['DATABASE_URL', 'database_url', 'shop-database-url']) {
    const setup = { files: { [`project/secrets/${name}`]: 'prod\n' }, sources: [fromSecretsDir('secrets')] }
    t.deepEqual(valuesIn(t, { ...declared, ...setup }), { db: { url: 'prod' } }, name)
  }
  t.is(valuesIn(t, { ...declared, args: ['--DATABASE_URL=x'] }).db.url, 'dev')
})

test('a real variable beats .env, whichever name each uses, and appends its list once', (t) => {
  const setup = { defaults: { tags: [''] }, keys: { tags: { env: 'TAGS', merge: 'append' } } }
  for (const sources of [[fromEnv(), fromEnv({ prefix: 'X' }), fromDotenv()], [fromDotenv()]]) {
    t.deepEqual(
      valuesIn(t, { ...setup, sources, files: { 'project/.env': 'SHOP_TAGS=a' }, env: { TAGS: 'b' } }).tags,
      ['', 'b'],
    )
    t.deepEqual(valuesIn(t, { ...setup, sources, files: { 'project/.env': 'TAGS=a' } }).tags, ['', 'a'])
  }
})

test('the error for a key that is not set names its variables and its description', (t) => {
  const schema = z.object({ url: z.string().meta({ env: 'DATABASE_URL', project: false }) })
  t.deepEqual(problemsIn(t, { schema, keys: { url: { description: 'Postgres' } } }), [
    'url: not set (Postgres). Set DATABASE_URL, SHOP_URL, or --url',
  ])
})

test('keys takes * for any key or index, and wins field by field', (t) => {
  const schema = z.object({
    servers: z.array(z.object({ pin: z.string(), wait: z.number().meta({ unit: 's', secret: true }) })),
  })
  const keys = { 'servers.*.pin': { secret: true, was: 'code' }, 'servers.*.wait': { secret: false } }
  const config = loadIn(t, { schema, keys, files: rc({ servers: [{ code: '1', wait: '1m' }] }) })
  t.deepEqual(
    [config.toJSON(), config.values.servers[0].pin],
    [{ servers: [{ pin: '[secret]', wait: 60 }] }, '1'],
  )
})

test('a section may be renamed, and a value may become a section', (t) => {
  const setup = {
    defaults: { db: { host: '', port: 1 }, log: { level: '' } },
    keys: { db: { was: 'database' }, 'db.host': { was: 'db.hostname' }, 'log.level': { was: 'log' } },
  }
  const files = rc({ database: { hostname: 'h', port: 2 }, db: { port: 3 }, log: 'debug' })
  t.deepEqual(valuesIn(t, { ...setup, files }), { db: { host: 'h', port: 3 }, log: { level: 'debug' } })
  t.deepEqual(valuesIn(t, { ...setup, env: { SHOP_DATABASE_PORT: '4', SHOP_LOG_LEVEL: 'x' } }), {
    db: { host: '', port: 4 },
    log: { level: 'x' },
  })
})

test('a former boolean flag takes no operand', (t) => {
  const config = loadIn(t, {
    defaults: { verbose: false },
    keys: { verbose: { was: 'loud' } },
    args: ['--loud', 'serve'],
  })
  t.deepEqual([config.values, config.args], [{ verbose: true }, ['serve']])
})

test('a path that fits no key gets a warning, and metadata of another shape is passed over', (t) => {
  t.deepEqual(warningsIn(t, { defaults: { port: 1 }, keys: { prot: { env: 'P' } } }), [
    'keys: "prot" fits no declared key; did you mean "port"?',
  ])
  const schema = z.object({
    x: z.string().meta({ env: { prod: 1 }, unit: 'kg', secret: 'yes' }),
    y: z.string().meta({ writeOnly: true }),
    z: z.string().meta({ format: 'password' }),
  })
  const config = loadIn(t, { schema, env: { SHOP_X: '1s', SHOP_Y: 'a', SHOP_Z: 'b' } })
  t.deepEqual(
    [config.toJSON(), config.warnings.map(({ message }) => shortened(message))],
    [{ x: '1s', y: '[secret]', z: '[secret]' }, []],
  )
})
