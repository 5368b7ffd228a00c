// Runs the manual. Each `##` section of a page is one scene, with its blocks taken in order:
// a block marked `file=NAME` is written, another `js` block is run, and a `console` block's
// commands must print what it shows.
import test from 'ava'
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import manifest from '../../package.json'
import { checkout, linkPackages, runNode, sandbox } from '../helpers/sandbox'

const PAGES = [
  'README.md',
  ...readdirSync(join(checkout, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]
const PROJECT = 'home/me/project'

function readerScene(t) {
  const scene = sandbox(t, { files: { [`${PROJECT}/`]: '' } })
  linkPackages(scene.root, 'rcascade', 'zod', 'commander', 'yargs', 'esbuild', 'awilix', '@hapi/hapi')
  mkdirSync(scene.path('bin'))
  for (const [name, file] of Object.entries(manifest.bin))
    symlinkSync(join(checkout, file), scene.path(`bin/${name}`))
  const env = {
    HOME: scene.path('home/me'),
    PATH: [scene.path('bin'), dirname(process.execPath), '/usr/bin', '/bin'].join(delimiter),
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

for (const page of PAGES) {
  const text = readFileSync(join(checkout, page), 'utf8').replaceAll('\r\n', '\n')

  for (const section of text.split(/^## /m)) {
    const blocks = [...section.matchAll(/^```(\w+)(?: file=(\S+))?\n([^]*?)^```$/gm)]
    if (!blocks.some(([, language, file]) => language === 'console' || (language === 'js' && !file))) continue
    test(`${page}: ${section.split('\n', 1)[0]}`, (t) => {
      const { run, write } = readerScene(t)
      for (const [, language, file, body] of blocks) {
        if (file) {
          write(file, body)
        } else if (language === 'js') {
          const name = /^import /m.test(body) ? 'example.mjs' : 'example.cjs'
          write(name, body)
          t.deepEqual(run(`node ${name}`), { status: 0, output: '' })
        } else if (language === 'console') {
          for (const [, command, shown] of body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
            t.is(run(command).output, shown, command)
          }
        }
      }
    })
  }

  test(`${page} links only to files that exist`, (t) => {
    const targets = [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target)
    t.deepEqual(
      targets.filter((target) => !existsSync(join(checkout, dirname(page), target))),
      [],
    )
  })
}

test('the demo merges its files, a variable and a flag', (t) => {
  const { stdout } = runNode(sandbox(t), [join(checkout, 'docs/examples/demo/run.js'), '--port', '1'])
  t.regex(
    stdout,
    /port: 1,\s+db: { ssl: false, user: 'from-a-variable', host: 'db.example' },\s+editor: 'vim'/,
  )
})
