import test from 'ava'
import { windowsMachine } from './machine'

const onWindows = windowsMachine(test)
const { raw } = String

test.serial('rc() of both packages answers as rc 1.2.8 does', (t) => {
  const files = {
    'u/.zwinrc': 'home = yes\r\n[db]\r\nhost = h\r\n',
    'u/.config/zwin/config': { xdg: 1 },
    'u/p/.ZWinRC': '{\r\n  // note\r\n  "port": 1\r\n}',
    'u/p/deep/er/': '',
    'other/c.json': { chosen: true },
  }
  const scenes = onWindows(
    t,
    files,
    raw`
    const scenes = []
    for (const cwd of ['R:\\u\\p\\deep\\er', 'r:\\u', 'R:\\'])
      for (const env of [{}, { zwin_db__user: 'a', ZWIN_Upper: 'b' }])
        for (const args of [[], ['--db.port', '5', 'x'], ['--config', 'R:\\other\\c.json'], ['--config=r:/other/c.json']]) {
          process.chdir(cwd)
          process.argv.splice(2, Infinity, ...args)
          Object.assign(process.env, env)
          scenes.push(['rc', 'stand-in', 'rcascade'].map((name) => require(name)('zwin', { port: 0 })))
          for (const name in env) delete process.env[name]
        }
    return [process.platform, scenes]`,
  )
  t.deepEqual([scenes[0], scenes[1].length], ['win32', 24])
  t.like(scenes[1][0][0], { home: 'yes', xdg: 1, port: 1 })
  for (const [control, ...ours] of scenes[1]) t.deepEqual(ours, [control, control])
})

test.serial('ProgramData and APPDATA count in a Worker, and with a copy of the variables', (t) => {
  const files = {
    'ProgramData/zwin/config': 'a = system',
    'u/AppData/Roaming/zwin/config.json': { b: '${programdata}' },
  }
  const results = onWindows(
    t,
    files,
    raw`
    const loading = "require(" + JSON.stringify(require.resolve('rcascade/load')) + ").load('zwin', { interpolate: true }).values"
    const worker = new (require('worker_threads').Worker)("require('worker_threads').parentPort.postMessage(" + loading + ")", { eval: true })
    const [inWorker] = await require('events').once(worker, 'message')
    return [eval(loading), inWorker, api.load('zwin', { interpolate: true, env: { ...process.env } }).values]`,
  )
  t.deepEqual(results, Array(3).fill({ a: 'system', b: 'R:\\ProgramData' }))
})

test.serial('a backslash in a mask parts folders', (t) => {
  const files = {
    'u/p/conf/default.json': { a: 1 },
    'u/p/conf/local.json': { b: 1 },
    'u/p/[id] (x86)/default.json': { c: 1 },
    'u/AppData/Roaming/zwin/default.json': { d: 1 },
  }
  const results = onWindows(
    t,
    files,
    raw`
    const keysOf = (options) => Object.keys(api.load('zwin', options).values).join()
    const all = path.join(process.cwd(), 'conf', '*.json')
    return [
      ...[all, [all, '!r:\\U\\p\\conf\\local.json'], 'conf\\{default,x}.json', process.cwd() + '/conf/*', path.resolve('[id] (x86)', '*'), '\\[id\\] \\(x86\\)/*', '~\\p\\conf\\*', path.toNamespacedPath(all), '.\\{conf,x}/local.json']
        .map((masks) => keysOf({ sources: [api.fromGlob(masks)] })),
      ...['{APPDATA}/zwin/*.json', '{APPDATA}\\zwin\\*.json', '{PWD}\\conf\\*'].map((mask) => keysOf(presets.nodeConfigLoader({ mask }))),
    ]`,
  )
  t.deepEqual(results, ['a,b', 'a', 'a', 'a,b', 'c', 'c', 'a,b', 'a,b', 'b', 'd', 'd', 'a,b'])
})

test.serial("Explorer's files are no settings", (t) => {
  const own = { 'desktop.ini': '[Other]\r\nIcon=1', 'Thumbs.db': '\0\x01' }
  const files = Object.fromEntries(
    ['c', 's'].flatMap((folder) =>
      Object.entries(own).map(([name, text]) => [`u/p/${folder}/${name}`, text]),
    ),
  )
  const result = onWindows(
    t,
    { ...files, 'u/p/c/a.json': { a: 1 }, 'u/p/s/b': 'x\r\n' },
    `
    const { values, warnings } = api.load('zwin', { sources: [api.fromDirectory('c'), api.fromSecretsDir('s')] })
    return [values, warnings]`,
  )
  t.deepEqual(result, [{ a: 1, b: 'x' }, []])
})

test.serial('project files: code, a base, and a search that stops at home in any spelling', (t) => {
  const files = {
    'u/p/zwin.config.mjs': 'export default { $extends: ".\\\\base", a: await 1 }',
    'u/p/base.yaml': 'b: 2',
    '.zaboverc': { above: true },
  }
  const result = onWindows(
    t,
    files,
    raw`
    const cwd = 'r:\\U\\p'
    return [
      await api.loadAsync('zwin', { cwd, sources: [api.fromProject()] }),
      api.load('zabove', { cwd, ...presets.cosmiconfig({ searchStrategy: 'global' }) }),
      api.load('zabove', { cwd, sources: [api.fromProject({ stopAt: 'R:/u' })] }),
      api.load('zabove', { cwd }),
    ]`,
  )
  t.deepEqual(result, [{ a: 1, b: 2 }, {}, {}, { above: true }])
})

test.serial("no code runs that the search finds in a drive's root", (t) => {
  const code = 'globalThis.ran = true'
  const files = {
    '.config/zone.cjs': code,
    '.config/zonerc.cjs': code,
    '.config/ztwo.json': { $extends: './zone.cjs' },
    '.config/zthreerc.json': { $import: 'zone.cjs' },
    'own/z.cjs': code,
    '.config/zdata.json': { a: 1 },
  }
  const result = onWindows(
    t,
    files,
    `
    const project = { sources: [api.fromProject()] }, preset = presets.cosmiconfig({ searchStrategy: 'project' })
    const outcomes = [['zone', project], ['zone', preset], ['ztwo', project], ['zthree', preset], ['zdata', project], ['z', { sources: [api.fromProject({ places: ['own/z.cjs'] })] }]].map(([name, options]) => {
      try {
        const { values, warnings } = api.load(name, { ...options, ...quiet })
        return warnings[0]?.code ?? values
      } catch (error) { return error.problems[0].code }
    })
    return [...outcomes, globalThis.ran ?? false]`,
  )
  const [file, refused] = ['RCASCADE_UNTRUSTED_FILE', 'RCASCADE_UNTRUSTED_CODE']
  t.deepEqual(result, [file, file, refused, 'RCASCADE_SOURCE', { a: 1 }, file, false])
})

test.serial('watch keeps the last good config while a scanner holds the edited file', (t) => {
  const events = onWindows(
    t,
    { 'u/p/.zwinrc': 'port = 1' },
    `
    const events = []
    let held
    await new Promise((resolve) => {
      const watcher = api.watch('zwin', {
        defaults: { port: 0 }, interval: 20,
        onError: (error) => (events.push(error.problems[0].code, watcher.current.values.port), setTimeout(fs.closeSync, 200, held)),
        onChange: ({ values }) => (events.push(values.port), resolve(watcher.close())),
      })
      fs.writeSync((held = hold('.zwinrc')), 'port = 2', 0)
    })
    return events`,
  )
  t.deepEqual(events, ['RCASCADE_UNREADABLE', 1, 2])
})
