import test from 'ava'
import { outputOf } from '../helpers/sandbox'
import { ALL, BUN, nodeOf, OURS, subjectScenes, tool } from './subjects'

const sceneOf = subjectScenes(test)

for (const subject of ALL) {
  const needsNode18 = subject !== 'rc 1.2.8' && subject !== 'rcascade-rc'
  for (const version of [...(needsNode18 ? [] : ['16']), '18', '22.2', '26']) {
    test(`${subject}: require and import on Node ${version}`, (t) => {
      const scene = sceneOf(t, subject)
      for (const entry of ['app.cjs', 'app.mjs']) {
        const run = scene.run(nodeOf(version), [entry, '--flag=3'])
        t.deepEqual([outputOf(run), run.stderr], [scene.expected, ''])
      }
    })
  }

  test(`${subject}: require and import in Bun`, (t) => {
    const scene = sceneOf(t, subject)
    for (const entry of ['app.cjs', 'app.mjs']) {
      const run = scene.run(BUN, ['--no-env-file', entry, '--flag=3'])
      t.deepEqual([outputOf(run), run.stderr], [scene.expected, ''])
    }
  })

  const sandboxes = (project) => ({
    'Node 22 with --permission': [nodeOf(22), '--permission', `--allow-fs-read=${project}`],
    'Node 26 with --permission': [nodeOf(26), '--permission', `--allow-fs-read=${project}`],
    Deno: [tool('@deno/linux-x64-glibc/deno'), 'run', '--no-remote', '--allow-read=.', '--allow-env'],
  })
  for (const name of Object.keys(sandboxes())) {
    test(`${subject}: under ${name}, a place that is denied counts as missing`, (t) => {
      const scene = sceneOf(t, subject)
      scene.env.DENO_NO_UPDATE_CHECK = '1'
      const [command, ...flags] = sandboxes(scene.cwd)[name]
      const fromProject = Object.entries(scene.expected).filter(
        ([key]) => !['home', 'db', 'yaml'].includes(key),
      )
      for (const entry of ['app.cjs', 'app.mjs']) {
        const run = scene.run(command, [...flags, entry, '--flag=3'])
        t.deepEqual([outputOf(run), run.stderr], [Object.fromEntries(fromProject), ''])
      }
    })
  }
}

for (const subject of OURS) {
  test(`${subject}: a named file that is denied is reported`, (t) => {
    const scene = sceneOf(t, subject, { 'home/named': 'a = 1' })
    const call = subject === 'rcascade/load' ? `require('rcascade/load').load` : `require('rc')`
    scene.write({ 'project/named.cjs': `${call}('zapp')` })
    const args = ['--permission', `--allow-fs-read=${scene.cwd}`, 'named.cjs', '--config', '../home/named']
    t.regex(scene.run(nodeOf(24), args).stderr, /home\/named: .*no permission to read it/)
  })
}

test('rcascade-rc on Node 16.0: decoding, warnings, errors, the trace and the command', (t) => {
  const scene = sceneOf(t, 'rcascade-rc', {
    'home/.zapprc': Buffer.from('name = caf\xe9\n[a\\.b]\nlist[] = #fff', 'latin1'),
    'home/.zapp/config': Buffer.from('\uFEFF{"wide": [1,]}', 'utf16le'),
    'project/broken.json': '{"a" 1}',
  })
  scene.env.NODE_DEBUG = 'rcascade'
  const run = scene.run(nodeOf(16), ['node_modules/rc/cli.js', 'zapp'])
  t.like(outputOf(run), { name: 'café', wide: [1], 'a.b': { list: [''] } })
  t.regex(run.stderr, /port = 1 from .*\.zapprc:3[^]*RCASCADE_ENCODING[^]*RCASCADE_CUT_VALUE/)
  const broken = scene.run(nodeOf(16), ['node_modules/rc/cli.js', 'zapp', '--config=broken.json'])
  t.regex(broken.stderr, /broken\.json:1:6: invalid JSON: expected a colon/)
})

test('rcascade on Node 18: the command, and a config file that is an ES module', (t) => {
  const scene = sceneOf(t, 'rcascade/load', { 'project/config/local.mjs': 'export default {}' })
  const command = (...args) => scene.run(nodeOf(18), ['node_modules/rcascade/dist/bin-rcascade.js', ...args])
  t.regex(command('explain', 'zapp', 'port').stdout, /^port +1 +\.\/\.zapprc:3/)
  t.regex(command('print', 'zapp', '--format', 'yaml').stdout, /^port: 1$/m)
  t.regex(command('check', 'zapp', '--preset', 'nodeConfig').stderr, /local\.mjs: .*needs Node 20\.19/)
})
