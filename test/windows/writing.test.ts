import test from 'ava'
import { windowsMachine } from './machine'

const onWindows = windowsMachine(test)
const { raw } = String

test.serial('set waits for a program that has the file open, but not for ever', (t) => {
  const result = onWindows(
    t,
    { 'u/.zwinrc': 'a = 0\r\n' },
    raw`
    const file = 'R:\\u\\.zwinrc'
    for (const [key, open] of Object.entries({ b: fs.openSync, c: hold })) {
      setTimeout(fs.closeSync, 500, open(file))
      await manage.set('zwin', key, 1)
    }
    const held = fs.openSync(file)
    const refusal = await manage.set('zwin', 'd', 1).catch(({ message }) => message)
    fs.closeSync(held)
    return [fs.readFileSync(file, 'utf8'), refusal, fs.readdirSync('R:\\u')]`,
  )
  t.is(result[0], 'a = 0\r\nb = 1\r\nc = 1\r\n')
  t.regex(result[1], /another program has it open/)
  t.deepEqual(result[2], ['.zwinrc', 'p'])
})

test.serial('twenty racing writers keep all their edits, beside a watcher', (t) => {
  const result = onWindows(
    t,
    { 'u/.zwinrc': {} },
    raw`
    const watcher = api.watch('zwin', { interval: 5, onError() {} })
    const scriptFor = (index) => "const m = require(" + JSON.stringify(require.resolve('rcascade/manage')) + ");" +
      "m.setSync('zwin', 'k" + index + "', 1); m.update('zwin', 'count', (old = 0) => old + 1).then(() => m.set('zwin', 'l" + index + "', 1))"
    const runs = await Promise.all(Array.from({ length: 20 }, (_, index) => node(['-e', scriptFor(index)])))
    while (Object.keys(watcher.current.values).length < Object.keys(api.load('zwin').values).length) await sleep(20)
    watcher.close()
    const { count, ...keys } = api.load('zwin').values
    return [runs.filter(({ status }) => status !== 0), count, Object.keys(keys).length, fs.readdirSync('R:\\u')]`,
  )
  t.deepEqual(result, [[], 20, 40, ['.zwinrc', 'p']])
})

test.serial("the user's file is no project's, however the working folder is spelled", (t) => {
  const result = onWindows(
    t,
    { 'u/.zwinrc': 'a = 1\n' },
    raw`
    const results = []
    for (const cwd of ['r:\\u\\p', 'R:\\U\\P'])
      for (const sources of [undefined, [api.fromProject()]]) {
        results.push((await manage.unset('zwin', 'a', { cwd, sources, scope: 'project' })).changed)
        results.push(api.load('zwin', { cwd, sources, keys: { a: { project: false } } }).values.a === undefined)
      }
    return [results.includes(true), api.load('zwin', { cwd: 'r:\\u\\p' }).configs.length, fs.readFileSync('R:\\u\\.zwinrc', 'utf8')]`,
  )
  t.deepEqual(result, [false, 1, 'a = 1\n'])
})

test.serial('the command: scopes, stdin, an editor, and options with a byte-order mark', (t) => {
  const files = {
    'u/p/o.json': '\uFEFF{ "defaults": { "port": 1, "token": "" } }',
    'u/p/.ZWinRC': 'token = t\r\n',
    'u/p/my editor.cjs': `require('fs').appendFileSync(process.argv[2], 'port = 3')`,
  }
  const results = onWindows(
    t,
    files,
    raw`
    const env = { ...process.env, EDITOR: '"' + process.execPath + '" "my editor.cjs"' }
    const results = []
    for (const line of ['set zwin port 2 --system', 'get zwin port', 'set zwin token - --local', 'edit zwin --local', 'explain zwin', 'check zwin'])
      results.push(await command(line + ' --options o.json', { env, input: 'hunter2\r\n' }))
    return results.map(({ status, stdout, stderr }) => status + stdout + stderr)`,
  )
  t.deepEqual(results.slice(0, 4), [
    '0Set port in R:\\ProgramData\\zwin\\config\n',
    '02\n',
    '0Set token in .\\.zwinrc\n',
    '0zwin: ok\n',
  ])
  t.regex(results[4], /^0port +3 +\.\\\.zwinrc:2\n +overrides +2 +R:\\ProgramData/)
  t.is(results[5], '0zwin: ok\n')
})

test.serial('check does not say of a file in another letter case that it is not read', (t) => {
  const { stdout, stderr } = onWindows(t, { 'u/p/.ZWinRC': 'a = 1' }, `return command('check zwin')`)
  t.deepEqual([stdout, stderr], ['zwin: ok\n', ''])
})

test.serial('a file that is named in another letter case keeps its kind', (t) => {
  const files = { 'u/p/package.json': '{"zwin": {"a": 1}}', 'u/p/.env': 'ZWIN_A=1' }
  const texts = onWindows(
    t,
    files,
    `return ['Package.JSON', '.ENV'].map((file) => fs.readFileSync(manage.setSync('zwin', 'a', 2, { ...quiet, file }).file, 'utf8'))`,
  )
  t.deepEqual(texts, ['{"zwin": {"a": 2}}', 'ZWIN_A=2'])
})
