// Scripts go by the command's exit code and its --json output.
import test from 'ava'
import { runNode, sandbox } from '../helpers/sandbox'
import { RELEASES, TODAY } from './releases'

const OPTIONS = `export default { defaults: { port: 1, db: { host: 'localhost', password: '' }, tags: [] } }`
const MACHINES = {
  'nothing set': {},
  'every place': {
    files: {
      'home/.shoprc': 'port = 2\n[db]\npassword = hunter2\n',
      'project/.shoprc': { db: { host: 'db.example' }, tags: ['a'] },
    },
    env: { shop_port: '3' },
  },
  'a typo': { files: { 'project/.shoprc': { prot: 2 } } },
  'a wrong type': { env: { shop_port: 'many' } },
  'a broken file': { files: { 'project/.shoprc': '{"port": }' } },
}

const FIRST = [
  'explain shop',
  'explain shop db',
  'explain shop other',
  'where shop',
  'print shop',
  'check shop',
]
const SECOND = [
  'get shop db',
  'get shop other',
  'describe shop',
  'set shop port 9',
  'unset shop tags --project',
]
const linesFor = ({ has }) => [
  ...[...FIRST, ...(has('/manage') ? SECOND : [])].map((line) => `${line} --json --options options.mjs`),
  'print shop --json --rc -- --db.host h',
  'explain shop --json --rc',
  'types shop --json',
  'print --json',
]

function outcomeOf(t, { bin }, { files, env }, line) {
  const scene = sandbox(t, { files: { ...files, 'project/options.mjs': OPTIONS }, env })
  const { status, stdout } = runNode(scene, [bin, ...line.split(' ')])
  const json = stdout && JSON.parse(stdout.replaceAll(scene.root, ''))
  return {
    status,
    json: line.startsWith('where') ? json.filter(({ outcome }) => outcome !== 'missing') : json,
  }
}

/** Today's output without what a script cannot have relied on: members that were added, and a message's words. */
function asFarAs(earlier, now) {
  if (Object(earlier) !== earlier || Object(now) !== now) return now
  if (Array.isArray(now)) return now.map((item, index) => asFarAs(earlier[index], item))
  const valueAt = (key) => (key === 'message' && now[key] ? earlier[key] : asFarAs(earlier[key], now[key]))
  return Object.fromEntries(Object.keys(earlier).map((key) => [key, valueAt(key)]))
}

for (const release of RELEASES) {
  for (const [title, machine] of Object.entries(MACHINES)) {
    test(`the command answers as ${release.name} did: ${title}`, (t) => {
      for (const line of linesFor(release)) {
        const [earlier, now] = [release, TODAY].map((build) => outcomeOf(t, build, machine, line))
        t.is(now.status, earlier.status, line)
        if (earlier.json !== '') t.deepEqual(asFarAs(earlier.json, now.json), earlier.json, line)
      }
    })
  }
}
