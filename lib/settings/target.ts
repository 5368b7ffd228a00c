// Chooses the file to edit.
import { basename } from 'node:path'
import type { DotenvReading } from '../context/source'
import type { Fault } from '../core/fault'
import type { Layer } from '../core/layer'
import { reversed } from '../core/lists'
import { valueAt, type Path } from '../core/tree'
import { newFilesOf } from '../engine/advice'
import { layersIn } from '../engine/stack'
import { extensionOf } from '../files/file-layer'
import { comparable, identityOf, isSamePlace } from '../files/compare'
import { unwritable } from '../files/update'
import { absolute, opensWithTilde } from '../files/absolute'
import { errorOf, sourcesOf, type Examined } from './examine'
import { looseKeysOf, spelledIn } from './key'
import type { Scope, WriteOptions } from './options'
import { scopeOf, usualFile } from '../files/scope'

export interface Target {
  file: string
  /** The key's path in the file, which may be under a package's name or a section. */
  keys: Path
  dotenv?: DotenvReading | undefined
}

interface Candidate extends Target {
  setsKey: boolean
}

export function targetFor(path: Path, examined: Examined, { scope = 'user', file }: WriteOptions): Target {
  const { context } = examined
  if (file && opensWithTilde(file) && !context.home) throw unwritable(file, 'no home folder is known')
  const named = file && absolute(file, context)
  const isWanted = wantedFiles(examined, { scope, file })
  if (!named) refuseIfBroken(examined, isWanted)

  const candidates = candidatesFor(path, examined).filter((candidate) => isWanted(candidate.file))
  const chosen = candidates.find(({ setsKey }) => setsKey) ?? candidates[0]
  if (chosen) return { ...chosen, file: named || chosen.file }
  const fresh = named || newFile(scope, examined)
  const isManifest = isSamePlace(basename(fresh), 'package.json')
  return { file: fresh, keys: isManifest ? [context.name, ...path] : path, dotenv: dotenvOf(fresh, examined) }
}

/** One file for several keys. The highest of theirs overrides what the others say. */
export function targetsFor(paths: Path[], examined: Examined, options: WriteOptions): Target[] {
  const targets = paths.map((path) => targetFor(path, examined, options))
  if (targets.every(({ file }) => file === targets[0]?.file)) return targets
  const ranked = examined.stack.layers.map(({ origin }) => origin.name)
  const { file } = targets.reduce((one, other) =>
    ranked.lastIndexOf(other.file) > ranked.lastIndexOf(one.file) ? other : one,
  )
  return paths.map((path) => targetFor(path, examined, { file }))
}

/** The file that `set` would write, or one that is too broken for that. */
export function fileFor(path: Path, examined: Examined, options: WriteOptions): string {
  const [broken] = brokenFiles(examined, wantedFiles(examined, options))
  return broken?.origin && !options.file ? broken.origin.name : targetFor(path, examined, options).file
}

export function wantedFiles(
  { context }: Examined,
  { scope = 'user', file }: WriteOptions,
): (file: string) => boolean {
  const named = file && identityOf(absolute(file, context))
  return (each) =>
    named
      ? identityOf(absolute(each, context)) === named
      : scopeOf(absolute(each, context), context) === scope
}

/** The files that are read and can hold the key, the highest first. */
function candidatesFor(path: Path, examined: Examined): Candidate[] {
  const { stack, context } = examined
  const setsKey = ({ data }: Layer): boolean =>
    valueAt(data, spelledIn(data, path, looseKeysOf(examined))) !== undefined
  return reversed(stack.batches).flatMap((batch) =>
    reversed(layersIn(batch)).flatMap((layer) => {
      const dotenv = batch.source?.dotenv
      const keys = dotenv ? dotenv.prefix !== false && path : layer.file?.keysOf?.(path)
      if (!keys || layer.origin.kind !== 'file') return []
      return { file: absolute(layer.origin.name, context), keys, dotenv, setsKey: setsKey(layer) }
    }),
  )
}

/** A file that could not be read may set the key, and a new one might hide it. rc() reads none beside a broken one. */
export function refuseIfBroken(examined: Examined, isWanted: (file: string) => boolean): void {
  const { visits, isRc } = examined
  const broken = brokenFiles(examined, (file) => isRc || isWanted(file))
  if (broken.length > 0) throw errorOf(examined, broken)
  const closed = visits.find(({ path, why }) => why?.startsWith('cannot be read') && isWanted(path))
  if (closed) throw unwritable(closed.path, `it ${closed.why}`)
}

function brokenFiles({ errors, stack }: Examined, isWanted: (file: string) => boolean): Fault[] {
  const read = new Set(stack.layers.map(({ origin }) => origin.name))
  return errors.filter(
    ({ path, origin, code }) =>
      !path &&
      code !== 'RCASCADE_MISSING_FILE' &&
      origin?.kind === 'file' &&
      !read.has(origin.name) &&
      isWanted(origin.name),
  )
}

/** A file that one of the sources would read. */
function newFile(scope: Scope, examined: Examined): string {
  const { context, visits } = examined
  const usual = usualFile(scope, context)
  if (usual && visits.some(({ path }) => isSamePlace(path, usual))) return usual
  const named = reversed(examined.stack.batches)
    .flatMap((batch) => {
      const dotenv = batch.source?.dotenv
      return dotenv ? dotenv.paths.slice(dotenv.prefix === false ? Infinity : -1) : newFilesOf(batch, context)
    })
    .map((path) => absolute(path, context))
    .find((file) => scopeOf(file, context) === scope)
  if (named) return named
  throw unwritable(
    context.name,
    `it reads no ${scope} file that can be edited; choose another scope, or name a file`,
  )
}

export function dotenvOf(file: string, examined: Examined): DotenvReading | undefined {
  const { context, isRc } = examined
  const readings = sourcesOf(examined).flatMap(({ dotenv }) => dotenv ?? [])
  const own = readings.find(({ paths }) => paths.some((path) => isSamePlace(absolute(path, context), file)))
  const isNamedSo =
    /^\.env($|\.)|\.env$/.test(comparable(basename(file))) && !context.files.formats.get(extensionOf(file))
  return own ?? (isNamedSo && !isRc ? (readings[0] ?? { paths: [] }) : undefined)
}
