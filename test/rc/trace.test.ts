import test from 'ava'
import { runRc } from '../helpers/run-rc'
import { sandbox } from '../helpers/sandbox'

const SETUP = {
  files: {
    'home/.zapprc': 'port = 1\n[db]\npassword = hunter2\nurl = postgres://me:hunter/2@db/shop\n',
    'home/.zapp/config': '',
    'project/.zapprc': '{\n  // "port": 0\n  "port": 2,\n  "users": [{ "apiKey": "hunter2" }]\n}',
  },
  env: { ZAPP_db__password: 'hunter3' },
  args: ['--no-color'],
}
const traced = (t, debug, expression) => {
  const scene = sandbox(t, { ...SETUP, env: { ...SETUP.env, NODE_DEBUG: debug } })
  const outcome = runRc(scene, expression)
  return {
    ...outcome,
    lines: outcome.stderr
      .replaceAll(scene.root, '')
      .replace(/^RCASCADE \d+: /gm, '')
      .split('\n'),
  }
}

test('the trace gives each place, and the source of each key, with secrets masked', (t) => {
  const { lines, result } = traced(t, 'other,rcascade', `rc('zapp', { port: 0, name: 'shop' })`)
  t.deepEqual(lines, [
    'rc("zapp")',
    'missing /etc/zapp/config',
    'missing /etc/zapprc',
    'missing /home/.config/zapp/config',
    'missing /home/.config/zapp',
    'skipped /home/.zapp/config (empty)',
    'read    /home/.zapprc',
    'read    /project/.zapprc',
    'port = 2 from /project/.zapprc:3, over /home/.zapprc:1, defaults',
    'name = "shop" from defaults',
    'db.password = "[secret]" from ZAPP_db__password, over /home/.zapprc:3',
    'db.url = "postgres://me:[secret]@db/shop" from /home/.zapprc:4',
    'users = [{"apiKey":"[secret]"}] from /project/.zapprc:4',
    'color = false from --no-color',
    '',
  ])
  t.is(result.db.password, 'hunter3')
})

test("the junk keys of a host's YAML are not listed", (t) => {
  const files = { 'project/x.yaml': 'password: hunter2\nkeys:\n  - hunter3' }
  const { stderr } = runRc(sandbox(t, { files, env: { NODE_DEBUG: 'rcascade' }, args: ['--config=x.yaml'] }))
  t.notRegex(stderr, /hunter/)
  t.regex(stderr, /the keys of x\.yaml are not listed/)
})

test('tracing survives defaults that hold a cycle', (t) => {
  t.is(traced(t, 'rcascade', `(d => rc('zapp', (d.self = d)).port)({})`).result, 2)
})

test('without the variable, a plain call loads no chunk', (t) => {
  const loaded = `Object.keys(require.cache).map((path) => path.split('/').pop()).sort()`
  const scene = sandbox(t, { files: { 'home/.zapprc': '[db]\nhost = h', 'project/.zapprc': '{} // note' } })
  const { result, stderr } = runRc(scene, `(rc('zapp'), ${loaded})`)
  t.deepEqual(result, ['index.js', 'rc.js', 'script.cjs', 'utils.js'])
  t.is(stderr, '')
})
