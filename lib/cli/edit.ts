import { spawnSync } from 'node:child_process'
import { printable } from '../core/display'
import { fromConfigFlag, fromDotenv, type LoadOptions } from '../load'
import { fileToEdit, fileToWrite, readsFile } from '../settings/index'
import { check } from './check'
import { writeOptionsOf } from './set'
import { complain, print, printJson, shortPath } from './terminal'
import type { Request } from './usage'

export async function path(request: Request, options: LoadOptions): Promise<number> {
  const file = await fileToWrite(request.app, request.key, writeOptionsOf(request, options))
  if (request.flags.json) printJson({ file })
  else print([process.stdout.isTTY ? printable(file) : file])
  return 0
}

export async function edit(request: Request, options: LoadOptions): Promise<number> {
  const { app } = request
  const writeOptions = writeOptionsOf(request, options)
  const file = await fileToEdit(app, writeOptions)
  openInEditor(file)
  const fresh = { ...options, cache: undefined }
  if (await readsFile(app, file, { ...writeOptions, cache: undefined })) return check(request, fresh)

  complain('warning', [{ message: `${shortPath(file)}: ${app} does not read this file` }])
  const source = /\.env(\.(?!json|ya?ml|toml|ini)[^\\/]*)?$/.test(file) ? fromDotenv(file) : fromConfigFlag()
  return check(request, { ...fresh, sources: [source], schema: undefined, args: ['--config', file] })
}

/** By a shell, as git does it, since the variable may hold arguments: `code --wait`. */
function openInEditor(file: string): void {
  const isWindows = process.platform === 'win32'
  const editor = process.env.VISUAL || process.env.EDITOR || (isWindows ? 'notepad' : 'vi')
  const { status, error } = isWindows
    ? // By a variable, since cmd would fill in a `%NAME%` in the path itself.
      spawnSync(`${editor} "%RCASCADE_FILE%"`, {
        shell: true,
        stdio: 'inherit',
        env: { ...process.env, RCASCADE_FILE: file },
      })
    : spawnSync('/bin/sh', ['-c', `${editor} "$1"`, 'sh', file], { stdio: 'inherit' })
  if (error || status !== 0) throw new Error(`the editor failed: ${editor}; name another in VISUAL or EDITOR`)
}
