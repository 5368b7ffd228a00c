import type { Fault } from '../core/fault'
import { nest, valueAt, type Path } from '../core/tree'
import { merge } from '../engine/merge'
import { fromConfigFlag, fromDotenv } from '../load'
import { isRead } from './effect'
import { examine, layersAsRead, errorOf, type Examined } from './examine'
import { meantPath } from './key'
import type { WriteOptions } from './options'
import { refuseIfBroken, targetFor, wantedFiles } from './target'

/** What the files of one scope, or one file, say of a key, whatever overrides them. */
export async function storedValue(
  name: string,
  key: string,
  options: WriteOptions,
  showsSecrets?: boolean,
): Promise<unknown> {
  const whole = await examine(name, options)
  const meant = meantPath(key, whole)
  const { examined, path } = await withNamedFile(meant, whole, options)
  const isWanted = wantedFiles(examined, options)
  refuseIfBroken(examined, isWanted)

  const { stack, errors, warnings } = examined
  const isOurs = ({ kind = '', name: place = '' } = {}): boolean => kind === 'file' && isWanted(place)
  const isAtKey = (fault: Fault): boolean =>
    isOurs(fault.origin) && (fault.path ?? path).join() === path.join()
  if (errors.some(isAtKey)) throw errorOf(examined, errors.filter(isAtKey))
  for (const fault of warnings.filter(isAtKey)) options.onWarning?.(examined.inspector.word(fault))
  const merged = layersAsRead(examined)
    .filter(({ origin }) => isOurs(origin))
    .reduce<unknown>(
      (below, layer) =>
        merge(below, layer.data, (list) => stack.rules.ruleOf(layer, list), undefined, layer.whole),
      {},
    )
  const value = valueAt(merged, path)
  if (showsSecrets) return value
  // A secret's name may have been masked on the way, so the value is taken by its depth.
  return meant.reduce(
    (holder) => Object.values(holder as object)[0],
    whole.inspector.mask(nest(meant, value)),
  )
}

/** A load that has read the option `file`, also if the app does not, and the key's path in that load. */
export async function withNamedFile(
  path: Path,
  examined: Examined,
  options: WriteOptions,
): Promise<{ examined: Examined; path: Path }> {
  if (!options.file || isRead(options.file, examined)) return { examined, path }
  const { file, keys, dotenv } = targetFor(path, examined, options)
  // Unlike fromFile, it runs no code.
  const source = dotenv ? fromDotenv(file, dotenv) : fromConfigFlag()
  return {
    examined: await examine(examined.context.name, { ...options, env: {}, args: ['--config', file] }, [
      source,
    ]),
    path: keys,
  }
}
