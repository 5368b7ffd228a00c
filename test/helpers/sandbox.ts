import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'

export const checkout = join(__dirname, '..', '..')

/** Objects are written as JSON. A name that ends in a slash is a folder. */
export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(root, name)
    mkdirSync(name.endsWith('/') ? path : dirname(path), { recursive: true })
    if (name.endsWith('/')) continue
    const isText = typeof content === 'string' || content instanceof Uint8Array
    writeFileSync(path, isText ? content : JSON.stringify(content, null, 2))
  }
}

export function temporaryFolder(t) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'rcascade-')))
  t.teardown(() => rmSync(root, { recursive: true, force: true }))
  return root
}

/** A machine in a temporary folder, with `project`, `home` and `etc`. Spread it into load()'s options. */
export function sandbox(t, { files = {}, env = {}, args = [] } = {}) {
  const root = temporaryFolder(t)
  writeFiles(root, { 'project/': '', 'home/': '', 'etc/': '', ...files })
  const scene = { cwd: join(root, 'project'), home: join(root, 'home'), etc: join(root, 'etc'), env, args }
  return Object.defineProperties(scene, {
    root: { value: root },
    path: { value: (name) => join(root, name) },
    write: { value: (more) => writeFiles(root, more) },
  })
}

/** Makes `require(name)` work below `root`, for this package and for dev dependencies. */
export function linkPackages(root, ...names) {
  for (const name of names) {
    const link = join(root, 'node_modules', name)
    mkdirSync(dirname(link), { recursive: true })
    symlinkSync(name === 'rcascade' ? checkout : join(checkout, 'node_modules', name), link)
  }
}

/** Runs Node in the scene, with none of this process's variables. */
export function runNode(scene, nodeArgs, options = {}) {
  return spawnSync(process.execPath, nodeArgs, {
    cwd: scene.cwd,
    env: { HOME: scene.home, ...scene.env },
    encoding: 'utf8',
    timeout: 120_000,
    maxBuffer: 1 << 28,
    ...options,
  })
}

/** What a script printed as JSON. A script that fails, fails the test with its own words. */
export function outputOf({ status, stdout, stderr }) {
  if (status !== 0) throw new Error(`exit ${status}\n${stderr}${stdout}`)
  return JSON.parse(stdout)
}
