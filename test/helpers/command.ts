import { install } from './packed'
import { runNode, sandbox, temporaryFolder } from './sandbox'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'

/** Installs the packed package once for a test file. Gives a function that makes a scene with the command in it. */
export function packedCommand(test) {
  const teardowns = []
  let modules
  test.before(() => {
    const file = { teardown: (undo) => teardowns.push(undo) }
    const root = temporaryFolder(file)
    install(file, root)
    modules = join(root, 'node_modules')
  })
  test.after.always(() => teardowns.forEach((undo) => undo()))

  return (t, setup) => {
    const scene = sandbox(t, setup)
    symlinkSync(modules, scene.path('node_modules'))
    const bin = join(modules, '.bin/rcascade')
    const run = (line, options) =>
      runNode(scene, [bin, ...(Array.isArray(line) ? line : line.split(' ').filter(Boolean))], options)
    return Object.assign(scene, { run, bin })
  }
}

export const lines = (...each) => `${each.join('\n')}\n`
