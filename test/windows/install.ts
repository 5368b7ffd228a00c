// Gets Wine, Windows' Node and a prefix, where they are not there yet.
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { npm } from '../helpers/packed'
import { CACHE, NODE_EXE, NODE_PACKAGE, PREFIX, wine } from './wine'

if (spawnSync('wine', ['--version']).error) {
  if (process.geteuid?.() !== 0) throw new Error("Install Debian's packages wine and wine64 first")
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } }
  execFileSync('apt-get', ['update', '-qq'], options)
  execFileSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'wine', 'wine64'], options)
}

if (!existsSync(NODE_EXE)) {
  const folder = join(CACHE, NODE_PACKAGE)
  mkdirSync(folder, { recursive: true })
  // npm installs no package that is for another system.
  execFileSync('tar', ['xzf', npm(folder, 'pack', NODE_PACKAGE).trim(), 'package/bin/node.exe'], {
    cwd: folder,
  })
}

if (!existsSync(join(PREFIX, 'ready'))) {
  for (const args of [
    ['wineboot', '--init'],
    ['winecfg', '-v', 'win10'],
  ]) {
    const { status, stderr } = wine(args)
    if (status !== 0) throw new Error(`wine ${args.join(' ')}: ${stderr}`)
  }
  writeFileSync(join(PREFIX, 'ready'), '')
}
