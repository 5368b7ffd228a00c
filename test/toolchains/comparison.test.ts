// Works out each cell of the table in docs/comparison.md from the real package.
import test from 'ava'
import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { checkout, linkPackages, outputOf, sandbox } from '../helpers/sandbox'
import { nodeOf, tool } from './subjects'

// `file` is where a package expects a project's settings, if it reads files. `script` gives the port, and all that the
// package tells of its origin. Under `optIn` it turns on the options that read more.
const PACKAGES = {
  rcascade: {
    folder: checkout,
    file: '.zshoprc.json',
    script: `const { load, fromProject } = await import('rcascade/load')
      const config = load('zshop', { defaults, ...(optIn && { sources: [fromProject()] }) })
      const { name, line } = config.explain('port').origin
      return [config.values.port, name + ':' + line]`,
  },
  rc: {
    file: '.zshoprc',
    script: `const { port, configs } = (await import('rc')).default('zshop', defaults)
      return [port, configs]`,
  },
  cosmiconfig: {
    folder: join(checkout, 'node_modules/cosmiconfig-10'),
    file: '.zshoprc.json',
    script: `const { cosmiconfig } = await import('cosmiconfig')
      const found = await cosmiconfig('zshop', optIn ? { searchStrategy: 'global' } : {}).search()
      return [found?.config.port, found?.filepath]`,
  },
  c12: {
    file: 'zshop.config.json',
    script: `const { loadConfig } = await import('c12')
      const { config, configFile } = await loadConfig({ name: 'zshop', defaults, globalRc: optIn, dotenv: optIn })
      return [config.port, configFile]`,
  },
  convict: {
    file: 'zshop.json',
    script: `const port = { default: defaults.port, format: 'port', ...(optIn && { env: 'zshop_port' }) }
      const config = (await import('convict')).default({ port })
      if (fs.existsSync('zshop.json')) config.loadFile('zshop.json')
      return [config.validate({ output() {} }).get('port'), config.toString() + config.getSchemaString()]`,
  },
  config: {
    file: 'config/default.json',
    script: `if (optIn) {
        fs.mkdirSync('config', { recursive: true })
        fs.writeFileSync('config/custom-environment-variables.json', '{ "port": "zshop_port" }')
      }
      const config = (await import('config')).default
      return [config.port, config.util.getConfigSources().find(({ parsed }) => parsed.port)?.name]`,
  },
  envalid: {
    folder: tool('envalid'),
    script: `const { cleanEnv, port } = await import('envalid')
      const reporter = ({ errors }) => { if (errors.zshop_port) throw errors.zshop_port }
      const env = cleanEnv(process.env, optIn ? { zshop_port: port({ default: 1 }) } : {}, { reporter })
      return [{ ...env }.zshop_port, Object.getOwnPropertyNames(env)]`,
  },
  't3-env': {
    folder: join(checkout, 'node_modules/@t3-oss/env-core'),
    script: `const { createEnv } = await import('../node_modules/t3-env/dist/index.js'), { z } = await import('zod')
      const server = optIn ? { zshop_port: z.coerce.number().default(1) } : {}
      const env = createEnv({ server, runtimeEnv: process.env })
      return [env.zshop_port, Object.getOwnPropertyNames(env)]`,
  },
  varlock: {
    folder: tool('varlock'),
    file: '.env',
    script: `const schema = optIn ? '# @import(~/.env.zshop, allowMissing=true)\\n# ---\\n# @type=port\\nzshop_port=' : ''
      fs.writeFileSync('.env.schema', '# @defaultSensitive=false\\n# @defaultRequired=false\\n' + schema)
      const execFile = (await import('node:util')).promisify((await import('node:child_process')).execFile)
      const varlock = async (...args) => (await execFile(process.execPath, ['../node_modules/varlock/bin/cli.js', ...args])).stdout
      const port = JSON.parse(await varlock('load', '--format', 'json')).zshop_port
      return [port, port && (await varlock('explain', 'zshop_port'))]`,
  },
}
const SETTINGS = '{\n"port": 8080\n}'
const OFFLINE = { JITI_FS_CACHE: 'false', VARLOCK_TELEMETRY_DISABLED: 'true', DO_NOT_TRACK: '1' }

const folderOf = (name) => PACKAGES[name].folder ?? join(checkout, 'node_modules', name)
const fileOf = (name) => PACKAGES[name].file ?? '.zshoprc.json'

function run(t, name, { optIn = false, prepare = () => '', ...setup }) {
  const scene = sandbox(t, setup)
  linkPackages(scene.root, 'zod')
  symlinkSync(folderOf(name), scene.path(`node_modules/${name}`))
  scene.write({
    'app/main.mjs': `import fs from 'node:fs'
      const defaults = { port: 1 }, optIn = ${optIn}
      ${prepare(scene)}
      const read = async () => { ${PACKAGES[name].script} }
      const outcome = await read().then(([port, origin]) => ({ port, origin }), ({ message }) => ({ error: message }))
      console.log(JSON.stringify(outcome))`,
  })
  const options = { cwd: scene.cwd, env: { HOME: scene.home, ...OFFLINE, ...scene.env }, encoding: 'utf8' }
  return outputOf(spawnSync(nodeOf(22), [scene.path('app/main.mjs')], options))
}

