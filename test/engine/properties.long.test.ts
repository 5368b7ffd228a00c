import test from 'ava'
import fc from 'fast-check'
import { encode } from 'ini'
import { dump } from 'js-yaml'
import JSON5 from 'json5'
import { inspect } from 'node:util'
import { ConfigError, formats, fromDotenv, fromFile, load } from 'rcascade/load'
import { stringify as toToml } from 'smol-toml'
import * as v from 'valibot'
import { builtInKeys, hostileBytes } from '../helpers/hostile'
import { loadIn } from '../helpers/load'
import { sandbox } from '../helpers/sandbox'

const SEEDED = { seed: 2468, numRuns: 100 }

const text = fc.constantFrom(
  '',
  'x',
  '0042',
  '1.10',
  'true',
  'null',
  'no',
  'a b',
  'a#b;c',
  'a,b',
  '-5',
  '--x',
  'é=€',
  '{"a":1}',
)
const scalar = fc.oneof(text, fc.integer(), fc.constantFrom(0.5, -1e-7), fc.boolean())
const leaf = fc.oneof(
  scalar,
  fc.array(text, { minLength: 1, maxLength: 3 }),
  fc.array(fc.integer(), { minLength: 1, maxLength: 3 }),
)
const treeOf = (depth) =>
  fc.dictionary(
    fc.constantFrom('port', 'logLevel', 'db', 'maxIdleTime', 'v2'),
    depth ? fc.oneof(leaf, treeOf(depth - 1)) : leaf,
    {
      minKeys: 1,
      maxKeys: 4,
      noNullPrototype: true,
    },
  )

const isTree = (value) => typeof value === 'object' && !Array.isArray(value)
const leavesOf = (tree, path = []) =>
  Object.entries(tree).flatMap(([key, value]) =>
    isTree(value) ? leavesOf(value, [...path, key]) : [[[...path, key], value]],
  )

/** Other values of the same types. */
function defaultsFor(value) {
  if (Array.isArray(value)) return Array(4).fill(defaultsFor(value[0]))
  if (isTree(value))
    return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, defaultsFor(child)]))
  return { string: 'default', number: 12345, boolean: !value }[typeof value]
}

const asText = (value) => (Array.isArray(value) ? JSON.stringify(value) : `${value}`)
const words = (key, gap) => key.replace(/[A-Z]/g, `${gap}$&`)
const variableOf = (path, gap) => `SHOP_${path.map((key) => words(key, '_')).join(gap)}`.toUpperCase()
const inFile = (name, write) => (data) => ({ files: { [`project/${name}`]: write(data) } })

const SPELLINGS = {
  ini: inFile('.shoprc', encode),
  JSON: inFile('.shoprc', (data) => JSON.stringify(data, null, 1)),
  JSON5: inFile('.shoprc.json', (data) => JSON5.stringify(data, null, 1)),
  YAML: inFile('.shoprc', dump),
  TOML: inFile('.shoprc.toml', toToml),
  variables: (data) => ({
    env: Object.fromEntries(leavesOf(data).map(([path, value]) => [variableOf(path, '_'), asText(value)])),
  }),
  'variables with indexes': (data) => ({
    env: Object.fromEntries(
      leavesOf(data).flatMap(([path, value]) =>
        Array.isArray(value)
          ? value.map((item, index) => [variableOf([...path, `${index}`], '__'), `${item}`])
          : [[variableOf(path, '__'), `${value}`]],
      ),
    ),
  }),
  flags: (data) => ({
    args: leavesOf(data).map(
      ([path, value]) => `--${words(path.join('.'), '-').toLowerCase()}=${asText(value)}`,
    ),
  }),
}

for (const [name, spell] of Object.entries(SPELLINGS)) {
  test(`one config spelled as ${name} gives the same values`, (t) => {
    const property = fc.property(treeOf(2), (data) => {
      const config = loadIn(t, { ...spell(data), defaults: defaultsFor(data) })
      return t.deepEqual(config.values, data) && t.deepEqual(config.warnings, [])
    })
    fc.assert(property, SEEDED)
  })
}

