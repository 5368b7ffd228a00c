// Dependents' own tests: Jest's sandboxes, and the usual ways to mock the file system.
import test from 'ava'
import { readFileSync } from 'node:fs'
import { outputOf } from '../helpers/sandbox'
import { ALL, OURS, RCS, subjectScenes, tool } from './subjects'

const sceneOf = subjectScenes(test)
const required = (name) => `require(${JSON.stringify(tool(name))})`

function passesInJest(t, scene, file, text, config = {}) {
  scene.write({ [`project/${file}`]: text })
  const options = { rootDir: scene.cwd, cacheDirectory: scene.path('cache'), testRegex: file, ...config }
  const jest = [tool('jest/bin/jest.js'), '--json', '--no-watchman', '--config', JSON.stringify(options)]
  const flags = file.endsWith('.mjs') ? ['--experimental-vm-modules'] : []
  t.like(outputOf(scene.run(process.execPath, [...flags, ...jest])), { numPassedTests: 1 })
}

for (const subject of ALL) {
  for (const environment of ['node', 'jsdom']) {
    for (const [style, file] of Object.entries({ require: 'a.test.js', import: 'a.test.mjs' })) {
      test.serial(`${subject}: Jest with ${environment}, by ${style}, sees the test's variables`, (t) => {
        const scene = sceneOf(t, subject)
        scene.env.zapp_variable = '9'
        const text = `${scene[style]}
          test('reads', () => {
            process.env.zapp_variable = '8';
            ${scene.expression};
            process.env.zapp_variable = '2'
            expect(${scene.expression}).toEqual(${JSON.stringify(scene.expected)})
          })`
        passesInJest(t, scene, file, text, { testEnvironment: tool(`jest-environment-${environment}`) })
      })
    }
  }

  const valuesBy = (requireFrom) =>
    subject === 'rcascade/load'
      ? `${requireFrom('rcascade/load')}.load('zapp', { args: [] }).values`
      : `(({ configs, config, ...values }) => values)(${requireFrom('rc')}('zapp', {}, {}))`
  const values = valuesBy((name) => `require('${name}')`)
  const mocked = (scene) =>
    JSON.stringify({ [scene.path('home/.zapprc')]: 'a = mock', [scene.path('.zapprc')]: 'b = up' })
  const expected = { a: 'mock', b: 'up', variable: '2' }

  test.serial(`${subject}: jest.mock('fs') with memfs`, (t) => {
    const scene = sceneOf(t, subject)
    const text = `jest.mock('fs', () => ${required('memfs')}.fs)
      test('reads', () => {
        ${required('memfs')}.vol.fromJSON(${mocked(scene)})
        expect(${values}).toEqual(${JSON.stringify(expected)})
      })`
    passesInJest(t, scene, 'a.test.js', text)
  })

  const outcomeOf = (scene, before, expression) => {
    scene.write({ 'project/main.cjs': `${before}\nprocess.stdout.write(JSON.stringify(${expression}))` })
    return outputOf(scene.run(process.execPath, ['main.cjs']))
  }

  test.serial(`${subject}: proxyquire`, (t) => {
    const scene = sceneOf(t, subject)
    const before = `const { fs, vol } = ${required('memfs')}; vol.fromJSON(${mocked(scene)})`
    const proxied = (name) => `${required('proxyquire')}('${name}', { fs: { ...fs, '@global': true } })`
    t.deepEqual(outcomeOf(scene, before, valuesBy(proxied)), expected)
  })

  test.serial(`${subject}: spies that are put on fs after the import`, (t) => {
    const scene = sceneOf(t, subject)
    const before = `${scene.require}
      const { fs, vol } = ${required('memfs')}; vol.fromJSON(${mocked(scene)})
      for (const name of ['statSync', 'lstatSync', 'existsSync', 'readFileSync']) require('fs')[name] = fs[name]`
    t.deepEqual(outcomeOf(scene, before, values), expected)
  })

  const underMockFs = (t, text) => {
    const scene = sceneOf(t, subject)
    const before = `${scene.require}; process.stdout; ${required('mock-fs')}({ '.zapprc': ${JSON.stringify(text)} })`
    return outcomeOf(
      scene,
      before,
      `(() => { try { return ${values} } catch (error) { return error.message } })()`,
    )
  }
  test.serial(`${subject}: mock-fs`, (t) => {
    t.deepEqual(underMockFs(t, 'port=1 ; note'), { port: '1', variable: '2' })
  })
  if (!OURS.includes(subject)) continue
  test.serial(`${subject}: mock-fs with a byte-order mark, and with broken JSON`, (t) => {
    t.deepEqual(underMockFs(t, '\uFEFF{"port": 1}'), { port: 1, variable: '2' })
    t.regex(underMockFs(t, '{\n"port" 1}'), /\.zapprc:2(:8)?: invalid JSON: expected a colon/)
  })
}

