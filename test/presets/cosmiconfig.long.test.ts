import test from 'ava'
import fc from 'fast-check'
import { load } from 'rcascade/load'
import { cosmiconfig } from 'rcascade/presets'
import { problemsIn, valuesIn, warningsIn } from '../helpers/load'
import { linkPackages, outputOf, runNode, sandbox } from '../helpers/sandbox'

const SUFFIXES = ['', '.json', '.yaml', '.yml', '.js', '.cjs', '.mjs']
const NAMES = [
  ...['package.json', 'package.json', 'package.yaml', 'zshop.config.js', 'zshop.config.mjs'],
  ...SUFFIXES.flatMap((suffix) => [`.zshoprc${suffix}`, `.config/zshoprc${suffix}`]),
  // cosmiconfig reads none of these in a project.
  ...['.zshoprc.toml', 'zshop.config.json', '.config/zshop/config', '.config/zshop/config.js'],
]
const file = fc.record({
  folder: fc.constantFrom('', 'home/', 'home/a/', 'home/a/b/'),
  name: fc.constantFrom(...NAMES),
  content: fc.constantFrom('data', 'data', 'data', 'imports', 'blank', 'comment', 'nothing'),
})
const tree = fc.record({
  files: fc.array(file, { maxLength: 6 }),
  options: fc.constantFrom(
    {},
    { searchStrategy: 'project' },
    { searchStrategy: 'global' },
    { stopDir: 'home/a' },
  ),
})

function textOf({ name, content }, index) {
  const imports = content === 'imports' && {
    $import: [`${name.includes('/') ? '../' : ''}${name.includes('/config') ? '../' : ''}one.yaml`],
  }
  const data = JSON.stringify(
    content === 'nothing' ? {} : { index, db: { own: true }, list: [index], ...imports },
  )
  if (name === 'package.json') return content === 'blank' ? '{}' : `{"zshop": ${data}}`
  if (content === 'blank') return '\n'
  if (name.endsWith('.mjs')) return `export default ${data}`
  if (name.endsWith('js')) return `module.exports = ${data}`
  return content === 'comment' && !name.endsWith('.json') ? '# note\n' : data
}

const asCosmiconfig = test.macro((t, peer) => {
  const scene = sandbox(t)
  linkPackages(scene.root, 'rcascade', peer)
  // cosmiconfig 10 throws on a YAML file of comments alone, which 9 and the preset pass over.
  const trees = fc.sample(tree, { seed: 2468, numRuns: 400 }).map((each) => ({
    ...each,
    files: each.files.filter(({ content }) => peer === 'cosmiconfig' || content !== 'comment'),
  }))
  trees.forEach(({ files }, at) => {
    scene.write({ [`t/${at}/home/a/b/`]: '', [`t/${at}/package.json`]: {} })
    files.forEach((each, index) =>
      scene.write({
        [`t/${at}/${each.folder}${each.name}`]: textOf(each, index),
        [`t/${at}/${each.folder}one.yaml`]: '$import: two.json\nlist: [one]\ndb: { one: 1 }',
        [`t/${at}/${each.folder}two.json`]: { list: ['two'], index: 'lost', two: 2 },
      }),
    )
  })
  scene.write({
    'main.cjs': `const { load } = require('rcascade/load'), presets = require('rcascade/presets')
      const main = async (results = []) => {
        for (const [at, given] of ${JSON.stringify(trees.map(({ options }) => options))}.entries()) {
          const root = __dirname + '/t/' + at, cwd = root + '/home/a/b'
          const options = { ...given, ...(given.stopDir && { stopDir: root + '/' + given.stopDir }) }
          Object.assign(process.env, { HOME: root + '/home', XDG_CONFIG_HOME: root + '/home/.config' })
          const theirs = await require('${peer}').cosmiconfig('zshop', options).search(cwd)
          const ours = load('zshop', { ...presets.cosmiconfig(options), cwd })
          results.push([[ours.configs.at(-1), ours.values], [theirs?.filepath, theirs?.config ?? {}]])
        }
        console.log(JSON.stringify(results))
      }
      main()`,
  })
  const results = outputOf(runNode(scene, [scene.path('main.cjs')]))
  results.forEach(([ours, theirs], at) => t.deepEqual(ours, theirs, JSON.stringify(trees[at])))
  t.true(results.filter(([[found]]) => found).length > 150)
})
test('random trees give the file and the values that cosmiconfig 9 gives', asCosmiconfig, 'cosmiconfig')
test('random trees give the file and the values that cosmiconfig 10 gives', asCosmiconfig, 'cosmiconfig-10')

test('a file in .mts or .cts, which cosmiconfig passes over, gets a warning', (t) => {
  const files = { 'project/shop.config.mts': 'export default { a: 1 }', 'project/.shoprc.cts': '' }
  t.deepEqual(
    warningsIn(t, { ...cosmiconfig(), files }).map((message) => message.split(';')[0]),
    ['.shoprc.cts', 'shop.config.mts'].map(
      (name) => `project/${name}: skipped: the search knows only .ts, .js, .cjs and .mjs for code`,
    ),
  )
})

test("an import's lists join each other, and replace those of the defaults", (t) => {
  const files = {
    'project/.shoprc': '{ $import: base.json, a: [c], b: [c] }',
    'project/base.json': { a: ['b'] },
  }
  t.deepEqual(valuesIn(t, { ...cosmiconfig(), files, defaults: { a: ['a'], b: ['a'] } }), {
    a: ['b', 'c'],
    b: ['c'],
  })
})

test('a missing import, a cycle and wrong options are named', (t) => {
  t.regex(
    problemsIn(t, { ...cosmiconfig(), files: { 'project/.shoprc': '$import: absent' } })[0],
    /\.shoprc: \$import: no such file/,
  )
  t.regex(problemsIn(t, { ...cosmiconfig(), files: { 'project/.shoprc': '$import: .shoprc' } })[0], /cycle/)
  t.throws(() => load('shop', cosmiconfig({ searchStrategy: 'none', stopDir: '/' })), {
    instanceOf: TypeError,
  })
})

test('null is passed over, and an option that is not supported is refused', (t) => {
  const files = {
    'project/package.json': { shop: null },
    'project/.shoprc': 'null',
    'project/.shoprc.json': { a: 1 },
  }
  t.deepEqual(valuesIn(t, { ...cosmiconfig(), files }), { a: 1 })
  t.throws(() => cosmiconfig({ searchPlaces: ['x'] }), { message: /"searchPlaces" is not supported/ })
})
