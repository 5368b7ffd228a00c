// The parser itself is the judge: a key that was typed has the parser's value, and any other keeps the file's.
import test from 'ava'
import fc from 'fast-check'
import minimist from 'minimist'
import { isDeepStrictEqual, parseArgs } from 'node:util'
import { fromParsedArgs, fromValues, load } from 'rcascade/load'
import * as v from 'valibot'
import yargs from 'yargs'

const NAMES = ['dry-run', 'port', 'out', 'force', 'verbose', 'tags']
const LETTERS = ['d', 'p', 'o', 'f', 'v', 't', 'n', 'x', '4']
const VALUES = { boolean: [true, false], number: [1, 2], string: ['a', 'b'], array: [['a'], ['b']] }
const camelCased = (name) => name.replace(/-(.)/g, (_dash, letter) => letter.toUpperCase())

const program = fc
  .record({
    letters: fc.shuffledSubarray(LETTERS, { minLength: LETTERS.length }),
    options: fc.array(
      fc.record({
        type: fc.constantFrom('boolean', 'boolean', 'number', 'string', 'array'),
        ...{
          hasLetter: fc.boolean(),
          hasLongAlias: fc.boolean(),
          isDeclared: fc.constantFrom(true, true, true, false),
        },
        defaultAt: fc.constantFrom(undefined, 0, 1),
        ownDefaultAt: fc.constantFrom(0, 1),
      }),
      { minLength: 2, maxLength: NAMES.length },
    ),
    uses: fc.array(
      fc.record({ option: fc.nat(), spelling: fc.nat(), value: fc.nat(1), joins: fc.boolean() }),
      { maxLength: 4 },
    ),
    operands: fc.subarray(['1.10', 'file', '0x10']),
  })
  .map(({ letters, options: drawn, uses, operands }) => {
    const options = drawn.map((option, index) => {
      const [name, letter] = [NAMES[index], letters[index]]
      const takesLetter = option.hasLetter && (letter !== '4' || option.type === 'boolean')
      const alias = [...(takesLetter ? [letter] : []), ...(option.hasLongAlias ? [`also${index}`] : [])]
      return { ...option, name, alias, default: VALUES[option.type][option.defaultAt] }
    })
    const flags = uses.flatMap(({ option, spelling, value, joins }) => {
      const { name, alias, type } = options[option % options.length]
      const word = [name, ...alias][spelling % (alias.length + 1)]
      const flag = word.length === 1 ? `-${word}` : `--${word}`
      if (type === 'boolean') return value && word.length > 1 ? `--no-${word}` : flag
      return joins ? `${flag}=${VALUES[type][value]}` : [flag, `${VALUES[type][value]}`]
    })
    const typed = new Set(uses.map(({ option }) => options[option % options.length].name))
    return { options, typed, operands, args: [...operands, ...flags] }
  })
// After the items of a list, -4 is one more of them.
const PROGRAMS = fc
  .sample(program, { seed: 97531, numRuns: 1500 })
  .filter(({ args }) => !/[ =][ab] -4/.test(args.join(' ')))

function outcomeOf({ options, typed, operands, args }, argv, source) {
  const declared = options.filter(({ isDeclared }) => isDeclared)
  const treeOf = (valueOf) =>
    Object.fromEntries(declared.map((option) => [camelCased(option.name), valueOf(option)]))
  const defaults = treeOf(({ type, ownDefaultAt }) => VALUES[type][ownDefaultAt])
  const inFile = treeOf(({ type, ownDefaultAt }) => VALUES[type][1 - ownDefaultAt])
  const expected = treeOf(({ name, type }) => {
    if (!typed.has(name)) return inFile[camelCased(name)]
    return type === 'array' ? [argv[name]].flat() : [argv[name]].flat().at(-1)
  })
  try {
    const config = load('shop', {
      isolated: true,
      args,
      defaults,
      sources: [source, fromValues(inFile)],
      onWarning() {},
    })
    const isRight = isDeepStrictEqual(
      [treeOf(({ name }) => config.values[camelCased(name)]), config.args],
      [expected, operands],
    )
    return `${isRight ? 'right' : 'wrong'}${config.warnings.length > 0 ? ', warned' : ''}`
  } catch (error) {
    return /does not say which option/.test(error.message) ? 'refused' : error.message
  }
}