for (const subject of RCS) {
  test.serial(`${subject}: proxyquire on lib/utils alone`, (t) => {
    const scene = sceneOf(t, subject)
    const script = `const { fs, vol } = ${required('memfs')}; vol.fromJSON({ '.zapprc': 'a = mock' })
      console.log(JSON.stringify(${required('proxyquire')}('rc/lib/utils', { fs }).json('.zapprc')))`
    scene.write({ 'project/main.cjs': script })
    t.deepEqual(outputOf(scene.run(process.execPath, ['main.cjs'])), { a: 'mock' })
  })
}

test.serial(
  'mock-fs hides the YAML parser, which the error says, until the package is mounted as the manual says',
  (t) => {
    const scene = sceneOf(t, 'rcascade/load')
    const run = (mounted) => {
      const script = `const { load } = require('rcascade/load'), mock = ${required('mock-fs')}; process.stdout
      mock({ '.zapprc': 'port: 1', ${mounted} })
      try { console.log(load('zapp').values.port) } catch (error) { console.log(error.message) }`
      scene.write({ 'project/main.cjs': script })
      return scene.run(process.execPath, ['main.cjs']).stdout
    }
    t.regex(run(''), /^\.zapprc: rcascade cannot load its own YAML parser/)
    const manual = readFileSync(`${__dirname}/../../docs/toolchains.md`, 'utf8')
    t.is(run(/`('node_modules\/rcascade': .*?)`/.exec(manual)[1]), '1\n')
  },
)

test.serial(
  'under Jest, an ES module is read outside the sandbox, with a warning if it reads variables',
  (t) => {
    const scene = sceneOf(t, 'rcascade/load', {
      'project/c.mjs': 'export default { a: process.env.zapp_variable }',
    })
    const text = `const { load, fromFile } = require('rcascade/load')
    test('reads', () => {
      expect(load('zapp', { sources: [fromFile('c.mjs')], onWarning() {} })).toMatchObject({
        values: { a: '2' },
        warnings: [{ code: 'RCASCADE_OUTSIDE_SANDBOX' }],
      })
    })`
    passesInJest(t, scene, 'a.test.js', text)
  },
)

for (const subject of RCS) {
  test.serial(`${subject}: a statSync stub that answers with an empty object`, (t) => {
    const scene = sceneOf(t, subject)
    const script = `const rc = require('rc'), fs = require('fs'), path = process.cwd() + '/.zapprc'
      const only = (answer) => (asked) => { if (asked === path) return answer; throw new Error('ENOENT') }
      Object.assign(fs, { statSync: only({}), readFileSync: only('a = stub') })
      console.log(JSON.stringify(rc('zapp', {}, {}).a))`
    t.is(outputOf(scene.run(process.execPath, ['-e', script])), 'stub')
  })
}

test.serial('a config file that is code, and is only in memfs', (t) => {
  const text = `jest.mock('fs', () => ${required('memfs')}.fs)
    test('reads', () => {
      ${required('memfs')}.vol.fromJSON({ 'only.js': 'exports.a = 1' }, process.cwd())
      const { load, fromFile } = require('rcascade/load')
      expect(load('zapp', { sources: [fromFile('only.js')] }).values).toEqual({ a: 1 })
    })`
  passesInJest(t, sceneOf(t, 'rcascade/load'), 'a.test.js', text)
})
