import test from 'ava'
import fc from 'fast-check'
import rc from 'rcascade'
import { builtInKeys, hostileBytes, hostileText } from '../helpers/hostile'
import { insideScene, runRc } from '../helpers/run-rc'
import { sandbox } from '../helpers/sandbox'

process.removeAllListeners('warning')

function givesResultOrClearError(scene, place) {
  try {
    return Object.getPrototypeOf(insideScene(scene, () => rc('zapp'))) === Object.prototype
  } catch (error) {
    if (!error.code?.startsWith('RCASCADE_')) throw error
    return error.message.startsWith(place)
  }
}

test.serial('any bytes give a result or an error that names the file', (t) => {
  const scene = sandbox(t)
  const before = builtInKeys()
  const property = fc.property(hostileBytes, (bytes) => {
    scene.write({ 'project/.zapprc': bytes })
    return givesResultOrClearError(scene, scene.path('project/.zapprc'))
  })
  fc.assert(property, { seed: 2468, numRuns: 4000 })
  t.deepEqual(builtInKeys(), before)
})

test.serial('any flags and variables give a result or an error that names the flag', (t) => {
  const scene = sandbox(t)
  const before = builtInKeys()
  const keys = fc.array(
    fc.constantFrom('a', '_', '0', '', '__proto__', 'constructor', 'prototype', 'push', 'trim', 'length'),
    { maxLength: 3 },
  )
  const arg = fc.oneof(
    fc
      .tuple(fc.constantFrom('--', '--no-', '-', '---'), keys, fc.constantFrom('', '=1', '=x'))
      .map(([dashes, path, value]) => dashes + path.join('.') + value),
    hostileText.map((text) => text.replaceAll('\0', '')),
  )
  const property = fc.property(
    fc.array(arg, { maxLength: 4 }),
    fc.array(keys, { maxLength: 3 }),
    (args, paths) => {
      const env = Object.fromEntries(paths.map((path) => [`zapp_${path.join('__')}`, '1']))
      return givesResultOrClearError({ ...scene, args, env }, '-')
    },
  )
  fc.assert(property, { seed: 2468, numRuns: 4000 })
  t.deepEqual(builtInKeys(), before)
})

// At this size a quadratic step would take hours, and meet the time limit of the child process.
const MEGABYTES = 2_000_000
const LONG_INPUTS = {
  spaces: `a${' '.repeat(MEGABYTES)}b`,
  'blank lines': `${' \n'.repeat(MEGABYTES / 2)}:`,
  'opening comments': `${'/**/'.repeat(MEGABYTES / 4)}{}`,
  backslashes: `{"a": "${'\\'.repeat(MEGABYTES)}",}`,
  commas: `{"a": [${'[1,],'.repeat(MEGABYTES / 5)}]}`,
  colons: 'a:'.repeat(MEGABYTES / 2),
  'a quoted key': `'${' '.repeat(MEGABYTES / 2)}[${' '.repeat(MEGABYTES / 2)}x`,
  'list items': 'a[]=#\n'.repeat(MEGABYTES / 6),
  'a huge list length': 'a[]=1\n[a]\nlength=4294967295',
}
for (const [name, text] of Object.entries(LONG_INPUTS)) {
  test(`a long run of ${name} ends`, (t) => {
    t.is(runRc(sandbox(t, { files: { 'project/.zapprc': text } }), `rc('zapp').configs.length`).result, 1)
  })
}
