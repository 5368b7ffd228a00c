import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { checkout, temporaryFolder, writeFiles } from './sandbox'

export function npm(cwd, ...args) {
  return execFileSync('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], {
    cwd,
    encoding: 'utf8',
  })
}

/** Packs `rcascade` or `rcascade-rc` as built. From a copy, since packing the checkout would rebuild it under running tests. */
export function pack(t, which = 'rcascade') {
  const folder = temporaryFolder(t)
  if (which === 'rcascade-rc') {
    cpSync(join(checkout, 'dist/stand-in'), folder, { recursive: true })
  } else {
    const forwarders = readdirSync(checkout).filter((name) => name.endsWith('.js'))
    for (const name of ['dist', 'README.md', 'LICENSE', 'lib/utils.js', ...forwarders])
      cpSync(join(checkout, name), join(folder, name), { recursive: true })
    writeFiles(folder, { 'package.json': { ...require('../../package.json'), scripts: {} } })
  }
  const [{ filename, unpackedSize }] = Object.values(JSON.parse(npm(folder, 'pack', '--json')))
  return { tarball: join(folder, filename), unpackedSize }
}

/** Installs a packed package below `root`, offline, under `name`. */
export function install(t, root, name = 'rcascade', which = 'rcascade') {
  mkdirSync(root, { recursive: true })
  const dependencies = { [name]: `file:${pack(t, which).tarball}` }
  writeFiles(root, { 'package.json': { name: 'host', dependencies } })
  npm(root, 'install', '--offline')
}

export function copyWithDependencies(name, root) {
  const own = createRequire(join(checkout, 'node_modules', name, '/'))
  for (const each of [name, ...Object.keys(own('./package.json').dependencies)])
    cpSync(dirname(own.resolve(`${each}/package.json`)), join(root, 'node_modules', each), {
      recursive: true,
    })
}
