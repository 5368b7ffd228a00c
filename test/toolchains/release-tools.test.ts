// Each loader in ports/ stands beside the tool's own, on the same project.
import test from 'ava'
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { outputOf } from '../helpers/sandbox'
import { nodeOf, subjectScenes, tool } from './subjects'

const sceneOf = subjectScenes(test)
const urlOf = (path) => JSON.stringify(pathToFileURL(tool(path)))
const portOf = (name) => join(__dirname, 'ports', `${name}.mjs`)

function compare(t, name, program, { files = {}, args = [], options }) {
  const inProject = Object.entries(files).map(([file, content]) => [`project/app/${file}`, content])
  const scene = sceneOf(t, 'rcascade/load', {
    'project/app/package.json': { name: 'app' },
    ...Object.fromEntries(inProject),
    'project/main.mjs': `const cwd = process.cwd(), args = ${JSON.stringify(args)}, options = ${JSON.stringify(options)}\n${program}`,
  })
  cpSync(portOf(name), scene.path('project/port.mjs'))
  const run = scene.run(nodeOf(22), ['../main.mjs'], { cwd: scene.path('project/app') })
  const [ours, theirs] = outputOf(run)
  t.deepEqual(ours, theirs)
  t.is(run.stderr, '')
  return ours
}

/** The same data in each kind of file. */
function spelled(name, data) {
  const json = JSON.stringify(data)
  if (/\.(mjs|ts)$/.test(name)) return `export default ${json}`
  return /\.c?js$/.test(name) ? `module.exports = ${json}` : json
}

for (const name of ['semantic-release', 'release-it'])
  test(`the loader for ${name} has under 40 lines`, (t) =>
    t.true(readFileSync(portOf(name), 'utf8').split('\n').length < 40))

const SEMANTIC_RELEASE = `
  import getConfig from ${urlOf('semantic-release/lib/get-config.js')}
  import { loadPlugin } from ${urlOf('semantic-release/lib/plugins/utils.js')}
  import { createRequire } from 'node:module'
  import { loadReleaseConfig } from './port.mjs'
  const parser = createRequire(${urlOf('semantic-release/cli.js')})('yargs/yargs')(args).options({
    b: { alias: 'branches', type: 'string', array: true }, t: { alias: 'tag-format', type: 'string' },
    d: { alias: 'dry-run', type: 'boolean' }, ci: { type: 'boolean' },
  })
  const { branches, tagFormat, dryRun, ci } = parser.parseSync()
  const flags = JSON.parse(JSON.stringify({ branches, tagFormat, dryRun, ci }))
  const quiet = { log() {}, success() {}, error() {}, scope: () => quiet }
  const context = { cwd, env: {}, logger: quiet, stdout: process.stdout, stderr: process.stderr }
  const theirs = await getConfig(context, { ...options, ...flags })
  globalThis.ran = []
  await theirs.plugins.verifyConditions({ ...context, options: theirs.options })
  const ranInTheirs = ran.splice(0)
  const ours = await loadReleaseConfig({ cwd, args, parser, options })
  for (const plugin of ours.options.plugins) (await loadPlugin({ cwd }, [plugin].flat()[0], ours.pluginsPath)).verifyConditions()
  console.log(JSON.stringify([[ours.options, ran], [theirs.options, ranInTheirs]]))`

