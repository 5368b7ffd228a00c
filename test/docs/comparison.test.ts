// Works out each cell of the table in docs/comparison.md from the real package.
import test from 'ava'
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { checkout, linkPackages, outputOf, runNode, sandbox } from '../helpers/sandbox'

// `file` is where a package expects a project's settings. `script` gives the port, and all that the package tells of
// its origin. Under `optIn` it turns on the options that read more.
const PACKAGES = {
  rcascade: {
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
}
const SETTINGS = '{\n"port": 8080\n}'

function run(t, name, { optIn = false, prepare = () => '', ...setup }) {
  const scene = sandbox(t, { ...setup, env: { JITI_FS_CACHE: 'false', ...setup.env } })
  linkPackages(scene.root, name)
  scene.write({
    'main.mjs': `import fs from 'node:fs'
      const defaults = { port: 1 }, optIn = ${optIn}
      ${prepare(scene)}
      const read = async () => { ${PACKAGES[name].script} }
      const outcome = await read().then(([port, origin]) => ({ port, origin }), ({ message }) => ({ error: message }))
      console.log(JSON.stringify(outcome))`,
  })
  return outputOf(runNode(scene, [scene.path('main.mjs')]))
}

/** Whether the port arrives as it is, with the package's options, or not at all. */
function arrives(t, name, setup, [plainly, withOptions] = ['yes', 'opt-in']) {
  const works = (optIn) => Number(run(t, name, { ...setup, optIn }).port) === 8080
  return works(false) ? plainly : works(true) ? withOptions : 'no'
}

const inProject = (name, content) => ({ files: { [`project/${PACKAGES[name].file}`]: content } })

/** The child serves a shared config on loopback, as JSON and as a tarball, and names it under each key for that. */
const extendFromUrl = (name) => (scene) => {
  scene.write({ 'shared/zshop.config.json': SETTINGS, 'project/config/': '' })
  execFileSync('tar', ['-czf', 'shared.tar.gz', 'shared'], { cwd: scene.root })
  const path = name === 'c12' ? 'shared.tar.gz' : 'shared/zshop.config.json'
  return `const { createServer } = await import('node:http')
    const server = createServer((_, response) => response.end(fs.readFileSync('../${path}'))).unref()
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
    const url = 'http://127.0.0.1:' + server.address().port + '/${path}'
    fs.writeFileSync('${PACKAGES[name].file}', JSON.stringify({ extends: url, $extends: url, $import: url }))`
}

function manifestOf(name) {
  const folder = name === 'rcascade' ? checkout : join(checkout, 'node_modules', name)
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
}

const ROWS = {
  'Sets a key from its own variable': (t, name) =>
    arrives(t, name, { env: { zshop_port: '8080' } }, ['by prefix', 'if listed']),
  'Searches the home folder': (t, name) =>
    arrives(t, name, {
      files: {
        [`home/${PACKAGES[name].file}`]: SETTINGS,
        'home/.zshoprc': 'port=8080',
        'home/.config/zshop/config.json': SETTINGS,
      },
    }),
  'Refuses a value of the wrong type': (t, name) => {
    const { port, error = '' } = run(t, name, inProject(name, { port: 'many' }))
    return port === 'many' ? 'no' : /port: /.test(error) ? 'yes' : error
  },
  'Tells where a value came from': (t, name) => {
    const { port, origin } = run(t, name, inProject(name, SETTINGS))
    t.is(port, 8080, `${name} reads its file`)
    if (!`${origin}`.includes(PACKAGES[name].file)) return 'no'
    return Array.isArray(origin) ? 'list of files' : origin.endsWith(':2') ? 'file and line' : 'file'
  },
  'Finds and runs a JavaScript config': (t, name) => {
    const file = `project/${PACKAGES[name].file.replace(/(\.json)?$/, '.js')}`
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
  for (const name of peers) t.regex(page, new RegExp(` ${name} ${parseInt(manifestOf(name).version)}\\b`))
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
