import test from 'ava'
import { loadIn, warningsIn } from '../helpers/load'

test('a log is not read for an object, and a mounted file that holds none gets a warning', (t) => {
  const files = { 'project/out.log': '{"a":1}\n{"a":2}\n', 'project/broken': '{"a":\n' }
  const setupFor = (file) => ({ files, defaults: { log: {} }, env: { SHOP_LOG_FILE: file } })
  for (const file of ['out.log', 'new.log', '/dev/stdout']) {
    const { values, warnings } = loadIn(t, setupFor(file))
    t.deepEqual([values, warnings], [{ log: { file } }, []])
  }
  for (const file of ['broken', 'missing.json', 'db.yaml'])
    t.deepEqual(warningsIn(t, setupFor(file)), [
      'SHOP_LOG_FILE: taken as a path, and not for "log": no file there holds an object as JSON',
    ])
})

test('a mounted list with an item on each line gets a warning', (t) => {
  const setup = {
    defaults: { hosts: [''] },
    files: { 'project/hosts': 'a\nb\n' },
    env: { SHOP_HOSTS_FILE: 'hosts' },
  }
  t.regex(warningsIn(t, setup).join(), /^SHOP_HOSTS_FILE: a line break does not part the items/)
})
