// What every toolchain is tried on: rc 1.2.8 as the control, both packages in its place, and load().
import { spawnSync } from 'node:child_process'
import { cpSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { copyWithDependencies, install } from '../helpers/packed'
import { sandbox, temporaryFolder } from '../helpers/sandbox'

export const tool = (path) => join(__dirname, 'tools/node_modules', path)
export const requireTool = createRequire(tool('..') + '/')
export const nodeOf = (version) => tool(`node-${version}/bin/node`)
export const BUN = tool('@oven/bun-linux-x64/bin/bun')

const RC_FILES = {
  'home/.config/zapp/config': 'home = yes ; note\n[db]\nhost = h',
  'project/.zapprc': '{\n  // note\n  "port": 1\n}',
}

const AS_RC = {
  files: RC_FILES,
  require: `const rc = require('rc'), utils = require('rc/lib/utils')`,
  import: `import rc from 'rc'; import utils from 'rc/lib/utils.js'`,
  expression: `(({ configs, config, _, ...values }) => ({ ...values, ...utils.json('.zapprc') }))(rc('zapp', {}, ARGV))`,
  expected: { home: 'yes', db: { host: 'h' }, port: 1, variable: '2', flag: 3 },
}

/** Reaches every chunk. */
const AS_LOAD = {
  files: {
    ...RC_FILES,
    'home/.zapprc': '\uFEFFyaml:\n  - 1',
    'project/.env': 'ZAPP_DOTENV="a b"',
    'project/g/default.toml': 'toml = 4',
    'project/config/default.hjson': 'hjson: 5',
    'project/config/default.json5': '{ json5: 0x6 }',
    'project/config/default.js': 'exports.code = process.env.zapp_variable',
  },
  require: `const api = require('rcascade/load'), presets = require('rcascade/presets')`,
  import: `import * as api from 'rcascade/load'; import * as presets from 'rcascade/presets'`,
  expression: `(({ values, explain }) => ({ ...values, line: explain('port').origin.line }))(
    api.load('zapp', {
      args: ARGS,
      hostname: 'host',
      defaults: { variable: 0 },
      schema: { '~standard': { validate: (value) => ({ value: { ...value, checked: true } }) } },
      sources: [api.fromArgs(), api.fromEnv(), api.fromDotenv(), api.fromRcFiles(), api.fromGlob('g/*'), ...presets.nodeConfig().sources],
    }))`,
  expected: {
    ...AS_RC.expected,
    ...{
      variable: 2,
      yaml: [1],
      dotenv: 'a b',
      toml: 4,
      hjson: 5,
      json5: 6,
      code: '2',
      checked: true,
      line: 3,
    },
  },
}

const SUBJECTS = {
  'rc 1.2.8': { ...AS_RC, install: (_t, root) => copyWithDependencies('rc', root) },
  'rcascade-rc': { ...AS_RC, install: (t, root) => install(t, root, 'rc', 'rcascade-rc') },
  'rcascade as rc': { ...AS_RC, install: (t, root) => install(t, root, 'rc') },
  'rcascade/load': { ...AS_LOAD, install },
}
export const ALL = Object.keys(SUBJECTS)
export const RCS = ALL.slice(0, 3)
export const OURS = ALL.slice(1)

/** Gives a function that makes a scene with a subject installed in its project. Each is packed once for a test file. */
export function subjectScenes(test) {
  const teardowns = []
  const file = { teardown: (undo) => teardowns.push(undo) }
  const roots = new Map()
  test.after.always(() => teardowns.forEach((undo) => undo()))

  return (t, name, files = {}) => {
    const subject = SUBJECTS[name]
    if (!roots.has(name)) subject.install(file, roots.set(name, temporaryFolder(file)).get(name))
    const scene = sandbox(t, {
      env: { zapp_variable: '2' },
      files: { ...subject.files, 'project/package.json': {} },
    })
    cpSync(join(roots.get(name), 'node_modules'), scene.path('project/node_modules'), { recursive: true })
    const spelled = (argv, args) => subject.expression.replace('ARGV', argv).replace('ARGS', args)
    const print = `console.log(JSON.stringify(${spelled('undefined', 'undefined')}))`
    scene.write({
      'project/app.cjs': `${subject.require}\n${print}`,
      'project/app.mjs': `${subject.import}\n${print}`,
      ...files,
    })
    const run = (command, args, options) =>
      spawnSync(command, args, {
        cwd: scene.cwd,
        env: { HOME: scene.home, ...scene.env },
        encoding: 'utf8',
        ...options,
      })
    // `expression` is for a test runner, whose process has other flags.
    return Object.assign(scene, subject, { expression: spelled('{ flag: 3 }', `['--flag=3']`), run })
  }
}
