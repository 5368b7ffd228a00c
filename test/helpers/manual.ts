// Runs the manual. Each `##` section of a page is one scene, with its blocks taken in order:
// - A block marked `file=NAME` is written.
// - Another `js` or `ts` block is run, and must print what its `// =>` comments show.
//   If it imports nothing, it gets the exports of `rcascade/load`.
// - A `console` block's commands must print what it shows.
import test from 'ava'
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import manifest from '../../package.json'
import { checkout, linkPackages, sandbox } from './sandbox'

export const PAGES = [
  'README.md',
  ...readdirSync(join(checkout, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]
/** They show packages that only test/toolchains installs. */
export const PAGES_WITH_TOOLS = ['docs/coming-from.md', 'docs/recipes.md']

export const textOf = (page) => readFileSync(join(checkout, page), 'utf8').replaceAll('\r\n', '\n')

const PROJECT = 'home/me/project'
const PACKAGES = ['rcascade', 'zod', 'commander', 'yargs', 'esbuild', 'awilix', '@hapi/hapi', '@types/node']
const LOAD_EXPORTS = Object.keys(require(join(checkout, 'dist/load.js')))
const TSX = `--import=${pathToFileURL(require.resolve('tsx'))}`

function scenesOf(page) {
  return textOf(page)
    .split(/^## /m)
    .map((section) => ({
      title: `${page}: ${section.split('\n', 1)[0]}`,
      blocks: [...section.matchAll(/^```(\w+)(?: file=(\S+))?\n([^]*?)^```$/gm)].map(
        ([, language, file, body]) => ({ language, file, body }),
      ),
    }))
}

const isProgram = ({ language, file }) => !file && (language === 'js' || language === 'ts')
const isTypeScript = ({ language }) => language === 'ts'
const onOneLine = (text) => text.replace(/\s+/g, ' ').trim()

function programOf({ language, body }) {
  if (/\brequire\(/.test(body) && !/^import /m.test(body)) return { name: `example.c${language}`, text: body }
  const used = LOAD_EXPORTS.filter((name) => new RegExp(`\\b${name}\\b`).test(body))
  const imports = /^import /m.test(body) ? '' : `import { ${used.join(', ')} } from 'rcascade/load'\n`
  return { name: `example.m${language}`, text: imports + body }
}

function readerScene(t, links, hasTypeScript) {
  const scene = sandbox(t, { files: { [`${PROJECT}/`]: '' } })
  linkPackages(scene.root, ...PACKAGES)
  for (const [name, folder] of Object.entries(links)) {
    mkdirSync(dirname(scene.path(`node_modules/${name}`)), { recursive: true })
    symlinkSync(folder, scene.path(`node_modules/${name}`))
  }
  mkdirSync(scene.path('bin'))
  for (const [name, file] of Object.entries(manifest.bin))
    symlinkSync(join(checkout, file), scene.path(`bin/${name}`))
  if (hasTypeScript) scene.write({ [`${PROJECT}/package.json`]: { type: 'module' } })
  const env = {
    HOME: scene.path('home/me'),
    PATH: [scene.path('bin'), dirname(process.execPath), '/usr/bin', '/bin'].join(delimiter),
    ...(hasTypeScript && !process.features.typescript && { NODE_OPTIONS: TSX }),
  }
  const run = (command) => {
    const options = { cwd: scene.path(PROJECT), env, encoding: 'utf8' }
    const { status, stdout } = spawnSync('bash', ['--norc', '-c', `exec 2>&1; ${command}`], options)
    return { status, output: stdout.replaceAll(scene.root, '').replace(/(RCASCADE |node:)\d+/g, '$14242') }
  }
  const write = (name, text) =>
    scene.write({ [name.startsWith('~/') ? `home/me/${name.slice(2)}` : `${PROJECT}/${name}`]: text })
  return { run, write }
}

function play(t, blocks, links) {
  const { run, write } = readerScene(t, links, blocks.some(isTypeScript))
  for (const block of blocks) {
    if (block.file) {
      write(block.file, block.body)
    } else if (isProgram(block)) {
      const { name, text } = programOf(block)
      write(name, text)
      const { status, output } = run(`node ${name}`)
      const shown = [...text.matchAll(/\/\/ => (.*)/g)].map(([, line]) => line).join(' ')
      t.deepEqual({ status, output: onOneLine(output) }, { status: 0, output: onOneLine(shown) })
    } else if (block.language === 'console') {
      for (const [, command, shown] of block.body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm))
        t.is(run(command).output, shown, command)
    }
  }
}

function checkTypes(t, scenes, links) {
  const { run, write } = readerScene(t, links, false)
  for (const { title, blocks } of scenes) {
    blocks.filter(isTypeScript).forEach((block, index) => {
      const { name, text } = block.file ? { name: block.file, text: block.body } : programOf(block)
      write(join(title.replace(/\W+/g, '-'), block.file ? name : `${index}-${name}`), text)
    })
  }
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    types: ['node'],
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    erasableSyntaxOnly: true,
    verbatimModuleSyntax: true,
  }
  write('package.json', { type: 'module' })
  write('tsconfig.json', { compilerOptions })
  t.deepEqual(run(`node ${require.resolve('typescript/bin/tsc')}`), { status: 0, output: '' })
}

/** Declares a test for each scene of these pages, and one of their types. `tools` are more packages that they import. */
export function testExamples(pages, tools = []) {
  const folders = [join(checkout, 'node_modules'), join(checkout, 'test/toolchains/tools/node_modules')]
  const links = Object.fromEntries(
    tools.map((name) => [name, folders.map((folder) => join(folder, name)).find(existsSync)]),
  )
  const scenes = pages.flatMap(scenesOf)
  for (const { title, blocks } of scenes) {
    if (blocks.some((block) => isProgram(block) || block.language === 'console'))
      test(title, (t) => play(t, blocks, links))
  }
  test('the TypeScript examples compile', (t) => checkTypes(t, scenes, links))
}