function holds(t, allowed, outcomeFor, programs = PROGRAMS) {
  const counts = {}
  for (const each of programs) {
    const outcome = outcomeFor(each)
    counts[outcome] = (counts[outcome] ?? 0) + 1
    t.true(
      allowed.includes(outcome),
      `${outcome}: ${each.args.join(' ')}\n${each.options.map((option) => JSON.stringify(option)).join('\n')}`,
    )
  }
  t.log(JSON.stringify(counts))
  t.true(counts.right > programs.length / 3)
}

const yargsFor = ({ options, args }, configuration = {}) =>
  yargs(args)
    .parserConfiguration(configuration)
    .options(
      Object.fromEntries(
        options.map(({ name, type, alias, default: value }) => [
          name,
          { type, alias, ...(value !== undefined && { default: value }) },
        ]),
      ),
    )

for (const configuration of [{}, { 'strip-aliased': true }, { 'camel-case-expansion': false }]) {
  test(`a yargs instance is always right, under ${JSON.stringify(configuration)}`, (t) =>
    holds(t, ['right'], (each) => {
      const parser = yargsFor(each, configuration)
      return outcomeOf(each, parser.parseSync(), fromParsedArgs(parser))
    }))
}

test("yargs' bare result is right, or warns", (t) =>
  holds(t, ['right', 'right, warned', 'wrong, warned'], (each) => {
    const argv = yargsFor(each).parseSync()
    return outcomeOf(each, argv, fromParsedArgs(argv))
  }))

const aliasesOf = ({ options }) => Object.fromEntries(options.map(({ name, alias }) => [name, alias]))
const byMinimist = (each) =>
  minimist(each.args, {
    alias: aliasesOf(each),
    boolean: each.options.filter(({ type }) => type === 'boolean').map(({ name }) => name),
    default: Object.fromEntries(
      each.options
        .filter((option) => option.default !== undefined)
        .map((option) => [option.name, option.default]),
    ),
  })

test('minimist with its aliases is always right', (t) =>
  holds(t, ['right'], (each) =>
    outcomeOf(each, byMinimist(each), fromParsedArgs(byMinimist(each), { alias: aliasesOf(each) })),
  ))

const RIGHT_OR_SAID = ['right', 'right, warned', 'wrong, warned', 'refused']

test("minimist's bare result is right, or says that it may not be", (t) =>
  holds(t, RIGHT_OR_SAID, (each) => outcomeOf(each, byMinimist(each), fromParsedArgs(byMinimist(each)))))

test("citty's bare result is right, or says that it may not be", async (t) => {
  const citty = await import('citty')
  const programs = PROGRAMS.filter(({ options }) => options.every(({ type }) => type !== 'array'))
  holds(
    t,
    RIGHT_OR_SAID,
    (each) => {
      const definitions = each.options.map(({ name, type, alias, default: value }) => [
        name,
        {
          type: type === 'boolean' ? type : 'string',
          alias: [...alias],
          default: type === 'number' && value ? `${value}` : value,
        },
      ])
      const args = each.args.flatMap((arg) => arg.split('='))
      const argv = citty.parseArgs(args, Object.fromEntries(definitions))
      const typedAs = Object.fromEntries(
        each.options.map(({ name, type }) => [name, type === 'number' ? +argv[name] : argv[name]]),
      )
      return outcomeOf({ ...each, args }, typedAs, fromParsedArgs(argv))
    },
    programs,
  )
})

const valuesFor = (args, parsed, defaults) =>
  load('shop', { isolated: true, args, defaults, sources: [fromParsedArgs(parsed)], onWarning() {} }).values