test('explain agrees with values at every leaf, and names the line that holds the key', (t) => {
  const rule = fc.constantFrom('replace', 'append', 'by-index')
  const property = fc.property(treeOf(2), treeOf(2), treeOf(2), rule, (low, middle, high, arrays) => {
    const texts = {
      'etc/shoprc': encode(low),
      'home/.shoprc': dump(middle),
      'project/.shoprc': JSON.stringify(high, null, 1),
    }
    const config = loadIn(t, { files: texts, arrays })
    const explained = config.explain()
    t.deepEqual(Object.fromEntries(explained.map(({ path, value }) => [path, value])), config.flat())
    for (const { path, origin, overridden } of explained) {
      const holders = Object.entries({ 'project/.shoprc': high, 'home/.shoprc': middle, 'etc/shoprc': low })
        .filter(([, data]) => path.split('.').reduce((node, key) => node?.[key], data) !== undefined)
        .map(([file]) => file)
      const origins = [origin, ...overridden.map((loser) => loser.origin)]
      t.true(origins[0].name.endsWith(holders[0]))
      origins.forEach(({ name, line }) => {
        const file = holders.find((holder) => name.endsWith(holder))
        t.true(texts[file].split('\n')[line - 1].includes(path.split('.').at(-1)))
      })
    }
  })
  fc.assert(property, { ...SEEDED, numRuns: 200 })
})

test('no secret appears in any message or masked view', (t) => {
  const secret = fc
    .tuple(
      fc.constantFrom('', '*', '!', '"', '{', '[', '&', '@', '- '),
      fc.constantFrom('', '#x', ' y', '"', ': z', '\\q', '\n'),
    )
    .map(([before, after]) => `${before}hunter22${after}`)
  const file = (name, write) => (value) => ({ files: { [`project/${name}`]: write(value) } })
  const carrier = fc.constantFrom(
    file('.shoprc', (value) => `[db]\npassword = ${value}`),
    file('.shoprc', (value) => `a = 1\npassword: ${value}`),
    file('.shoprc.json', (value) => `{"db": {"password": ${value}}}`),
    file('.shoprc.json', (value) => `{"db": {"password": "${value}"}}`),
    file('.shoprc.yaml', (value) => `db:\n  password: ${value}`),
    file('.shoprc.toml', (value) => `[db]\npassword = ${value}`),
    file('.shoprc.hjson', (value) => `db: {\npassword: ${value}\n}`),
    file('.shoprc.strict', (value) => `{"db": {"password": ${value}}}`),
    (value) => ({ env: { SHOP_DB_PASSWORD: value, SHOP_DB__PASSWORD: `${value}2` } }),
    (value) => ({ env: { SHOP_DB: JSON.stringify({ password: value }) } }),
    (value) => ({ env: { SHOP_DB__URL: `postgres://me:${value}@db/shop` } }),
    (value) => ({ env: { SHOP_DB__PASSWORD_FILE: value } }),
    (value) => ({ env: { SHOP_DB__URL_FILE: 'secret' }, files: { 'project/secret': value } }),
    (value) => ({ args: [`--db.password=${value}`] }),
    (value) => ({ args: ['--config', `{"db": {"password": "${value}"}}`] }),
  )
  const rules = fc.constantFrom(
    {},
    { defaults: { db: { password: '', url: '' } }, unknownKeys: 'error' },
    { defaults: { db: { password: 1, url: true } } },
    { schema: v.object({ db: v.object({ password: v.optional(v.number()), url: v.optional(v.number()) }) }) },
  )
  const property = fc.property(secret, carrier, rules, (value, carry, options) => {
    let shown
    try {
      const config = loadIn(t, {
        ...carry(value),
        ...options,
        formats: { strict: (json) => JSON.parse(json) },
      })
      shown = [config, JSON.stringify(config), config.explain(), config.warnings]
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error
      shown = [error, error.problems]
    }
    return t.notRegex(inspect(shown, { depth: null }), /hunter/)
  })
  fc.assert(property, { ...SEEDED, numRuns: 1500 })
})

for (const extension of ['ini', 'json', 'json5', 'hjson', 'toml', 'yaml', 'unknown', 'env']) {
  test(`any bytes as .${extension} give a result or a problem with its file, and touch no prototype`, (t) => {
    const scene = sandbox(t)
    const name = `x.${extension}`
    const sources = [extension === 'env' ? fromDotenv(name, { prefix: 'a' }) : fromFile(name)]
    const before = builtInKeys()
    const property = fc.property(hostileBytes, (bytes) => {
      scene.write({ [`project/${name}`]: bytes })
      try {
        const config = load('shop', {
          ...scene,
          sources,
          formats,
          interpolate: true,
          onWarning: () => undefined,
        })
        return (
          config.explain().every(({ origin }) => origin.kind === 'file') &&
          Object.getPrototypeOf(config.values) === Object.prototype
        )
      } catch (error) {
        if (!(error instanceof ConfigError)) throw error
        return error.problems.every(
          ({ code, origin }) => code !== 'RCASCADE_SOURCE' && origin.kind === 'file',
        )
      }
    })
    fc.assert(property, { ...SEEDED, numRuns: 1000 })
    t.deepEqual(builtInKeys(), before)
  })
}
