// The variables that a key declares with `env`.
import type { Entries, Entry } from '../core/entries'
import type { Origin } from '../core/layer'
import { groupBy } from '../core/lists'
import { warningAt } from '../core/reporter'
import { isSurelySecretName } from '../core/secrets/names'
import { idOf } from '../core/tree'
import type { Matched, Naming, Notes } from './naming'
import { afterPrefix, isEmptyPrefix, prefixesOf } from './prefixes'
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
  const isVariable = found.prefix !== undefined || variables.has(entry.name)
  const name = isVariable ? entry.name : variableOfSecret(entry.name, context.name, variables)
  const namesFile = !variables.has(name) && found.files !== false && !!readText && name.endsWith('_FILE')
  const keys = variables.get(namesFile ? name.slice(0, -'_FILE'.length) : name)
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

/** A secret that is named after DATABASE_URL is often `database_url` or `shop-database-url`. */
function variableOfSecret(secret: string, app: string, variables: ReadonlyMap<string, unknown>): string {
  const name = secret.toUpperCase().replaceAll('-', '_')
  return variables.has(name) ? name : (afterPrefix(name, prefixesOf(app)) ?? name)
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
