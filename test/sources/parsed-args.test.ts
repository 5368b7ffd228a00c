import test from 'ava'
import { Command } from 'commander'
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
