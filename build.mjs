// Builds dist/. Every dependency is inlined, so that the package installs alone and starts fast.
import { execFileSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, posix, relative, resolve } from 'node:path'
import { build } from 'esbuild'

const require = createRequire(import.meta.url)

/** Public entries, by their name in dist/. */
const ENTRIES = {
  index: 'index.ts',
  utils: 'lib/utils.ts',
  load: 'lib/load.ts',
  presets: 'lib/presets/index.ts',
  bundler: 'lib/addons/bundler/index.ts',
  modules: 'lib/addons/modules/index.ts',
  bind: 'lib/addons/bind.ts',
  endpoints: 'lib/addons/endpoints/index.ts',
  hapi: 'lib/addons/hapi.ts',
}
const COMMANDS = { 'bin-rc': 'lib/cli/rc.ts', 'bin-rcascade': 'lib/cli/main.ts' }
/** Loaded on first use, by a `require` with a literal path that bundlers can follow. */
const CHUNKS = Object.fromEntries(
  Object.entries({
    core: ['trace'],
    formats: ['cause', 'hjson', 'ini-doubts', 'ini-format', 'json-syntax', 'json5', 'module', 'toml', 'yaml'],
    files: ['interpolate', 'read-bytes'],
    rc: ['flags', 'traced'],
    sources: ['directory', 'dotenv', 'env-map', 'flags', 'glob', 'secrets-dir', 'sections', 'variables'],
    config: ['node-inspector', 'watch'],
  }).flatMap(([folder, names]) => names.map((name) => [`${folder}-${name}`, `lib/${folder}/${name}.ts`])),
)
const OUTPUTS = { ...ENTRIES, ...COMMANDS, ...CHUNKS, browser: 'browser.ts' }

// A tool that bundles itself as ESM has no `require`, not even for Node's own modules.
const BUILTIN = 'process.getBuiltinModule?process.getBuiltinModule($1):require($1)'

const SHARED_OPTIONS = {
  bundle: true,
  minifyWhitespace: true,
  minifySyntax: true,
  // Node prints the line that threw, so lines stay short. Entries also keep their names.
  lineLimit: 120,
  legalComments: 'none',
  mainFields: ['module', 'main'],
  metafile: true,
  write: false,
}

/** Leaves an import of another output to run time, so that there is one copy of each. */
const linkOutputs = {
  name: 'link-outputs',
  setup({ onResolve }) {
    const names = new Map(Object.entries(OUTPUTS).map(([name, source]) => [resolve(source), name]))
    onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
      const name = kind !== 'entry-point' && names.get(resolve(resolveDir, `${path}.ts`))
      return name ? { path: `./${name}.js`, external: true } : undefined
    })
  },
}

const PATCHES = [
  // As ES modules, these two lose ini's encoder and the interop helpers, which start-up would pay for.
  [/[\\/]ini[\\/]lib[\\/]ini\.js$/, /module\.exports = \{[^}]*\}/, 'export { decode, encode, safe, unsafe }'],
  [
    /[\\/]deep-extend\.js$/,
    'var deepExtend = module.exports =',
    'export { deepExtend as default }; var deepExtend =',
  ],
  // A plain `require` can be inlined.
  [
    /[\\/]unplugin[\\/]dist[\\/]index\.mjs$/,
    '__require("webpack-virtual-modules")',
    'require("webpack-virtual-modules")',
  ],
]
const patchDependencies = {
  name: 'patch-dependencies',
  setup({ onLoad }) {
    for (const [filter, before, after] of PATCHES) {
      onLoad({ filter }, ({ path }) => {
        const source = readFileSync(path, 'utf8')
        const contents = source.replace(before, after)
        if (contents === source) throw new Error(`${path} has changed; see PATCHES in build.mjs`)
        return { contents }
      })
    }
  },
}

/**
 * Named exports become one plain object. esbuild's own getters take half a millisecond to set up, and its
 * `__esModule` mark would break a transpiled default import, which works on rc.
 */
async function entryFor(source) {
  const { metafile } = await build({
    entryPoints: [source],
    format: 'esm',
    metafile: true,
    write: false,
    logLevel: 'error',
  })
  const names = Object.values(metafile.outputs)[0].exports.filter((name) => name !== 'default')
  if (names.length === 0) return { entryPoints: [source] }
  const contents = `'use strict'; import { ${names} } from './${source}'; module.exports = { ${names} }`
  return { stdin: { contents, resolveDir: '.' } }
}

async function bundle(name, source) {
  const { outputFiles, metafile } = await build({
    ...SHARED_OPTIONS,
    ...(await entryFor(source)),
    platform: 'node',
    target: 'node20.19',
    format: 'cjs',
    minifyIdentifiers: name in CHUNKS || name === 'bundler' || name === 'bin-rcascade',
    // json5 prints advice of its own about some characters.
    pure: name === 'formats-json5' ? ['console.warn'] : [],
    define: {
      PACKAGE_VERSION: JSON.stringify(require('./package.json').version),
      // tinyglobby and unplugin make a `require` from their own URL, and need it for nothing once inlined.
      'import.meta.url': 'process.execPath',
      'import.meta.dirname': '__dirname',
    },
    plugins: [linkOutputs, patchDependencies],
  })
  const code = outputFiles[0].text.replace(
    /require\(\s*("(?:node:[\w/]+|fs|os|path|url|module)")\)/g,
    `(${BUILTIN})`,
  )
  if (name in COMMANDS) writeFileSync(`dist/${name}.js`, `#!/usr/bin/env node\n${code}`, { mode: 0o755 })
  else writeFileSync(`dist/${name}.js`, code)
  return Object.keys(metafile.inputs)
}

