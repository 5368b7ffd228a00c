// The variables that a key declares with `env`.
import type { Entries, Entry } from '../core/entries'
import type { Origin } from '../core/layer'
import { groupBy } from '../core/lists'
import { isSurelySecretName } from '../core/secrets/names'
import { idOf } from '../core/tree'
import type { Matched, Naming } from './naming'
import { isEmptyPrefix } from './prefixes'
import { isServiceLink } from './service-links'

/** Undefined if no key declares it. Two keys may. */
export function keysDeclaring(
  entry: Entry,
  origin: Origin,
  found: Entries,
  naming: Naming,
): Matched[] | undefined {
  const { context, known, readText } = naming
  const variables = context.engine.declarations?.variables
  if (!variables || found.prefix === undefined || typeof entry.name !== 'string') return undefined
  const namesFile =
    !variables.has(entry.name) && found.files !== false && !!readText && entry.name.endsWith('_FILE')
  const keys = variables.get(namesFile ? entry.name.slice(0, -'_FILE'.length) : entry.name)
  if (!keys) return undefined

  const { text } = entry
  const isUnset =
    !entry.fault && (text === undefined || (text === '' && (namesFile || found.empty === 'unset')))
  const isLink = origin.kind === 'env' && !!text?.includes('://') && isServiceLink(entry.name, context.env)
  if (isUnset || isLink || found.leavesDeclared) return []
  const secret = !!entry.secret || namesFile || isSurelySecretName(entry.name)
  const given = { entry, origin, value: text, secret, namesFile, known: true, guessed: false }
  // `NAME_FILE` comes just before `NAME`, as it does with a prefix.
  return keys.map(({ path, rank }) => ({
    ...given,
    path,
    shape: known.at(path),
    rank: rank + (namesFile ? 0.5 : 1),
  }))
}

/** For each key, a name with the app's prefix wins, then the declared ones in their order, then one without a prefix. */
export function bestForEachKey(all: Matched[], found: Entries): Matched[] {
  if (!all.some(({ rank }) => rank !== undefined)) return all
  const rankOf = ({ rank }: Matched): number => rank ?? (isEmptyPrefix(found.prefix) ? Infinity : 0)
  const byKey = groupBy(all, ({ path }) => idOf(path))
  return all.filter((each) => byKey.get(idOf(each.path))?.every((other) => rankOf(other) >= rankOf(each)))
}
