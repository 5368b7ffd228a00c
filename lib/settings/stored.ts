// What files say of a key, whatever overrides them.
import type { Fault } from '../core/fault'
import type { Layer } from '../core/layer'
import type { Steps } from '../core/steps'
import { nest, valueAt, type Path, type Tree } from '../core/tree'
import { merge } from '../engine/merge'
import { fromConfigFlag, fromDotenv } from '../load'
import { isRead } from './effect'
import { examine, layersAsRead, errorOf, type Examined } from './examine'
import { isGitsFile } from './git-files'
import { meantPath } from './key'
import type { Key, WriteOptions } from './options'
import { following } from './spelled-key'
import { refuseIfBroken, targetFor, wantedFiles } from './target'

/** The value in the files of one scope, or in one file. Without a key, all of their values. */
export function* storedValue(
  name: string,
  key: Key | undefined,
  options: WriteOptions,
  showsSecrets?: boolean,
): Steps<unknown> {
  const whole = yield* examine(name, options)
  const meant = key === undefined ? [] : yield* pathInFiles(key, whole, options)
  const value = yield* valueInFiles(meant, whole, options)
  if (showsSecrets) return value
  // A secret's name may have been masked on the way, so the value is taken by its depth.
  return meant.reduce(
    (holder) => Object.values(holder as object)[0],
    whole.inspector.mask(nest(meant, value)),
  )
}

export function* valueInFiles(meant: Path, whole: Examined, options: WriteOptions): Steps<unknown> {
  const { examined, path } = yield* withNamedFile(meant, whole, options)
  const isWanted = wantedFiles(examined, options)
  refuseIfBroken(examined, isWanted)

  const { errors, warnings } = examined
  const isAtKey = ({ origin, path: own = path }: Fault): boolean =>
    origin?.kind === 'file' && isWanted(origin.name) && (meant.length === 0 || own.join() === path.join())
  if (errors.some(isAtKey)) throw errorOf(examined, errors.filter(isAtKey))
  for (const fault of warnings.filter(isAtKey)) options.onWarning?.(examined.inspector.word(fault))
  return valueAt(merged(layersOf(examined, options), examined), path)
}

/** The path that a key means in the files of one scope, or in one file. */
export function* pathInFiles(key: Key, whole: Examined, options: WriteOptions): Steps<Path> {
  const meant = meantPath(key, whole)
  const { declared } = whole.stack.rules
  const { examined, path } = yield* withNamedFile(meant, whole, options)
  const layers = layersOf(examined, options)
  const data = valueAt(merged(layers, examined), path.slice(0, path.length - meant.length))
  const { file } = options
  const isGits = !!file && isGitsFile(file)
  const isIni = isGits || examined.isRc || layers.some(({ kind }) => kind === 'text')
  return following(meant, key, data, declared, {
    isIni,
    isGits,
    isNamed: !!file,
    isForeign: examined !== whole && layers.length > 0,
  })
}

function layersOf(examined: Examined, options: WriteOptions): Layer[] {
  const isWanted = wantedFiles(examined, options)
  return layersAsRead(examined).filter(({ origin }) => origin.kind === 'file' && isWanted(origin.name))
}

function merged(layers: Layer[], { stack }: Examined): Tree {
  return layers.reduce<unknown>(
    (below, layer) =>
      merge(below, layer.data, (list) => stack.rules.ruleOf(layer, list), undefined, layer.whole),
    {},
  ) as Tree
}

/** A load that has read the option `file`, also if the app does not, and the key's path in that load. */
export function* withNamedFile(
  path: Path,
  examined: Examined,
  options: WriteOptions,
): Steps<{ examined: Examined; path: Path }> {
  if (!options.file || isRead(options.file, examined)) return { examined, path }
  const { file, keys, dotenv } = targetFor(path, examined, options)
  // Unlike fromFile, it runs no code.
  const source = dotenv ? fromDotenv(file, dotenv) : fromConfigFlag()
  return {
    examined: yield* examine(examined.context.name, { ...options, env: {}, args: ['--config', file] }, [
      source,
    ]),
    path: keys,
  }
}
