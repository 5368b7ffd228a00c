// The variables that a key declares with `env`.
import type { Entries, Entry } from '../core/entries'
import type { Origin } from '../core/layer'
import { groupBy } from '../core/lists'
import { warningAt } from '../core/reporter'
import { isSurelySecretName } from '../core/secrets/names'
import { idOf } from '../core/tree'
import type { Matched, Naming, Notes } from './naming'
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
  if (!variables || found.kind === 'flags' || typeof entry.name !== 'string') return undefined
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

/** A declared name may also spell a key, as PORT does. That holds unless the author has said otherwise. */
export function isAlsoMeant({ known, path, shape, namesFile }: Matched, declaring: Matched[]): boolean {
  return (
    known &&
    shape.fields.env === undefined &&
    declaring.every((each) => idOf(each.path) !== idOf(path) && (!namesFile || each.namesFile))
  )
}

/** A `.env` file's `BIND_ADDR` loses to the shell's own `HOST`, which its author hardly expects. */
export function noteLossToBareName(lost: Matched, higher: Matched[], found: Entries, notes: Notes): void {
  const winner = higher.at(-1)
  const isBare = ({ rank, origin }: Matched): boolean => rank === undefined && origin.kind === 'env'
  if (!winner || lost.rank === undefined || !isEmptyPrefix(found.prefix) || !higher.every(isBare)) return
  const reason = `ignored, since the variable ${winner.entry.name} also sets ${lost.path.join('.')}`
  if (winner.value !== lost.value) notes.warnings.push(warningAt('RCASCADE_IGNORED', lost.origin, reason))
}

/** For each key, a name with the app's prefix wins, then the declared ones in their order, then one without a prefix. */
export function bestForEachKey(all: Matched[], found: Entries): Matched[] {
  if (!all.some(({ rank }) => rank !== undefined)) return all
  const rankOf = ({ rank }: Matched): number => rank ?? (isEmptyPrefix(found.prefix) ? Infinity : 0)
  const byKey = groupBy(all, ({ path }) => idOf(path))
  return all.filter((each) => byKey.get(idOf(each.path))?.every((other) => rankOf(other) >= rankOf(each)))
}
