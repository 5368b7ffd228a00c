import { cpSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { copyWithDependencies, install } from '../helpers/packed'
import { outputOf, temporaryFolder, writeFiles } from '../helpers/sandbox'
import { NODE_EXE, PREFIX, wine } from './wine'

const OPENING = String.raw`
  const fs = require('fs'), path = require('path'), { setTimeout: sleep } = require('timers/promises')
  Object.assign(process.env, { USERPROFILE: 'R:\\u', APPDATA: 'R:\\u\\AppData\\Roaming' })
  delete process.env.PROGRAMDATA
  process.env.ProgramData = 'R:\\ProgramData'
  process.chdir('R:\\u\\p')
  const api = require('rcascade/load'), manage = require('rcascade/manage'), presets = require('rcascade/presets')
  const quiet = { onWarning() {} }
  /** As a virus scanner does, it lets no other program open the file. */
  const hold = (file) => fs.openSync(file, fs.constants.O_RDWR | 0x10000000)
  const node = (args, options) => new Promise((resolve) => {
    const child = require('child_process').execFile(process.execPath, args, options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }))
    child.stdin.end(options?.input)
  })
  const command = (line, options) => node([path.join(__dirname, 'node_modules/rcascade/dist/bin-rcascade.js'), ...line.split(' ')], options)`

/**
 * Gives a function that runs the body of an async function in Windows' Node, and gives its result. The files are on the
 * drive R:, where the home folder is `u` and the working folder `u/p`. Tests that use it are serial.
 */
export function windowsMachine(test) {
  const teardowns = []
  const file = { teardown: (undo) => teardowns.push(undo) }
  let programs
  test.before(() => {
    programs = temporaryFolder(file)
    install(file, programs)
    const standIn = temporaryFolder(file)
    install(file, standIn, 'stand-in', 'rcascade-rc')
    cpSync(join(standIn, 'node_modules/stand-in'), join(programs, 'node_modules/stand-in'), {
      recursive: true,
    })
    copyWithDependencies('rc', programs)
  })
  test.after.always(() => teardowns.forEach((undo) => undo()))

  return (t, files, body) => {
    const drive = temporaryFolder(t)
    writeFiles(drive, { 'u/p/': '', 'ProgramData/': '', ...files })
    const letter = join(PREFIX, 'dosdevices/r:')
    rmSync(letter, { force: true })
    symlinkSync(drive, letter)
    writeFiles(programs, {
      'main.cjs': `${OPENING}
        ;(async () => { ${body} })().then((result) => fs.writeSync(1, JSON.stringify(result)))`,
    })
    return outputOf(wine([NODE_EXE, 'main.cjs'], { cwd: programs }))
  }
}
