// Follows docs/install.md to the letter. The real rc, and what a build needs, come from the registry.
import test from 'ava'
import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, cpSync, existsSync, readFileSync } from 'node:fs'
import { basename, delimiter, dirname, join } from 'node:path'
import { npm, pack } from '../helpers/packed'
import { checkout, sandbox, temporaryFolder } from '../helpers/sandbox'
import { nodeOf, tool } from './subjects'

const manual = readFileSync(join(checkout, 'docs/install.md'), 'utf8')
const sectionOf = (title) => manual.split(/^#+ /m).find((section) => section.startsWith(`${title}\n`))
const commandIn = (title, row) => new RegExp(`^\\| ${row} \\| \`(.*?)\``, 'm').exec(sectionOf(title))?.[1]

const MANAGERS = {
  'npm 11': ['npm', `node ${tool('npm-11/bin/npm-cli.js')}`],
  'npm 12': ['npm', `node ${tool('npm/bin/npm-cli.js')}`],
  'pnpm 10': ['pnpm', `node ${tool('pnpm-10/bin/pnpm.cjs')}`],
  'pnpm 12': ['pnpm', tool('@pnpm/exe.linux-x64/pnpm')],
  'Yarn 1': ['Yarn', `node ${tool('yarn/bin/yarn.js')}`],
  'Yarn 4': ['Yarn', `node ${tool('@yarnpkg/cli-dist/bin/yarn.js')}`],
}

/** A project with one package manager on its PATH, and a home folder of its own. */
function projectFor(t, manager) {
  const [family, program] = MANAGERS[manager]
  const command = family.toLowerCase()
  const scene = sandbox(t, {
    files: { 'project/package.json': { name: 'host' }, 'project/.zapprc': '{"a": 1,}' },
  })
  const programs = { npm: MANAGERS['npm 11'][1], [command]: program }
  for (const [name, line] of Object.entries(programs)) {
    scene.write({ [`bin/${name}`]: `#!/bin/sh\nexec ${line} "$@"` })
    chmodSync(scene.path(`bin/${name}`), 0o755)
  }
  const registry = npm(checkout, 'config', 'get', 'registry').trim()
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => /cert|proxy/i.test(name))),
    HOME: scene.home,
    PATH: [scene.path('bin'), dirname(nodeOf(24)), '/usr/bin', '/bin'].join(delimiter),
    npm_config_registry: registry,
    pnpm_config_registry: registry,
    [manager === 'Yarn 1' ? 'YARN_REGISTRY' : 'YARN_NPM_REGISTRY_SERVER']: registry,
    npm_config_audit: 'false',
    npm_config_update_notifier: 'false',
    YARN_ENABLE_TELEMETRY: '0',
  }
  const run = (line) => {
    const { status, stdout, stderr } = spawnSync('sh', ['-c', line], {
      cwd: scene.cwd,
      env,
      encoding: 'utf8',
    })
    if (status !== 0) throw new Error(`${line}\n${stdout}${stderr}`)
    return stdout.trim()
  }
  // Yarn 4 has no node_modules, and resolves through a hook of its own.
  const evaluate = (code) => run(`${manager === 'Yarn 4' ? 'yarn ' : ''}node -p "${code}"`)
  const bring = (tarball) => cpSync(tarball, scene.path(`project/${basename(tarball)}`))
  return Object.assign(scene, { family, command, run, evaluate, bring })
}

function packDependent(t) {
  const scene = sandbox(t, {
    files: {
      'project/package.json': { name: 'dependent', version: '1.0.0', dependencies: { rc: '^1.2.8' } },
      'project/index.js': `module.exports = require('rc/package.json').name`,
    },
  })
  return join(scene.cwd, npm(scene.cwd, 'pack').trim())
}

/** The checkout as it stands, committed or not. */
function repositoryUrl(t) {
  const folder = join(temporaryFolder(t), 'rcascade.git')
  const git = (cwd, ...args) => execFileSync('git', args, { cwd, encoding: 'utf8' })
  for (const file of git(checkout, 'ls-files', '-co', '--exclude-standard').split('\n'))
    if (file && existsSync(join(checkout, file))) cpSync(join(checkout, file), join(folder, file))
  git(folder, 'init', '-q')
  git(folder, 'add', '.')
  git(folder, '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-qm', 'All')
  return `file://${folder}`
}

const LOADED = `require('rcascade/load').load('zapp').values.a`

for (const manager of Object.keys(MANAGERS)) {
  test.serial(`${manager}: from the tarball`, (t) => {
    const project = projectFor(t, manager)
    project.bring(pack(t).tarball)
    project.run(commandIn('From the tarball', project.family))
    t.is(project.evaluate(LOADED), '1')
  })

  test.serial(`${manager}: in place of the rc that a project has installed already`, (t) => {
    const project = projectFor(t, manager)
    const dependencies = { dependent: 'file:./dependent-1.0.0.tgz', rc: '^1.2.8' }
    project.bring(packDependent(t))
    project.bring(pack(t, 'rcascade-rc').tarball)
    project.write({ 'project/package.json': { name: 'host', dependencies } })
    project.run(`${project.command} install`)
    t.is(project.evaluate(`require('dependent')`), 'rc')

    const [, file, recipe] = /^In `(.*?)`[^]*?```\w+\n([^]*?)```/m.exec(sectionOf(project.family))
    const added = file === 'package.json' && JSON.parse(recipe)
    project.write({
      [`project/${file}`]: added
        ? { name: 'host', ...added, dependencies: { ...dependencies, ...added.dependencies } }
        : recipe,
    })
    project.run(`${project.command} install`)
    t.is(project.evaluate(`require('dependent') + require('rc')('zapp').a`), 'rcascade-rc1')
  })

  const fromGit = commandIn('From git', MANAGERS[manager][0])
  if (!fromGit) continue
  test.serial(`${manager}: from git`, (t) => {
    const project = projectFor(t, manager)
    project.run(fromGit.replaceAll('URL', repositoryUrl(t)))
    t.is(project.evaluate(LOADED), '1')
  })
}

test.serial("Yarn 4: $extends finds a package that exports only for import, under Plug'n'Play", (t) => {
  const project = projectFor(t, 'Yarn 4')
  const exports = { '.': { import: './index.js' }, './*': { import: './*.json' } }
  project.write({
    'shared/package.json': { name: 'shared', version: '1.0.0', type: 'module', exports },
    'shared/index.js': 'export default { a: 2 }',
    'shared/strict.json': { b: 3 },
    'project/.zapprc': { $extends: ['shared', 'shared/strict'] },
    'project/main.mjs': `import { fromProject, loadAsync } from 'rcascade/load'
      console.log((await loadAsync('zapp', { sources: [fromProject()] })).toEnv())`,
  })
  project.bring(pack(t).tarball)
  project.bring(project.path(`shared/${npm(project.path('shared'), 'pack').trim()}`))
  project.run(`${commandIn('From the tarball', 'Yarn')} && yarn add shared@file:./shared-1.0.0.tgz`)
  t.deepEqual(JSON.parse(project.run('yarn node main.mjs')), { a: 2, b: 3 })
})
