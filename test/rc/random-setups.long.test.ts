import test from 'ava'
import fc from 'fast-check'
import { encode } from 'ini'
import { join } from 'node:path'
import rc from 'rcascade'
import utils from 'rcascade/lib/utils'
import peerUtils from 'rc/lib/utils'
import { insideScene } from '../helpers/run-rc'
import { sandbox } from '../helpers/sandbox'

const key = fc.constantFrom('a', 'b', 'db', 'Port', 'log-level', 'x_y', 'keys', '0')
const text = fc.constantFrom(
  '',
  'x',
  '0042',
  'true',
  'null',
  'a b',
  'http://h/p?q=1',
  '/* x */',
  'a#b',
  '${X}',
  'é',
  '"',
)
const scalar = fc.oneof(text, fc.integer(), fc.boolean(), fc.constant(null))
const treeOf = (depth) =>
  fc.dictionary(
    key,
    fc.oneof(scalar, fc.array(scalar, { maxLength: 3 }), ...(depth > 0 ? [treeOf(depth - 1)] : [])),
    { maxKeys: 4, noNullPrototype: true },
  )

const file = fc.oneof(
  treeOf(2).map((data) => JSON.stringify(data)),
  treeOf(2).map((data) => JSON.stringify({ ...data, padding: 'x'.repeat(5000) })),
  treeOf(2).map((data) => JSON.stringify(data, null, 2).replaceAll('\n', ' // "note"\n/* , */')),
  treeOf(2).map((data) => encode(data)),
  fc.constant(''),
)

const PLACES = [
  (name) => `etc/${name.split('/').at(-1)}/config`,
  (name) => `etc/${name.split('/').at(-1)}rc`,
  (name, alternative) => join('home/.config', name, alternative ? 'config' : ''),
  (name) => `home/.${name}/config`,
  (name) => `home/.${name}rc`,
  (name) => `.${name}rc`,
  (name) => `project/.${name}rc`,
  () => 'project/by-variable',
  () => 'project/by-flag',
]

const path = fc.array(key, { minLength: 1, maxLength: 3 })
const flag = fc.oneof(
  fc.tuple(path, text).map(([keys, value]) => [`--${keys.join('.')}=${value}`]),
  fc.tuple(path, text).map(([keys, value]) => [`--${keys.join('.')}`, value]),
  key.map((name) => [`--no-${name}`]),
  fc.constantFrom(['-v'], ['-n5'], ['operand'], ['--'], ['--config', 'by-flag']),
)

const setup = fc.record({
  climbsOutOfEtc: fc.boolean(),
  alternative: fc.boolean(),
  contents: fc.tuple(...PLACES.map(() => fc.option(file, { freq: 2 }))),
  variables: fc.array(fc.tuple(fc.boolean(), path, text), { maxLength: 4 }),
  configVariable: fc.boolean(),
  flags: fc.array(flag, { maxLength: 4 }),
  defaults: fc.option(treeOf(2)),
})

function freshPeer() {
  // rc reads HOME once, when it is loaded.
  delete require.cache[require.resolve('rc')]
  return require('rc')
}

function outcomeOf(work) {
  try {
    return work()
  } catch (error) {
    return error
  }
}

test.serial('random setups give what rc 1.2.8 gives', (t) => {
  let compared = 0
  const property = fc.property(setup, (drawn) => {
    const scene = sandbox(t, { args: drawn.flags.flat() })
    const name = drawn.climbsOutOfEtc ? `..${scene.etc}/zapp` : 'zapp'
    drawn.contents.forEach((content, index) => {
      if (content !== null) scene.write({ [PLACES[index](name, drawn.alternative)]: content })
    })
    for (const [upper, keys, value] of drawn.variables) {
      scene.env[`${upper ? name.toUpperCase() : name}_${keys.join('__')}`] = value
    }
    if (drawn.configVariable) scene.env[`${name}_config`] = 'by-variable'

    const [ours, theirs] = insideScene(scene, () =>
      [rc, freshPeer()].map((loader) => outcomeOf(() => loader(name, structuredClone(drawn.defaults)))),
    )
    // Where flags clash, rc throws or loses one of them.
    if (ours.code === 'RCASCADE_FLAG_CLASH' || theirs instanceof TypeError) return
    compared++
    return t.deepEqual(ours, theirs)
  })
  fc.assert(property, { seed: 2468, numRuns: 600 })
  t.true(compared > 500)
})

test.serial('random ini lines parse as in rc 1.2.8', (t) => {
  const name = fc.constantFrom('a', 'b', 'a.b', 'l[]', 'l', '"q k"', "'q'", '//h/:t', 'e\\;')
  const value = fc.constantFrom(
    '',
    ' 1',
    'true',
    'null',
    '"x;y"',
    "'5'",
    'a;b',
    'a\\#b',
    'c:\\d\\',
    'x=y',
    '"',
    ' é ',
  )
  const line = fc.oneof(
    fc.tuple(name, value).map((pair) => pair.join('=')),
    name,
    fc.constantFrom('', '; c', ' # c', '[s]', '[t]', '[s.u]', '[v\\.w]', '[ t ]'),
  )
  const property = fc.property(fc.array(line, { maxLength: 12 }), (lines) =>
    t.deepEqual(utils.parse(lines.join('\n')), peerUtils.parse(lines.join('\n'))),
  )
  fc.assert(property, { seed: 2468, numRuns: 3000 })
})
