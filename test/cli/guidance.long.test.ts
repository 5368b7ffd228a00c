import test from 'ava'
import { lines, packedCommand } from '../helpers/command'
import { checkout } from '../helpers/sandbox'
import { typeErrors } from '../helpers/typescript'

const sceneOf = packedCommand(test)
const inProject = (names) => Object.fromEntries(names.map((name) => [`project/${name}`, '{}']))

test('where and check point out near misses', (t) => {
  const names = [
    '.Zapprc',
    '.zapprc.js',
    '.zapprc.jsno',
    'zapp.config.json',
    '.zapprc.bak',
    '.zapprc.example',
    'zapp.js',
  ]
  const { run } = sceneOf(t, { files: { ...inProject(names), 'home/.zapp/config.cfg': '' } })
  const expected = lines(
    'warning: ~/.zapp/config.cfg: not read: .cfg is no format that is read',
    'warning: ./.Zapprc: not read: the name is .zapprc, in that letter case',
    'warning: ./.zapprc.js: not read: this app runs no code from here',
    'warning: ./.zapprc.jsno: not read: .jsno is no format that is read',
    'warning: ./zapp.config.json: not read: this app looks for .zapprc',
  )
  t.like(run('where zapp'), { status: 0, stderr: expected })
  t.like(run('check zapp'), { status: 0, stderr: expected })
})

test('under --rc an extension is a near miss, and check says that it found nothing', (t) => {
  const { run } = sceneOf(t, { files: inProject(['.zapprc.json']) })
  t.like(run('check zapp --rc'), {
    stdout: lines(
      'zapp: ok, 1 warning',
      'No file, variable or flag was found. The command `where` lists the places tried.',
    ),
    stderr: lines('warning: ./.zapprc.json: not read: rc() reads .zapprc, with no extension'),
  })
  t.like(run('check zapp'), { stdout: lines('zapp: ok'), stderr: '' })
})

const withSchema = (body) =>
  `const { z } = require('${checkout}/node_modules/zod'); module.exports = { schema: ${body} }`

test('explain explains a config that is invalid, then lists its problems', (t) => {
  const options = withSchema('z.object({ port: z.number().max(10), token: z.string() })')
  const { run } = sceneOf(t, {
    files: { 'project/.zapprc': 'port = 80\ntoken = hunter2', 'project/o.cjs': options },
  })
  const { status, stdout, stderr } = run('explain zapp --options o.cjs')
  t.deepEqual(
    [status, stdout],
    [1, lines('port   80          ./.zapprc:1', 'token  "[secret]"  ./.zapprc:2')],
  )
  t.regex(stderr, /^error: \.zapprc:1: port: Too big/)
  t.like(JSON.parse(run('explain zapp port --options o.cjs --json').stdout), {
    problems: [{ path: 'port' }],
    explanations: [{ value: 80 }],
  })
})

test("types follows the schema's output", (t) => {
  const options = withSchema(`((Node) => z.object({
    logLevel: z.enum(['a', 'b']).default('a').describe('How much */ to say'),
    'a-b': z.tuple([z.string(), z.int().nullable()]).optional(),
    limits: z.record(z.string(), z.array(z.union([z.number(), z.date()]))),
    on: z.stringbool(),
    tree: (Node = z.object({ get child() { return Node.optional() } })),
  }))()`)
  const scene = sceneOf(t, { files: { 'project/.zapprc': 'log_level = a', 'project/o.cjs': options } })
  t.like(scene.run('types zapp --options o.cjs --out config.ts'), { status: 0, stderr: '' })
  scene.write({
    'project/use.ts': `import type { Config } from './config'
      export const good: Config = { logLevel: 'a', limits: { a: [1, new Date()] }, on: true, tree: { child: {} }, 'a-b': ['', null] }
      // @ts-expect-error
      export const bad: Config = { ...good, logLevel: 'c' }
      // @ts-expect-error
      good.log_level`,
  })
  t.deepEqual(typeErrors([scene.path('project/use.ts')]), [])
})

test('a near miss is told the nearest name that the app reads', (t) => {
  const { run } = sceneOf(t, { files: inProject(['zapp.conf.js', 'zapp.config.json']) })
  t.like(run('check zapp --preset cosmiconfig'), {
    stderr: lines(
      'warning: ./zapp.conf.js: not read: this app looks for zapp.config.js',
      'warning: ./zapp.config.json: not read: this app reads no .json file of that name',
    ),
  })
})
