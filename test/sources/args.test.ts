import test from 'ava'
import { fromArgs } from 'rcascade/load'
import { builtInKeys } from '../helpers/hostile'
import { loadIn, placesOf, problemsIn } from '../helpers/load'

const defaults = {
  verbose: false,
  port: 0,
  pin: '',
  tags: ['x'],
  logLevel: '',
  noCache: false,
  db: { host: '' },
}
const sources = [fromArgs({ alias: { v: 'verbose', port: ['p'], t: 'tags' } })]

for (const [line, changes, operands = []] of [
  ['--verbose file.txt', { verbose: true }, ['file.txt']],
  ['--verbose=no --no-cache', { noCache: true }],
  ['--verbose --verbose false', {}],
  ['--verbose --no-verbose', {}],
  ['--port -5 -7', { port: -5 }, ['-7']],
  ['--port 1 --port 2', { port: 2 }],
  ['--pin 0042 007', { pin: '0042' }, ['007']],
  ['--tags a', { tags: ['a'] }],
  ['--tags a,b -t 1', { tags: ['a', 'b', '1'] }],
  ['--log-level=a=b --db.host h', { logLevel: 'a=b', db: { host: 'h' } }],
  ['--db {"host":"a"} --db-host b', { db: { host: 'b' } }],
  ['-vp 80 - x', { verbose: true, port: 80 }, ['-', 'x']],
  ['-vp8080 -tab', { verbose: true, port: 8080, tags: ['ab'] }],
  ['-xy', { x: true, y: true }],
  ['-vp=1', { verbose: true, port: 1 }],
  ['a -- --port 1 --', {}, ['a', '--port', '1', '--']],
  ['--n 5 --version 1.10 --id 1e3 --on --no-x', { n: 5, version: '1.10', id: '1e3', on: true, x: false }],
  ['--new-key 1 --new-key b', { 'new-key': [1, 'b'] }],
]) {
  test(line, (t) => {
    const config = loadIn(t, { defaults, sources, args: line.split(' ') })
    t.deepEqual(config.values, { ...defaults, ...changes })
    t.deepEqual(config.args, operands)
  })
}

test('an origin is the flag as it was spelled', (t) => {
  t.deepEqual(placesOf(loadIn(t, { defaults, sources, args: ['--PORT=1', '-p', '2'] }), 'port'), [
    '-p',
    '--PORT',
    'defaults',
  ])
})

test('bad flags are all reported', (t) => {
  t.deepEqual(problemsIn(t, { defaults, args: ['--pin', '--a', 'x', '--a.b', 'y', '--port=x'] }), [
    '--pin: needs a value',
    '--a.b: clashes with --a: a key holds a value or other keys, not both',
    '--port: port: expected a number, got "x"',
  ])
})

test('no flag or variable reaches a prototype', (t) => {
  const before = builtInKeys()
  const paths = [
    '__proto__.hit',
    'constructor.prototype.hit',
    'toString.hit',
    'l.0.__proto__.hit',
    'l.0.constructor.prototype.hit',
  ]
  const env = Object.fromEntries(paths.map((path) => [`shop_${path.replaceAll('.', '__')}`, '1']))
  const { values } = loadIn(t, { env, args: paths.map((path) => `--${path}=1`) })
  t.deepEqual(builtInKeys(), before)
  t.deepEqual([values.hit, values.l[0].hit], [undefined, undefined])
})
