import { nest, valueAt } from '../core/tree'
import { merge } from '../engine/merge'
import { fromDotenv, fromFile } from '../load'
import { isRead } from './effect'
import { examine, refusal } from './examine'
import { pathOfKey } from './key'
import type { WriteOptions } from './options'
import { refuseIfBroken, targetFor, wantedFiles } from './target'

/** What the files of one scope, or one file, say of a key, whatever overrides them. */
export async function storedValue(name: string, key: string, options: WriteOptions): Promise<unknown> {
  let examined = await examine(name, options)
  let path = pathOfKey(key, examined.stack.rules.declared, examined.stack.values, examined.isRc)
  const { inspector } = examined
  const shownAs = path
  if (options.file && !isRead(options.file, examined)) {
    const { file, keys, dotenv } = targetFor(path, examined, options)
    examined = await examine(name, { ...options, env: {} }, [
      dotenv ? fromDotenv(file, dotenv) : fromFile(file),
    ])
    path = keys
  }
  const isWanted = wantedFiles(examined, options)
  refuseIfBroken(examined, isWanted)

  const { stack, errors, isRc } = examined
  const isOurs = ({ kind = '', name: place = '' } = {}): boolean => kind === 'file' && isWanted(place)
  const faults = errors.filter((fault) => isOurs(fault.origin) && fault.path?.join() === path.join())
  if (faults.length > 0) throw refusal(examined, faults)
  const merged = (isRc ? stack.batches.flatMap(({ layers }) => layers) : stack.layers)
    .filter(({ origin }) => isOurs(origin))
    .reduce<unknown>(
      (below, layer) => merge(below, layer.data, (list) => stack.rules.ruleOf(layer, list)),
      {},
    )
  const value = valueAt(merged, path)
  if (options.showsSecrets) return value
  // A secret's name may have been masked on the way, so the value is taken by its depth.
  return shownAs.reduce((holder) => Object.values(holder as object)[0], inspector.mask(nest(shownAs, value)))
}
