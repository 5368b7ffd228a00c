// What other systems leave in a folder, and the errors that they give. test/windows has the rest.
import test from 'ava'
import { fromDirectory, fromSecretsDir } from 'rcascade/load'
import { valuesIn, warningsIn } from '../helpers/load'
import { linkPackages, outputOf, runNode, sandbox } from '../helpers/sandbox'

test('a file name in NFD finds its key', (t) => {
  const name = 'café'.normalize('NFD')
  const files = { [`project/s/${name}`]: '1', [`project/c/${name}.json`]: { a: 1 } }
  for (const key of ['café', name])
    t.deepEqual(valuesIn(t, { files, defaults: { [key]: 0 }, sources: [fromSecretsDir('s')] }), { [key]: 1 })
  t.deepEqual(valuesIn(t, { files, sources: [fromDirectory('c', { keyed: true, names: ['café'] })] }), {
    café: { a: 1 },
  })
})

test("Explorer's files on a share are passed over, but not an app's own desktop.ini", (t) => {
  const files = {
    'project/a/desktop.ini': Buffer.from('\uFEFF[.ShellClassInfo]\r\nIcon=1', 'utf16le'),
    'project/a/Thumbs.db': '\0',
    'project/b/desktop.ini': 'theme = dark',
  }
  const sources = [fromSecretsDir('a'), fromDirectory('a'), fromDirectory('b')]
  t.deepEqual(valuesIn(t, { files, sources }), { theme: 'dark' })
})

/** Neither Linux nor Wine gives these errors, so one call of `fs` is made to. */
function withFailing(t, call, code, files, expression) {
  const scene = sandbox(t, { files })
  linkPackages(scene.root, 'rcascade')
  const program = `const fs = require('fs'), real = fs.${call}
    fs.${call} = (...args) => { if (/zshoprc|settings/.test(args.join())) throw Object.assign(new Error(), { code: '${code}' }); return real(...args) }
    Promise.resolve(${expression}).then((value) => console.log(JSON.stringify(value)))`
  return outputOf(runNode(scene, ['-e', program]))
}

test('a file that is denied with EPERM gets a warning, and one that is not there none', (t) => {
  const loading = `require('rcascade/load').load('zshop', { etc: '', onWarning() {} }).warnings.map(({ message }) => message)`
  const [warning, ...others] = withFailing(t, 'statSync', 'EPERM', { 'home/.zshoprc': 'a = 1' }, loading)
  t.regex(warning, /home\/\.zshoprc: skipped: cannot be read \(EPERM\)/)
  t.deepEqual(others, [])
})

test('a default is copied where the file system has no hard links', (t) => {
  const loading = `require('rcascade/modules').loadModuleConfig({ configFile: 'settings' }, { dir: 'c', moduleDir: 'm' })`
  t.deepEqual(withFailing(t, 'linkSync', 'EISDIR', { 'project/m/config.default.json': { a: 1 } }, loading), {
    a: 1,
  })
})

test('a file whose name fits but for its letter case gets a warning', (t) => {
  const setup = {
    files: { 'project/c/Default.json': { a: 1 } },
    sources: [fromDirectory('c', { names: ['default'] })],
  }
  t.deepEqual(warningsIn(t, setup), [
    'project/c/Default.json: skipped: the name is default, in that letter case',
  ])
})
