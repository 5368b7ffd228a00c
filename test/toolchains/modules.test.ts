// Config files that are code, in each runtime.
import test from 'ava'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { checkout, outputOf } from '../helpers/sandbox'
import { BUN, nodeOf, subjectScenes } from './subjects'

const sceneOf = subjectScenes(test)
const API = `import * as api from 'rcascade/load'; import { cosmiconfig } from 'rcascade/presets'; import fs from 'node:fs'
  const options = { sources: [api.fromProject({ stopAt: '.' })], onWarning() {} }, print = (value) => console.log(JSON.stringify(value))`

function printed(t, runtime, files, program) {
  const inProject = Object.entries(files).map(([name, content]) => [`project/${name}`, content])
  const scene = sceneOf(t, 'rcascade/load', {
    ...Object.fromEntries(inProject),
    'project/main.mjs': `${API}\n${program}`,
  })
  symlinkSync(join(checkout, 'node_modules/jiti'), scene.path('project/node_modules/jiti'))
  const run = scene.run(runtime, ['main.mjs'], { timeout: 60_000 })
  t.is(run.stderr, '')
  return outputOf(run)
}

for (const [name, text] of Object.entries({
  'zmod.config.mjs': 'export default { a: 1 }',
  'zmod.config.ts': 'export const a: number = 1',
  'zmod.config.cjs': 'exports.a = 1',
})) {
  test(`Bun: ${name} counts in every load, and watch sees its edit`, (t) => {
    const program = `await import('./${name}')
      const loads = [1, 2, 3].map(() => api.load('zmod', options).values.a)
      const watcher = api.watch('zmod', { ...options, interval: 20, onChange({ values, warnings }) {
        print([...loads, values.a, warnings])
        watcher.close()
      } })
      fs.writeFileSync('${name}', ${JSON.stringify(text.replace('1', '2'))})`
    t.deepEqual(printed(t, BUN, { [name]: text }, program), [1, 1, 1, 2, []])
  })
}

test('Bun: the file that calls load() may lie in the folder that it loads', (t) => {
  const files = {
    'c/index.cjs': `const api = require('rcascade/load')
      module.exports = api.load('zmod', { sources: [api.fromDirectory(__dirname)] }).values`,
    'c/local.json': { a: 1 },
  }
  t.deepEqual(printed(t, BUN, files, `print((await import('./c/index.cjs')).default)`), { a: 1 })
})

for (const version of [22, 24, 26]) {
  test(`Node ${version}: a .ts file is read by its syntax under "type": "commonjs"`, (t) => {
    const files = {
      'package.json': { type: 'commonjs' },
      'zmod.config.ts': "import { b } from './b.ts'\nexport default { a: 1 as number, b }",
      'b.ts': '/** b */ export const b: number = 2',
      'zold.config.ts':
        "import type { Stats } from 'node:fs'\nexport type Own = Stats\nconst script = `\nexport A=1`\nmodule.exports = { a: 3 as number }",
      'zlate.config.ts': 'export default { a: (await 4) as number }',
    }
    const program = `print([api.load('zmod', cosmiconfig()), api.load('zmod', options), api.load('zold', options), await api.loadAsync('zlate', options)])`
    t.deepEqual(printed(t, nodeOf(version), files, program), [
      { a: 1, b: 2 },
      { a: 1, b: 2 },
      { a: 3 },
      { a: 4 },
    ])
  })
}

for (const [what, text, importer] of [
  ['an ES module', 'export default { a: 1 }', 'undefined'],
  ['a module with a top-level await', 'export default { a: await 1 }', 'undefined'],
  ['named exports with a top-level await', 'export const a = await 1', 'undefined'],
  ['a module from jiti.import', 'export default { a: 1 }', '(path) => jiti.import(path)'],
  ['named exports from jiti.import', 'export const a = 1', '(path) => jiti.import(path)'],
]) {
  test(`an edit of ${what} is either seen or warned of`, (t) => {
    const program = `const jiti = (await import('jiti')).createJiti(import.meta.url, { fsCache: false })
      const loading = () => api.loadAsync('zmod', { ...options, sources: [api.fromProject({ import: ${importer} })] })
      const before = [await loading(), await loading()]
      fs.writeFileSync('zmod.config.mjs', ${JSON.stringify(text.replace('1', '2'))})
      print([...before, await loading()].map(({ values, warnings }) => [values.a, ...warnings.map(({ code }) => code)]))`
    for (const runtime of [process.execPath, nodeOf(26)])
      t.deepEqual(printed(t, runtime, { 'zmod.config.mjs': text }, program), [
        [1],
        [1],
        [1, 'RCASCADE_STALE_MODULE'],
      ])
  })
}

test('an error in an ES module has its line, also below a folder with a space', (t) => {
  const program = `try { api.load('zmod', { sources: [api.fromFile('a b/c.mjs')] }) } catch (error) { print(error.message) }`
  t.is(
    printed(t, process.execPath, { 'a b/c.mjs': '\n\nthrow new Error("no")' }, program),
    'a b/c.mjs:3: failed to run: no',
  )
})