const plugin = (mark) => `exports.verifyConditions = () => void ran.push('${mark}')`
const release = {
  branches: ['trunk'],
  repositoryUrl: 'https://git.example/app',
  plugins: [['./own.cjs', { a: [1] }]],
}
const SHARED = {
  'node_modules/shared/package.json': { name: 'shared', type: 'module', exports: './index.js' },
  'node_modules/shared/index.js': `export default ${JSON.stringify({ ...release, plugins: ['inner'], tagFormat: 's${version}', deep: { a: 1 } })}`,
  'node_modules/shared/node_modules/inner/index.js': plugin('beside the shared config'),
  'node_modules/inner/index.js': plugin("the project's"),
}
const RELEASE_SCENES = {
  ...Object.fromEntries(
    [
      ...['', '.json', '.yaml', '.yml', '.js', '.cjs', '.mjs'].map((suffix) => `.releaserc${suffix}`),
      ...['release.config.js', 'release.config.cjs', 'release.config.mjs', '.config/releaserc.json'],
    ].map((name) => [name, { files: { [name]: spelled(name, release) } }]),
  ),
  'package.json': { files: { 'package.json': { release } } },
  'local extends, with and without an extension': {
    files: {
      '.releaserc': 'extends: [./one, ./two.cjs]\ndeep: { b: 2 }',
      'one.json': { ...release, tagFormat: 'one${version}', dryRun: true, deep: { a: 1 } },
      'two.cjs': "exports.tagFormat = 'two${version}'",
    },
  },
  'a packaged extends, whose plugin lies beside it': {
    files: { '.releaserc': { extends: 'shared', branches: 'one' }, ...SHARED },
  },
  'extends in the options of its API': { files: SHARED, options: { extends: 'shared', deep: { b: 2 } } },
  flags: {
    files: { '.releaserc': release },
    args: ['-b', 'a', 'b', '-d', '--no-ci', '--tag-format', '1.10${version}'],
  },
}
for (const [title, { files, ...rest }] of Object.entries(RELEASE_SCENES)) {
  test(`semantic-release: ${title}`, (t) => {
    const [, ran] = compare(t, 'semantic-release', SEMANTIC_RELEASE, {
      ...rest,
      files: { 'own.cjs': plugin('own'), ...files },
    })
    t.is(ran.length, 1)
  })
}

const RELEASE_IT = `
  import Config from ${urlOf('release-it/lib/config.js')}
  import { parseCliArguments } from ${urlOf('release-it/lib/args.js')}
  import { loadReleaseItConfig } from './port.mjs'
  const own = new Config(parseCliArguments(args))
  await own.init()
  const ours = await loadReleaseItConfig({ cwd, args, parsed: parseCliArguments(args), defaults: own.defaultConfig })
  // The rest are its aliases, and what it works out after loading.
  const settingsOf = ({ hooks, git, npm, github, gitlab, plugins, increment, 'dry-run': dryRun = false }) =>
    ({ hooks, git, npm, github, gitlab, plugins, increment, dryRun })
  console.log(JSON.stringify([ours, own.options].map(settingsOf)))`

const settings = {
  git: { push: false, requireBranch: 'trunk', pushArgs: ['-q'] },
  plugins: { './own.js': { a: 1 } },
}
const RELEASE_IT_SCENES = {
  ...Object.fromEntries(
    ['json', 'js', 'cjs', 'mjs', 'ts', 'yaml', 'yml']
      .map((extension) => `.release-it.${extension}`)
      .map((name) => [
        name,
        { files: { [name]: spelled(name, settings), 'package.json': { type: 'commonjs' } } },
      ]),
  ),
  '.release-it.toml': { files: { '.release-it.toml': 'npm = false\n[git]\npush = false' } },
  'package.json, beneath a file': {
    files: {
      'package.json': { 'release-it': settings },
      '.release-it.json': { git: { requireBranch: 'other' } },
    },
  },
  'a local extends': {
    files: { '.release-it.json': { extends: './base.json', git: { tag: false } }, 'base.json': settings },
  },
  'a packaged extends': {
    files: {
      '.release-it.json': { extends: 'shared/base.json', npm: { publish: false } },
      'node_modules/shared/package.json': { name: 'shared' },
      'node_modules/shared/base.json': settings,
    },
  },
  '--config, as code': {
    files: { '.release-it.json': { npm: false }, 'ci.cjs': spelled('ci.cjs', settings) },
    args: ['-c', 'ci.cjs'],
  },
  '--no-config': { files: { '.release-it.json': { npm: false } }, args: ['--no-config', '--no-git.push'] },
  flags: {
    files: { '.release-it.json': settings },
    args: [
      '-d',
      '-i',
      'minor',
      '--no-npm',
      '--git.tagName=1.10',
      '--github.release',
      '--git.requireBranch=main',
    ],
  },
}
for (const [title, scene] of Object.entries(RELEASE_IT_SCENES))
  test(`release-it: ${title}`, (t) => t.is(compare(t, 'release-it', RELEASE_IT, scene).git.push, false))
