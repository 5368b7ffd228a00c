import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { checkout, temporaryFolder, writeFiles } from './sandbox'

export function npm(cwd, ...args) {
  return execFileSync('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], {
    cwd,
    encoding: 'utf8',
  })
}

/** Packs what is built. From a copy, since packing the checkout would rebuild dist/ under running tests. */
export function pack(t) {
  const folder = temporaryFolder(t)
  const manifest = require('../../package.json')
  for (const name of ['dist', 'README.md', 'LICENSE'])
    cpSync(join(checkout, name), join(folder, name), { recursive: true })
  writeFiles(folder, { 'package.json': { ...manifest, scripts: {} } })
  const [{ filename, unpackedSize }] = Object.values(JSON.parse(npm(folder, 'pack', '--json')))
  return { tarball: join(folder, filename), unpackedSize }
}

/** Installs the packed package below `root`, offline, under `name`. */
export function install(t, root, name = 'rcascade') {
  mkdirSync(root, { recursive: true })
  writeFiles(root, { 'package.json': { name: 'host', dependencies: { [name]: `file:${pack(t).tarball}` } } })
  npm(root, 'install', '--offline')
}