/** ES modules, by their path in dist/. */
const ES_MODULES = {
  'load.browser': ['lib/browser/load.ts', 'browser'],
  'presets.browser': ['lib/browser/presets.ts', 'browser'],
  'rcascade-exposed': ['lib/browser/rcascade-exposed.ts', 'browser'],
  // webpack loads this by path, from where unplugin expects it.
  'webpack/loaders/load': ['node_modules/unplugin/dist/webpack/loaders/load.mjs', 'node'],
}

/** Shortened for browsers, since a page's bundler cannot know that no user ever sees them. */
const INNER_PROPERTIES = `
  checksTypes child children claims claimsAt closed context declared ends fail findings foreign hintFor inspect
  interpret known layer layers mask matches namesKey operands pending place reason refuse rest root ruleOf samples
  shape shorten showsSecrets situate spelled unknown unknownKey`

async function bundleEsModule(name, [source, platform]) {
  const links = { '../load': './load.browser.mjs', './rcascade-exposed': './rcascade-exposed.mjs' }
  const link = ({ path }) => (path in links ? { path: links[path], external: true } : undefined)
  const { metafile } = await build({
    ...SHARED_OPTIONS,
    entryPoints: [source],
    outfile: `dist/${name}.mjs`,
    write: true,
    platform,
    target: 'es2022',
    mangleProps:
      platform === 'browser'
        ? new RegExp(`^(${INNER_PROPERTIES.trim().split(/\s+/).join('|')})$`)
        : undefined,
    format: 'esm',
    plugins: [{ name: 'link', setup: ({ onResolve }) => onResolve({ filter: /^\./ }, link) }],
  })
  return Object.keys(metafile.inputs)
}

/**
 * Node scans CommonJS for its exports when it is imported, and `createRequire` saves that time.
 * Bundlers cannot follow `createRequire`, so they get a plain import; see `exports` in package.json.
 */
function writeImportWrappers(name, source) {
  const loaded = require(`./dist/${name}.js`)
  const names = typeof loaded === 'function' ? [] : Object.keys(loaded).join(', ')
  const named = (from) => (names.length > 0 ? `export ${from(`{ ${names} }`)}\n` : '')
  const file = `'./${name}.js'`
  writeFileSync(
    `dist/${name}.node.mjs`,
    `const entry = process.getBuiltinModule('module').createRequire(import.meta.url)(${file})\n` +
      `export default entry\n${named((list) => `const ${list} = entry`)}`,
  )
  writeFileSync(
    `dist/${name}.mjs`,
    `import entry from ${file}\nexport default entry\n${named((list) => `const ${list} = entry`)}`,
  )
  const types = `'./types/${source.replace(/\.ts$/, '.js')}'`
  writeFileSync(
    `dist/${name}.d.mts`,
    `import entry from ${types}\nexport default entry\n${names.length > 0 ? `export * from ${types}\n` : ''}`,
  )
}

/** Emits declarations, and keeps those that a public entry reaches. */
function writeTypes() {
  const flags = ['--noEmit', 'false', '--noCheck', '--declaration', '--emitDeclarationOnly']
  execFileSync(
    process.execPath,
    [require.resolve('typescript/bin/tsc'), ...flags, '--outDir', 'dist/all-types'],
    {
      stdio: 'inherit',
    },
  )
  const reached = new Set(
    [...Object.values(ENTRIES), 'browser.ts'].map((source) => source.replace(/\.ts$/, '')),
  )
  for (const module of reached) {
    const text = readFileSync(`dist/all-types/${module}.d.ts`, 'utf8')
    for (const [, path] of text.matchAll(/(?:from |import\()['"](\.[^'"]*)/g)) {
      reached.add(posix.join(posix.dirname(module), path))
    }
    mkdirSync(dirname(`dist/types/${module}`), { recursive: true })
    writeFileSync(`dist/types/${module}.d.ts`, text)
  }
  rmSync('dist/all-types', { recursive: true })
}

function writeNotice(inputs) {
  const folders = new Set(
    inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
  )
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
    if (!file) throw new Error(`${relative('.', folder)} has no licence file to ship`)
    return `## ${name} ${version} (${license})\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`
  })
  writeFileSync('dist/THIRD-PARTY-NOTICES.md', ['# Packages inlined in rcascade\n', ...notices].join('\n'))
}

process.chdir(import.meta.dirname)
rmSync('dist', { recursive: true, force: true })
mkdirSync('dist')
const inputs = await Promise.all([
  ...Object.entries(OUTPUTS).map(([name, source]) => bundle(name, source)),
  ...Object.entries(ES_MODULES).map(([name, module]) => bundleEsModule(name, module)),
])
for (const [name, source] of Object.entries(ENTRIES)) writeImportWrappers(name, source)
writeTypes()
writeNotice(inputs.flat())
