import test from 'ava'
import { Command, Option } from 'commander'
import { parseArgs } from 'node:util'
import { fromConfigFlag, fromParsedArgs, fromRcFiles } from 'rcascade/load'
import yargs from 'yargs'
import { loadIn, placesOf, problemsIn } from '../helpers/load'

function commander(args) {
  const program = new Command()
    .option('-p, --port <n>', '', '1')
    .option('--no-color')
    .option('-v, --verbose')
    .option('-c, --config <file>')
  program
    .command('build')
    .argument('[files...]')
    .option('-n, --dry-run')
    .option('--db.host <h>')
    .option('--pin <p>')
    .option('-t, --tags <t...>')
    .action(() => {})
  program.command('other').option('--port2 <n>', '', '1')
  return program.parse(args, { from: 'user' })
}

const options = {
  color: { type: 'boolean', default: true },
  port: { type: 'string', short: 'p', default: '1' },
  verbose: { type: 'boolean', short: 'v' },
  config: { type: 'string', short: 'c' },
  'dry-run': { type: 'boolean', short: 'n', default: false },
  'db.host': { type: 'string' },
  pin: { type: 'string' },
  tags: { type: 'string', short: 't', multiple: true },
}
const byNode = (tokens) => (args) =>
  parseArgs({ args, options, tokens, allowPositionals: true, allowNegative: true })

const PARSERS = {
  commander,
  'a subcommand of commander': (args) => commander(args).commands[0],
  yargs: (args) =>
    yargs(args)
      .options({
        color: { type: 'boolean', default: true },
        port: { alias: 'p', default: 1 },
        verbose: { alias: 'v', type: 'boolean' },
        config: { alias: 'c' },
      })
      .command('build', '', {
        'dry-run': { alias: 'n', type: 'boolean', default: false },
        tags: { alias: 't', type: 'array' },
      })
      .parseSync(),
  parseArgs: byNode(false),
  'parseArgs with tokens': byNode(true),
}

const defaults = { port: 0, color: true, verbose: false, dryRun: false, pin: '', tags: [], db: { host: '' } }
const inFile = { port: 2, color: false, dryRun: true }

for (const [name, parse] of Object.entries(PARSERS)) {
  const setupFor = (line, rest) => {
    const args = line.split(' ')
    const files = { 'project/.shoprc': inFile, 'project/x.json': { pin: 'x' } }
    const sources = [fromParsedArgs(parse(args)), fromConfigFlag({ alias: 'c' }), fromRcFiles()]
    return { args, files, sources, defaults, unknownKeys: 'error', ...rest }
  }

  for (const [line, changes] of [
    ['build', {}],
    ['build -v', { verbose: true }],
    ['--port 1 build', { port: 1 }],
    ['build -vp 3', { verbose: true, port: 3 }],
    ['build --db.host h --pin 1.10 -c x.json', { db: { host: 'h' }, pin: '1.10' }],
    ['build --config x.json', { pin: 'x' }],
    ['build -t a --tags b', { tags: ['a', 'b'] }],
    ['build --tags a -t b', { tags: ['a', 'b'] }],
    ['build -- --port', {}],
  ]) {
    test(`${name}: ${line}`, (t) =>
      t.deepEqual(loadIn(t, setupFor(line)).values, { ...defaults, ...inFile, ...changes }))
  }

  test(`${name}: aliases and twins make one key, whose origin is the flag`, (t) => {
    const config = loadIn(t, setupFor('build file --dry-run --no-color -v', { files: {}, defaults: {} }))
    t.deepEqual(config.values, { dryRun: true, color: false, verbose: true })
    t.deepEqual(
      [placesOf(config, 'dryRun'), placesOf(config, 'color'), config.args.at(-1)],
      [['--dry-run'], ['--no-color'], 'file'],
    )
    t.deepEqual(problemsIn(t, setupFor('build --port x')), ['--port: port: expected a number, got "x"'])
  })
}

test('anything else is a TypeError', (t) => {
  for (const parsed of [{ port: 1 }, Promise.resolve({ _: [] }), undefined])
    t.throws(() => fromParsedArgs(parsed), { instanceOf: TypeError })
})

test('--config is what the parser took it for', (t) => {
  const valuesOf = (program, line) => {
    const args = line.split(' ')
    const sources = [fromConfigFlag({ alias: 'c' }), fromParsedArgs(program.parse(args, { from: 'user' }))]
    return loadIn(t, { args, sources, files: { 'project/x.json': { a: 1 } } }).values
  }
  const program = () =>
    new Command().argument('[rest...]').option('-c, --config <f>').option('-o, --out <f>').option('-x')
  t.deepEqual(valuesOf(program(), '-cx.json'), { a: 1 })
  t.deepEqual(valuesOf(program(), '-xc x.json'), { a: 1, x: true })
  t.deepEqual(valuesOf(program(), '-o -c x.json'), { out: '-c' })
  t.deepEqual(valuesOf(program().passThroughOptions(), 'child --config x.json'), {})
})

test('commander: what a typed flag implies counts, with that flag as its origin', (t) => {
  const program = new Command()
    .option('--level <l>', '', 'info')
    .addOption(new Option('--quiet').implies({ level: 'off' }))
  const config = loadIn(t, { sources: [fromParsedArgs(program.parse(['--quiet'], { from: 'user' }))] })
  t.deepEqual([config.values, placesOf(config, 'level')], [{ quiet: true, level: 'off' }, ['--quiet']])
})

test('yargs: nested aliases, lists of text, and its own configuration', (t) => {
  const configOf = (line, configuration = {}) => {
    const args = line.split(' ')
    const parsed = yargs(args)
      .parserConfiguration(configuration)
      .options({ 'db.port': { alias: 'p' }, tags: { alias: 't', type: 'array' }, size: { default: 4 } })
      .parseSync()
    return loadIn(t, {
      args,
      sources: [fromParsedArgs(parsed)],
      defaults: { db: { port: 0 }, tags: [''], size: 9 },
    })
  }
  t.deepEqual(configOf('-p 5 -t 1.10 b').values, { db: { port: 5 }, tags: ['1.10', 'b'], size: 9 })
  t.is(configOf('run --size 5', { 'halt-at-non-option': true }).values.size, 9)
  t.is(configOf('--size 5 5').values.size, 5)
  t.like(configOf('-t a', { 'strip-aliased': true }).warnings, [{ code: 'RCASCADE_IGNORED' }])
})

test('yargs: a long alias of --config chooses the file', (t) => {
  const args = ['--cfg', 'c.json']
  const parsed = yargs(args).option('config', { alias: 'cfg' }).parseSync()
  const sources = [fromParsedArgs(parsed), fromConfigFlag()]
  t.deepEqual(loadIn(t, { args, sources, files: { 'project/c.json': { a: 1 } } }).values, { a: 1 })
})
