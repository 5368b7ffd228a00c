// Builds the package into dist/, and the stand-in for rc into dist/stand-in/. docs/architecture.md gives the reasons.
import { execFileSync } from 'node:child_process'
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { builtinModules, createRequire } from 'node:module'
import { dirname, join, posix, resolve } from 'node:path'
import { build } from 'esbuild'

const require = createRequire(import.meta.url)
const manifest = require('./package.json')

// Each table gives the source of a file in dist/, by that file's name.
const SUBPATHS = {
  'lib/utils': 'lib/utils.ts',
  load: 'lib/load.ts',
  presets: 'lib/presets/index.ts',
  manage: 'lib/manage.ts',
  bundler: 'lib/addons/bundler/index.ts',
  modules: 'lib/addons/modules/index.ts',
  bind: 'lib/addons/bind.ts',
  endpoints: 'lib/addons/endpoints/index.ts',
  hapi: 'lib/addons/hapi.ts',
}
const ENTRIES = { index: 'index.ts', browser: 'browser.ts', ...SUBPATHS }
const COMMANDS = { 'bin-rc': 'lib/cli/rc.ts', 'bin-rcascade': 'lib/cli/main.ts' }
/** A format's `parser.ts` and `editor.ts`, as `lib/yaml` and `lib/yaml-editor`. */
const FORMAT_PARTS = readdirSync(join(import.meta.dirname, 'lib/formats'), { recursive: true }).flatMap(
  (path) => {
    const [, format, part] = /^(\w+)[\\/](parser|editor)\.ts$/.exec(path) ?? []
    return format
      ? [[`lib/${format}${part === 'editor' ? '-editor' : ''}`, `lib/formats/${format}/${part}.ts`]]
      : []
  },
)
/** Several outputs share the first four. The others load on first use. */
const CHUNKS = {
  'lib/node': 'lib/node/index.ts',
  'lib/rc': 'lib/rc/index.ts',
  'lib/settings': 'lib/settings/index.ts',
  'lib/commands': 'lib/cli/index.ts',
  'lib/rc-trace': 'lib/rc/traced.ts',
  'lib/load-trace': 'lib/node/traced.ts',
  ...Object.fromEntries(FORMAT_PARTS),
  'lib/glob': 'lib/files/glob.ts',
  'lib/webpack-loader': 'lib/addons/bundler/webpack-loader.ts',
}
const FOR_NODE = { ...ENTRIES, ...COMMANDS, ...CHUNKS }
const FOR_PAGES = {
  'load.browser': 'lib/browser/load.ts',
  'presets.browser': 'lib/browser/presets.ts',
  'rcascade-exposed': 'lib/browser/rcascade-exposed.ts',
}

function specifier(from, to) {
  return `./${posix.relative(posix.dirname(from), to)}`.replace('./../', '../')
}

/** Leaves an import of one of the `outputs` to run time, so that there is one copy of each. */
function linkTo(outputs, from, extension) {
  const names = new Map(Object.entries(outputs).map(([name, source]) => [resolve(source), name]))
  const link = ({ path, resolveDir }) => {
    const name = names.get(resolve(resolveDir, `${path}.ts`))
    return name && { path: specifier(from, name + extension), external: true }
  }
  return { name: 'link', setup: ({ onResolve }) => onResolve({ filter: /^\./ }, link) }
}

/**
 * Node's modules come by `require` and their bare name, which mocks and old bundlers know.
 * Only in a tool that esbuild has bundled as ESM does that throw. A named import is looked up once, so our own code
 * imports `fs` whole, where a spy may come later.
 */
const nodeModules = {
  name: 'node-modules',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: new RegExp(`^(node:)?(${builtinModules.join('|')})$`) }, ({ path, namespace }) =>
      namespace === 'node'
        ? { path, external: true }
        : { path: path.replace('node:', ''), namespace: 'node' },
    )
    onLoad({ filter: /./, namespace: 'node' }, ({ path }) => ({
      contents: `const required = () => require('${path}')
        let builtin
        try { builtin = required() } catch { builtin = process.getBuiltinModule('${path}') }
        const member = (name) => builtin[name]
        export { builtin as default }
        ${Object.keys(require(path))
          // An `import * as fs` reads every member, and Node 24 warns of these.
          .filter((name) => !/^[FRWX]_OK$/.test(name))
          .map((name) => `export const ${name} = /* @__PURE__ */ member('${name}')`)
          .join('\n')}`,
    }))
  },
}

/** Gives the files that went into the bundle. */
async function bundle(source, outfile, options) {
  const { metafile } = await build({
    entryPoints: [source],
    outfile,
    bundle: true,
    // webpack 4 and browserify parse nothing newer.
    target: 'es2019',
    mainFields: ['module', 'main'],
    legalComments: 'none',
    metafile: true,
    ...options,
  })
  return Object.keys(metafile.inputs)
}

