import fs from 'node:fs'
import { basename, dirname, extname, isAbsolute, join, relative, resolve } from 'node:path'
import { codeOf } from '../../core/fault'
import { createFile } from '../../files/create'
import { formats } from '../../load'
import { configError } from '../errors'

const EXTENSIONS = Object.keys(formats).map((extension) => `.${extension}`)

export function pathInside(folder: string, name: string): string {
  const path = resolve(folder, name)
  const way = relative(folder, path)
  if (way === '' || isAbsolute(way) || way.split(/[\\/]/).includes('..')) {
    throw configError('RCASCADE_UNSAFE_NAME', `"${name}" leads out of ${folder}`)
  }
  return path
}

/** The file at `path`, or with an extension added: a known one, or any for a module with its own parser. */
export function findFile(path: string, anyExtension: boolean): string | undefined {
  const isFile = (file: string): boolean => fs.statSync(file, { throwIfNoEntry: false })?.isFile() === true
  if (isFile(path)) return path
  const siblings = fs.existsSync(dirname(path)) ? fs.readdirSync(dirname(path)).sort() : []
  const named = siblings
    .filter((name) => basename(name, extname(name)) === basename(path))
    .map((name) => join(dirname(path), name))
  const known = named.filter((file) => EXTENSIONS.includes(extname(file).toLowerCase()))
  const files = (known.length > 0 || !anyExtension ? known : named).filter(isFile)
  if (files.length > 1)
    throw configError('RCASCADE_AMBIGUOUS_FILE', `${files.join(' and ')} are both there; keep one`)
  return files[0]
}

/** Copies a shipped default, and gives the new file. If another process was faster, its file stays. */
export function seed(shipped: string, path: string): string {
  const extension = extname(shipped)
  const target = EXTENSIONS.includes(extname(path)) || extname(path) === extension ? path : path + extension
  try {
    createFile(target, fs.readFileSync(shipped))
  } catch (error) {
    const wasFaster = codeOf(error) === 'EEXIST' && fs.existsSync(target)
    if (!wasFaster)
      throw configError('RCASCADE_UNWRITABLE', `cannot copy ${shipped} to ${target} (${codeOf(error)})`)
  }
  return target
}
