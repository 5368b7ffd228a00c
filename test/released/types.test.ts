import test from 'ava'
import { cpSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { linkPackages, temporaryFolder } from '../helpers/sandbox'
import { typeErrors } from '../helpers/typescript'
import { RELEASES } from './releases'

for (const { name, folder } of RELEASES) {
  test(`the type tests of ${name} pass against today's types`, (t) => {
    const root = temporaryFolder(t)
    linkPackages(root, 'rcascade', 'zod', 'valibot', 'esbuild', '@types/rc')
    cpSync(join(folder, 'test/types'), root, { recursive: true })
    const files = readdirSync(root).filter((file) => /\.[cm]ts$/.test(file))
    t.true(files.length > 3)
    t.deepEqual(typeErrors(files.map((file) => join(root, file))), [])
  })
}