function bundleForNode(name, source) {
  return bundle(source, `dist/${name}.js`, {
    platform: 'node',
    format: 'cjs',
    // The commands are never bundled again, and import the module in --options.
    ...(name in COMMANDS && { target: 'node16', banner: { js: '#!/usr/bin/env node' } }),
    // A plain object, which tests can spy on, and which a transpiled default import gets whole.
    ...(name in SUBPATHS && { footer: { js: 'module.exports = { ...module.exports }' } }),
    // fdir makes a `require` from its own URL, and needs it for nothing once inlined.
    define: { PACKAGE_VERSION: `'${manifest.version}'`, 'import.meta.url': 'process.execPath' },
    plugins: [linkTo(FOR_NODE, name, '.js'), nodeModules],
  })
}

function bundleForPages(name, source) {
  const plugins = [linkTo({ ...FOR_PAGES, 'load.browser': ENTRIES.load }, name, '.mjs')]
  return bundle(source, `dist/${name}.mjs`, { format: 'esm', target: 'es2022', plugins })
}

function write(path, ...lines) {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, `${lines.join('\n')}\n`)
}

/** Node scans an imported CommonJS file for its exports, and follows `module.exports = require(…)`, but not this. */
function writeStub(path, target) {
  write(path, `const entry = require('${specifier(path, target)}')`, 'module.exports = entry')
}

function writeWrappers(name, source) {
  const names = Object.keys(require(`./dist/${name}.js`)).join(', ')
  const types = specifier(name, `types/${source.replace(/\.ts$/, '.js')}`)
  const wrap = (target) => `import entry from '${target}'\nexport default entry`
  writeStub(`dist/${name}.stub.js`, `dist/${name}.js`)
  write(`dist/${name}.mjs`, wrap(specifier(name, `${name}.stub.js`)), `export const { ${names} } = entry`)
  write(`dist/${name}.d.mts`, wrap(types), `export * from '${types}'`)
  // webpack 4 and browserify know no `exports` map, and look for `rcascade/load` at that very path.
  writeStub(`${name}.js`, `dist/${name}.js`)
}

/** Copies the declarations of the `sources`, and those that they import. */
function copyTypes(sources, folder) {
  const reached = new Set(sources.map((source) => source.replace(/\.ts$/, '')))
  for (const module of reached) {
    const text = readFileSync(`dist/all-types/${module}.d.ts`, 'utf8')
    for (const [, path] of text.matchAll(/(?:from |import\()['"](\.[^'"]*)/g))
      reached.add(posix.join(posix.dirname(module), path))
    write(`${folder}/${module}.d.ts`, text.trimEnd())
  }
}

function writeNotice(inputs, folder) {
  const packages = new Set(
    inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
  )
  const notices = [...packages].sort().map((path) => {
    const { name, version, license } = require(resolve(path, 'package.json'))
    const file = readdirSync(path).find((entry) => /^licen[cs]e/i.test(entry))
    if (!file) throw new Error(`${path} has no licence file to ship`)
    return `\n## ${name} ${version} (${license})\n\n${readFileSync(join(path, file), 'utf8').trim()}`
  })
  write(`${folder}/THIRD-PARTY-NOTICES.md`, '# Inlined packages', ...notices)
}

/** rc() alone, laid out as rc is. */
function writeStandIn(folder, inputsOf) {
  const names = ['index', 'browser', 'lib/utils', 'lib/rc', 'lib/rc-trace']
  for (const name of names) cpSync(`dist/${name}.js`, `${folder}/${name}.js`)
  cpSync('dist/bin-rc.js', `${folder}/cli.js`)
  cpSync('LICENSE', `${folder}/LICENSE`)
  copyTypes(
    names.flatMap((name) => ENTRIES[name] ?? []),
    folder,
  )
  writeNotice(
    names.flatMap((name) => inputsOf[name]),
    folder,
  )
  const { version, license, type } = manifest
  const description = "rcascade's rc() alone, to install in place of rc"
  const layout = { main: 'index.js', browser: 'browser.js', types: 'index.d.ts', bin: { rc: 'cli.js' } }
  const own = {
    name: 'rcascade-rc',
    version,
    description,
    license,
    type,
    engines: { node: '>=16' },
    ...layout,
  }
  write(`${folder}/package.json`, JSON.stringify(own, null, 2))
}

process.chdir(import.meta.dirname)
rmSync('dist', { recursive: true, force: true })

const inputsOf = {}
for (const [name, source] of Object.entries(FOR_NODE)) inputsOf[name] = await bundleForNode(name, source)
for (const [name, source] of Object.entries(FOR_PAGES)) await bundleForPages(name, source)
for (const [name, source] of Object.entries(SUBPATHS)) writeWrappers(name, source)
writeStub('dist/index.stub.js', 'dist/index.js')
for (const name of Object.keys(COMMANDS)) chmodSync(`dist/${name}.js`, 0o755)

const emit = '--noEmit false --noCheck --declaration --emitDeclarationOnly --outDir dist/all-types'
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), ...emit.split(' ')], {
  stdio: 'inherit',
})
copyTypes(Object.values(ENTRIES), 'dist/types')
writeNotice(Object.values(inputsOf).flat(), 'dist')
writeStandIn('dist/stand-in', inputsOf)
rmSync('dist/all-types', { recursive: true })