test("minimist's -v does not set a default that follows it", (t) => {
  const argv = minimist(['-v'], {
    alias: { v: 'verbose' },
    boolean: ['verbose', 'force'],
    default: { force: true },
  })
  t.deepEqual(Object.keys(argv), ['_', 'verbose', 'v', 'force'])
  t.throws(() => valuesFor(['-v'], argv, { verbose: false, force: false }), {
    message: /^-v: .*the option alias/,
  })
  t.deepEqual(valuesFor(['-v'], argv, { verbose: false, force: true }), { verbose: true, force: true })
})

test('a long alias of a switch is right with the instance, and gets a warning in a bare result', (t) => {
  const args = ['--simulate']
  const parser = yargs(args).option('dry-run', { alias: ['n', 'simulate'], type: 'boolean' })
  const options = { isolated: true, args, defaults: { dryRun: false }, onWarning() {} }
  const { warnings } = load('shop', { ...options, sources: [fromParsedArgs(parser.parseSync())] })
  t.regex(warnings[0].message, /^--simulate: .*the yargs instance$/)
  t.deepEqual(valuesFor(args, parser, options.defaults), { dryRun: true })
})

test('an undeclared switch is not taken for a default that follows it', (t) => {
  const argv = yargs(['--watch'])
    .options({ watch: { type: 'boolean' }, color: { default: true } })
    .parseSync()
  t.deepEqual(valuesFor(['--watch'], argv, { color: false }), { color: false, watch: true })
})

test("a dotted name that the parser keeps flat, and a middleware's edit", (t) => {
  const args = ['--db.host', 'h', '-o', 'x']
  const parser = yargs(args)
    .parserConfiguration({ 'dot-notation': false })
    .option('out-dir', { alias: 'o' })
    .middleware((argv) => void (argv.outDir = `/${argv.outDir}`))
  parser.parseSync()
  t.deepEqual(valuesFor(args, parser, { db: { host: '' }, outDir: '' }), { db: { host: 'h' }, outDir: '/x' })
})

test('a number that yargs has guessed is read as a list or a schema wants it', (t) => {
  const args = '--tags 18 --name 1.10 --size 0x10 --any 1.50'.split(' ')
  const schema = v.object({
    tags: v.array(v.string()),
    name: v.fallback(v.string(), 'latest'),
    size: v.number(),
    any: v.unknown(),
  })
  const sources = [fromParsedArgs(yargs(args).parseSync())]
  t.deepEqual(load('shop', { isolated: true, args, schema, sources }).values, {
    tags: ['18'],
    name: '1.10',
    size: 16,
    any: 1.5,
  })
  t.deepEqual(valuesFor(args, yargs(args).parseSync(), { tags: ['a'] }).tags, ['18'])
})

test('a negative number is no flag, also where a flag is named so', (t) => {
  const args = ['--offset', '-4']
  const parser = yargs(args).options({
    offset: { type: 'number' },
    ipv4: { alias: '4', type: 'boolean', default: false },
  })
  parser.parseSync()
  t.deepEqual(valuesFor(args, parser, { offset: 0, ipv4: true }), { offset: -4, ipv4: true })
})

test('a yargs instance has to have parsed', (t) => {
  t.throws(() => valuesFor([], yargs([]), {}), { message: /yargs has not parsed yet/ })
})

test('an option that is declared as no-color sets color, unless it is a key itself', (t) => {
  const options = { 'no-color': { type: 'boolean' }, color: { type: 'boolean' } }
  for (const tokens of [true, false]) {
    const colorFor = (...args) => valuesFor(args, parseArgs({ args, options, tokens }), { color: true })
    t.deepEqual(colorFor('--color', '--no-color'), { color: false })
    t.deepEqual(colorFor('--color', '--no-color', '--color'), { color: true })
  }
  const args = ['--no-color']
  t.deepEqual(valuesFor(args, parseArgs({ args, options }), { noColor: false }), { noColor: true })
  const argv = yargs(args).option('no-color', { type: 'boolean', default: false }).parseSync()
  t.deepEqual(valuesFor(args, argv, { color: true }), { color: false })
})
