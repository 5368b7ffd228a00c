// Builds each release from git history, with the dependencies of its own lock file. A build is kept until `npm ci`.
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { npm } from '../helpers/packed'
import { checkout } from '../helpers/sandbox'
import { RELEASES } from './releases'

for (const { name, folder } of RELEASES.filter(({ folder }) => !existsSync(folder))) {
  console.log(`Building the release ${name}`)
  const work = mkdtempSync(join(tmpdir(), 'rcascade-'))
  try {
    execFileSync('git', ['archive', '--output', join(work, 'source.tar'), name], { cwd: checkout })
    execFileSync('tar', ['-xf', 'source.tar'], { cwd: work })
    npm(work, 'ci', '--ignore-scripts', '--prefer-offline')
    execFileSync(process.execPath, ['build.mjs'], { cwd: work })
    // Under another name first, so that a copy that was cut short is not taken for a build.
    cpSync(work, `${folder}.part`, { recursive: true, filter: (path) => basename(path) !== 'node_modules' })
    renameSync(`${folder}.part`, folder)
  } finally {
    rmSync(work, { recursive: true, force: true })
  }
}
