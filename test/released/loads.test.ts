import test from 'ava'
import { inspect } from 'node:util'
import { sandbox } from '../helpers/sandbox'
import { ALLOWED } from './allowed'
import { breaksOf, outcomeOf } from './compare'
import { RELEASES, TODAY } from './releases'
import { machineOf, scenesOf } from './scenes'

const [FIRST, SECOND] = RELEASES
const SEED = Number(process.env.SEED ?? 18)

let compared
test.before(() => {
  compared = scenesOf(SEED, Number(process.env.SCENES ?? 6000)).map((scene) => {
    const teardowns = []
    const machine = sandbox({ teardown: (undo) => teardowns.push(undo) }, machineOf(scene))
    const outcomes = new Map([...RELEASES, TODAY].map((build) => [build, outcomeOf(build, scene, machine)]))
    teardowns.forEach((undo) => undo())
    return { scene, outcomes }
  })
})

function breaksBetween(earlier, later) {
  return compared.flatMap(({ scene, outcomes }) =>
    breaksOf(scene, outcomes.get(earlier), outcomes.get(later)).map((each) => {
      const found = { release: earlier.name, ...each, scene }
      return { ...found, allowedAs: ALLOWED.find(({ covers }) => covers(found))?.reason }
    }),
  )
}

const unexplained = (breaks) => breaks.filter(({ allowedAs }) => !allowedAs)

for (const release of RELEASES) {
  test(`today gives what ${release.name} gave`, (t) => {
    const loaded = compared.filter(({ outcomes }) => outcomes.get(release).values)
    t.true(loaded.length > compared.length / 2, `only ${loaded.length} scenes load`)
    const breaks = unexplained(breaksBetween(release, TODAY))
    t.is(breaks.length, 0, inspect(breaks.slice(0, 3), { depth: null }))
  })
}

test('each allowed difference is still met', (t) => {
  const met = new Set(
    RELEASES.flatMap((release) => breaksBetween(release, TODAY)).map(({ allowedAs }) => allowedAs),
  )
  t.deepEqual(
    ALLOWED.map(({ reason }) => reason).filter((reason) => !met.has(reason)),
    [],
  )
})

test('the comparison finds what the second release broke', (t) => {
  const broken = new Set(unexplained(breaksBetween(FIRST, SECOND)).map(({ is, name }) => `${name} ${is}`))
  const known = [
    'verifyTls changed',
    'nextPort changed',
    'ids changed',
    'insecure taken silently',
    'port taken silently',
    'serviceAccount changed',
    'maxBytes refused',
    'hooks changed',
    'proxy refused',
    'ports refused',
  ]
  t.deepEqual(
    known.filter((each) => !broken.has(each)),
    [],
  )
})
