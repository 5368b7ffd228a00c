import test from 'ava'
import { type } from 'arktype'
import { Command } from 'commander'
import {
  fromDotenv,
  fromEnv,
  fromEnvMap,
  fromFile,
  fromParsedArgs,
  fromRcFiles,
  fromSecretsDir,
  fromValues,
  load,
} from 'rcascade/load'
import * as v from 'valibot'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'
import { loadIn, problemsIn, valuesIn } from '../helpers/load'
import { linkPackages, outputOf, runNode, sandbox } from '../helpers/sandbox'

const schema = z.object({ databaseUrl: z.url().describe('Postgres connection') })
const program = new Command().option('--database-url <url>').parse([], { from: 'user' })

for (const [setup, ways] of [
  [{}, '. Set SHOP_DATABASE_URL, --database-url, or databaseUrl in .shoprc'],
  [
    { files: { 'project/.shoprc.yaml': 'a: 1' }, sources: [fromRcFiles()] },
    '. Set databaseUrl in .shoprc.yaml',
  ],
  [{ sources: [fromEnv({ prefix: '' }), fromDotenv('.env', { prefix: '' })] }, '. Set DATABASE_URL'],
  [
    { sources: [fromEnvMap({ databaseUrl: 'PG' }), fromFile('a.toml', { optional: true })] },
    '. Set PG or databaseUrl in a.toml',
  ],
  [
    { sources: [fromParsedArgs(program), fromSecretsDir('/run/shop', { optional: true })] },
    '. Set the file /run/shop/databaseUrl or --database-url',
  ],
  [{ sources: [fromValues({})] }, ''],
]) {
  test(`a key that is not set${ways}`, (t) => {
    t.deepEqual(problemsIn(t, { schema, ...setup }), [`databaseUrl: not set (Postgres connection)${ways}`])
  })
}

const nested = (o, text, optional) =>
  o({ db: o({ maxIdle: text, user: optional, tls: o({ ca_file: text }) }) })
for (const [library, each] of Object.entries({
  zod: nested(z.object, z.string(), z.string().optional()),
  'zod 3': nested(z3.object, z3.string(), z3.string().optional()),
  valibot: nested(v.object, v.string(), v.optional(v.string())),
  arktype: type({ db: { maxIdle: 'string', 'user?': 'string', tls: { ca_file: 'string' } } }),
})) {
  test(`${library}: a missing object lists its required leaves, and each name that it gives works`, (t) => {
    const problems = problemsIn(t, { schema: each })
    t.deepEqual(problems, [
      'db.maxIdle: not set. Set SHOP_DB__MAX_IDLE, --db.max-idle, or db.maxIdle in .shoprc',
      'db.tls.ca_file: not set. Set SHOP_DB__TLS__CA_FILE, --db.tls.ca-file, or db.tls.ca_file in .shoprc',
    ])
    const expected = { db: { maxIdle: 'x', tls: { ca_file: 'x' } } }
    t.deepEqual(
      valuesIn(t, { schema: each, args: problems.map((line) => `${/--[\w.-]+/.exec(line)}=x`) }),
      expected,
    )
    const env = Object.fromEntries(problems.map((line) => [/SHOP_\w+/.exec(line)[0], 'x']))
    t.deepEqual(valuesIn(t, { schema: each, env, sources: [fromEnv({ files: false })] }), expected)
  })
}

test("a schema's own words for a missing key stay", (t) => {
  const own = z.object({ token: z.string('Log in first.') })
  t.deepEqual(problemsIn(t, { schema: own, sources: [fromEnv()] }), ['token: Log in first. Set SHOP_TOKEN'])
})

test('$schema at the top of a file is no unknown key', (t) => {
  const setup = { files: { 'project/.shoprc': { $schema: 'x.json', a: 1 } }, unknownKeys: 'error' }
  for (const strict of [
    z.strictObject({ a: z.number() }),
    v.strictObject({ a: v.number() }),
    z.record(z.string(), z.number()),
  ])
    t.deepEqual(valuesIn(t, { ...setup, schema: strict }), { a: 1 })
  t.like(loadIn(t, { ...setup, defaults: { a: 0 } }), { values: { a: 1 }, warnings: [] })
  t.is(valuesIn(t, { ...setup, schema: z.object({ $schema: z.string(), a: z.number() }) }).$schema, 'x.json')
})

function run(t, setup, script) {
  const scene = sandbox(t, setup)
  linkPackages(scene.root, 'rcascade')
  scene.write({
    'main.cjs': `const { load, loadOrExit, fromProject, fromRcFiles } = require('rcascade/load'); ${script}`,
  })
  return runNode(scene, [scene.path('main.cjs'), ...scene.args])
}

test('loadOrExit prints the problems alone, and exits with 1', (t) => {
  const script = `console.log(loadOrExit('zshop', { defaults: { port: 1 } }).values.port)`
  t.like(run(t, { args: ['--port=x'] }, script), {
    status: 1,
    stdout: '',
    stderr: '--port: port: expected a number, got "x"\n',
  })
  t.like(run(t, {}, script), { status: 0, stdout: '1\n', stderr: '' })
})

test('isolated takes nothing from the process or the machine', (t) => {
  const setup = {
    files: {
      'home/.zshoprc': 'home=1',
      '.zshoprc': 'above=1',
      'zshop.config.json': { above: 1 },
      'project/own/.zshoprc': 'own=1',
    },
    env: { ZSHOP_A: '1', NODE_ENV: 'qa' },
    args: ['--b=1'],
  }
  const script = `const visits = [], options = { isolated: true, onVisit: ({ path }) => visits.push(path) }
    const bare = load('zshop', options), inProject = load('zshop', { ...options, sources: [fromProject()] })
    const outside = visits.filter((path) => !path.startsWith(process.cwd() + '/'))
    const given = load('zshop', { ...options, cwd: 'own', env: { ZSHOP_C: '1' } })
    console.log(JSON.stringify([bare, bare.environment, inProject, outside, given]))`
  t.deepEqual(outputOf(run(t, setup, script)), [{}, 'development', {}, [], { own: '1', c: '1' }])
  const scene = sandbox(t, setup)
  t.deepEqual(
    load('zshop', { isolated: true, cwd: scene.cwd, sources: [fromRcFiles({ stopAt: '..' })] }).values,
    { above: '1' },
  )
})

test('for a key in a list, only the file is offered', (t) => {
  const schema = z.object({ list: z.array(z.object({ a: z.string(), b: z.string() })) })
  t.deepEqual(problemsIn(t, { schema, files: { 'project/.shoprc': { list: [{ a: 'x' }] } } }), [
    'list.0.b: not set. Set list.0.b in .shoprc',
  ])
})