/** Whether the port arrives as it is, with the package's options, or not at all. */
function arrives(t, name, setup, [plainly, withOptions] = ['yes', 'opt-in']) {
  const works = (optIn) => Number(run(t, name, { ...setup, optIn }).port) === 8080
  return works(false) ? plainly : works(true) ? withOptions : 'no'
}

/** Gives the port where the package expects it, in a file's second line, and has the package check it. */
function giving(name, port) {
  const { file } = PACKAGES[name]
  if (!file) return { env: { zshop_port: `${port}` }, optIn: true }
  if (file === '.env') return { files: { 'project/.env': `\nzshop_port=${port}` }, optIn: true }
  return { files: { [`project/${file}`]: { port } } }
}

/** The child serves a shared config on loopback, as JSON and as a tarball, and names it under each key for that. */
const extendFromUrl = (name) => (scene) => {
  scene.write({
    'shared/zshop.config.json': SETTINGS,
    'shared/.env': 'zshop_port=8080',
    'project/config/': '',
  })
  execFileSync('tar', ['-czf', 'shared.tar.gz', 'shared'], { cwd: scene.root })
  const path = { c12: 'shared.tar.gz', varlock: 'shared/.env' }[name] ?? 'shared/zshop.config.json'
  return `const { createServer } = await import('node:http')
    const server = createServer((_, response) => response.end(fs.readFileSync('../${path}'))).unref()
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
    const url = 'http://127.0.0.1:' + server.address().port + '/${path}'
    const asJson = JSON.stringify({ extends: url, $extends: url, $import: url })
    fs.writeFileSync('${fileOf(name)}', ${name === 'varlock'} ? '# @import(' + url + ')\\n# ---\\n' : asJson)`
}

const manifestOf = (name) => JSON.parse(readFileSync(join(folderOf(name), 'package.json'), 'utf8'))

const ROWS = {
  'Sets a key from its own variable': (t, name) =>
    arrives(t, name, { env: { zshop_port: '8080' } }, ['by prefix', 'if listed']),
  'Searches the home folder': (t, name) =>
    arrives(t, name, {
      files: {
        [`home/${fileOf(name)}`]: SETTINGS,
        'home/.env.zshop': 'zshop_port=8080',
        'home/.zshoprc': 'port=8080',
        'home/.config/zshop/config.json': SETTINGS,
      },
    }),
  'Refuses a value of the wrong type': (t, name) => {
    const { port, error = '' } = run(t, name, giving(name, 'many'))
    return port === 'many' ? 'no' : /port\b|^Invalid environment variables/.test(error) ? 'yes' : error
  },
  'Tells where a value came from': (t, name) => {
    const { port, origin } = run(t, name, giving(name, 8080))
    t.is(port, 8080, `${name} reads the port`)
    if (!`${origin}`.includes(fileOf(name))) return 'no'
    return Array.isArray(origin) ? 'list of files' : origin.endsWith(':2') ? 'file and line' : 'file'
  },
  'Finds and runs a JavaScript config': (t, name) => {
    const file = `project/${fileOf(name).replace(/(\.json)?$/, '.js')}`
    return arrives(t, name, { files: { [file]: 'module.exports = { port: 8000 + 80 }' } })
  },
  'Extends a config from a URL': (t, name) => arrives(t, name, { prepare: extendFromUrl(name) }),
  'Direct dependencies, apart from inlined code': (t, name) =>
    `${Object.keys(manifestOf(name).dependencies ?? {}).length}`,
}

const page = readFileSync(join(checkout, 'docs/comparison.md'), 'utf8')
const [[, ...columns], , ...rows] = page.match(/^\|.*/gm).map((line) =>
  line
    .split('|')
    .slice(1, -1)
    .map((cell) => cell.trim()),
)
const names = Object.keys(PACKAGES)

test('the page has these rows and packages, and names the installed major versions', (t) => {
  const peers = names.slice(1)
  t.deepEqual(columns, ['`load()`', ...peers])
  t.deepEqual(
    rows.map(([label]) => label),
    Object.keys(ROWS),
  )
  for (const name of peers) t.regex(page, new RegExp(`\\s${name} ${parseInt(manifestOf(name).version)}\\b`))
})

for (const [label, ...cells] of rows) {
  test(label, (t) => {
    const byName = (cellOf) => Object.fromEntries(names.map((name, index) => [name, cellOf(name, index)]))
    t.deepEqual(
      byName((name) => ROWS[label](t, name)),
      byName((_, index) => cells[index]),
    )
  })
}
