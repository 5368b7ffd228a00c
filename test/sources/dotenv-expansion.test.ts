import test from 'ava'
import { expand } from 'dotenv-expand'
import fc from 'fast-check'
import { execFileSync } from 'node:child_process'
import { fromDotenv } from 'rcascade/load'
import { loadIn, problemsIn, warningsIn } from '../helpers/load'
import { writingScene } from '../helpers/write'

const env = { SET: 'v', EMPTY: '' }
const setupFor = (text, mode = 'shell') => ({
  env,
  files: { 'project/.env': text },
  sources: [fromDotenv('.env', { expand: mode })],
})

const name = fc.constantFrom('SET', 'EMPTY', 'UNSET', 'IN_FILE')
const { text } = fc.letrec((self) => ({
  piece: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('a', '/', ':', '-', ' b', '\\$SET', '\\$'),
    name.map((each) => `$${each}/`),
    name.map((each) => `\${${each}}`),
    fc
      .tuple(name, fc.constantFrom('-', ':-', '+', ':+'), self('text'))
      .map((parts) => `\${${parts.join('')}}`),
  ),
  text: fc.array(self('piece'), { maxLength: 3 }).map((pieces) => pieces.join('')),
}))

test("expand: 'shell' gives what a shell gives, for random references", (t) => {
  const texts = fc.sample(text, { seed: 1357, numRuns: 1000 })
  const lines = ['IN_FILE=f', ...texts.map((each, index) => `SHOP_K${index}="${each}"`)].join('\n')
  const printing = texts.map((_each, index) => `printf '%s\\n' "$SHOP_K${index}"`).join('\n')
  const expected = execFileSync('/bin/sh', { input: `${lines}\n${printing}`, env, encoding: 'utf8' }).split(
    '\n',
  )
  const { values } = loadIn(t, setupFor(lines))
  texts.forEach((each, index) => t.is(values[`k${index}`], expected[index], each))
})

test("expand: 'shell' gives what Vite's dotenv-expand gives, for the usual forms", (t) => {
  for (const each of [
    '$SET/x',
    '${SET}x',
    '\\$SET',
    '${UNSET-d}',
    '${EMPTY:-d}',
    '${SET:+y}',
    '${UNSET:+y}',
    'a$UNSET',
    '5$',
  ])
    t.is(
      loadIn(t, setupFor(`SHOP_A=${each}`)).values.a,
      expand({ processEnv: { ...env }, parsed: { A: each } }).parsed.A,
      each,
    )
})

test('as in Compose, $$ is a $, single quotes keep all, and ? demands a variable', (t) => {
  t.deepEqual(
    loadIn(t, setupFor("SHOP_A=a$$SET\nSHOP_B='$SET'\nSHOP_C=${EMPTY?m}\nOTHER=${UNSET?m}")).values,
    {
      a: 'a$SET',
      b: '$SET',
      c: '',
    },
  )
  t.deepEqual(problemsIn(t, setupFor('SHOP_A=${EMPTY:?name the host}')), [
    '.env:1: SHOP_A: the variable EMPTY is empty: name the host',
  ])
  t.regex(problemsIn(t, setupFor('SHOP_A=${SET:=x}'))[0], /expected \$NAME/)
})

test('a variable that is not set gets a warning, which gives away no part of a password', (t) => {
  const [warning] = warningsIn(t, setupFor('SHOP_PASSWORD=pa$sw0rd'))
  t.regex(warning, /\.env:1: SHOP_PASSWORD: a variable that follows a \$ is not set/)
  t.notRegex(warning, /sw0rd/)
})

test('under expand: true, a bare name of a variable that is set gets a warning', (t) => {
  const config = loadIn(t, setupFor("X=1\nSHOP_A=$SET\nSHOP_B=$X\nSHOP_C=pa$word\nSHOP_D='$SET'", true))
  t.deepEqual(config.values, { a: '$SET', b: '$X', c: 'pa$word', d: '$SET' })
  t.deepEqual(
    config.warnings.map(({ message }) => /SHOP_\w: \S+/.exec(message)[0]),
    ['SHOP_A: $SET', 'SHOP_B: $X'],
  )
})

test('set writes a $ so that it is read back', async (t) => {
  const { set, values } = writingScene(t, setupFor('SHOP_A="x"'))
  for (const value of ['pa$SET', '$$', '\\$']) {
    await set('a', value, { scope: 'project' })
    t.is(values().a, value)
  }
})

test("under expand: 'shell', a name that is set twice has the value of the line above", (t) => {
  const config = loadIn(t, setupFor('X=1\nSHOP_A=$X\nX=2\nSHOP_B=a\nSHOP_B=${SHOP_B}b\nSHOP_B=$SHOP_B$X'))
  t.deepEqual([config.values, config.warnings], [{ a: '1', b: 'ab2' }, []])
})
