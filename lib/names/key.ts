// The key that one entry sets.
import type { Entries, Entry } from '../core/entries'
import { fault } from '../core/fault'
import type { Origin } from '../core/layer'
import { isIndex, type Path } from '../core/tree'
import { partsOf } from '../core/variables'
import { matchPath, type Match } from '../keys/match'
import { fold, type Shape } from '../keys/shape'
import { namesFile } from './named-file'
import type { Matched, Naming, Notes } from './naming'
import { afterPrefix, isEmptyPrefix, prefixesOf } from './prefixes'
import { isServiceLink } from './service-links'
import { isOurs } from './no-prefix'

/** Undefined if it sets none. */
export function keyOfEntry(
  entry: Entry,
  origin: Origin,
  found: Entries,
  naming: Naming,
  notes: Notes,
): Matched | undefined {
  const { context } = naming
  if (typeof entry.name !== 'string') throw fault('RCASCADE_SOURCE', origin, 'an entry is { name, text }')
  const value = entry.value === undefined ? entry.text : entry.value
  const name = found.prefix === undefined ? entry.name : afterPrefix(entry.name, found.prefix)
  const isUnset = !entry.fault && (value === undefined || (value === '' && found.empty === 'unset'))
  if (name === undefined || isUnset) return undefined
  if (entry.value === undefined && !entry.fault && typeof value !== 'string')
    throw fault('RCASCADE_SOURCE', origin, "an entry's text must be a string")

  const known = found.guided === false ? naming.declared : naming.known
  const given = { entry, origin, value, secret: !!entry.secret }
  if (found.kind === 'flags')
    return noted({ ...given, ...keyOfFlag(name, origin, known, found) }, name, notes)

  const variable = origin.kind === 'env' ? origin.name : found.prefix !== undefined && entry.name
  if (variable && context.claims.isClaimed(variable.toLowerCase(), 'chooses a file')) return undefined

  const matchIn = (shape: Shape): Matched => {
    const keyOf = (text: string): Match =>
      found.prefix === undefined
        ? keyOfName(text, origin, shape, found, context.name)
        : keyOfVariable(text, origin, shape, found)
    const whole = keyOf(name)
    const mayNameFile = found.files !== false && !whole.known && /[^_]_FILE$/i.test(name)
    const shorter = mayNameFile && keyOf(name.slice(0, -'_FILE'.length))
    return shorter && namesFile({ ...given, ...shorter }, naming, notes)
      ? { ...given, ...shorter, secret: true, namesFile: true }
      : { ...given, ...whole }
  }
  const matched = noted(matchIn(known), name, notes)

  if (
    origin.kind === 'env' &&
    isServiceLink(origin.name, context.env) &&
    (!matched.known || `${value}`.includes('://'))
  ) {
    notes.skipped.push(`skipped ${origin.name} (set by Kubernetes for a service)`)
    return undefined
  }
  if (matched.path.length === 0 || (matched.namesFile && value === '')) return undefined
  if (
    isEmptyPrefix(found.prefix) &&
    !(fitsTypes(matched.path, known) && isOurs(matched, known, naming, notes))
  )
    return undefined
  if (found.prefix === undefined) noteIfUnderAppsName(matched, known, naming, notes)
  return found.prefix === undefined && name.includes('/') ? inFolder(matched, known, naming) : matched
}

function noted(matched: Matched, name: string, notes: Notes): Matched {
  if (!matched.known) notes.unknown.push(name)
  return matched
}

export function keyOfFlag(
  name: string,
  origin: Origin,
  known: Shape,
  { camelCase }: Pick<Entries, 'camelCase'> = {},
): Match {
  const camelCased = (part: string): string =>
    part.replace(/-(.)/g, (_dash, letter: string) => letter.toUpperCase())
  return matchPath(origin, name.split('.'), known, camelCase === 'always' ? camelCased : String)
}

/** For the name without its prefix. */
export function keyOfVariable(
  name: string,
  origin: Origin,
  known: Shape,
  options: Pick<Entries, 'camelCase'> = {},
): Match {
  return matchPath(origin, partsOf(name), known, (part) => respell(part, options))
}

/** A slash, a dot or `__` nests. A secret is often named after its variable, the app's prefix included. */
export function keyOfName(
  name: string,
  origin: Origin,
  known: Shape,
  options: Pick<Entries, 'camelCase'>,
  app: string,
): Match {
  const match = (parts: string[]): Match => matchPath(origin, parts, known, (part) => respell(part, options))
  const [first, ...rest] = name
    .split('/')
    .reduce<string[]>(
      (outer, step) => [
        ...outer,
        ...(match(outer).shape.keys.has(step) ? [step] : step.split(/__|\./).filter(Boolean)),
      ],
      [],
    )
  if (first === undefined) return match([])
  const whole = match([first, ...rest])
  const bare = whole.known ? undefined : afterPrefix(first.replaceAll('-', '_'), prefixesOf(app))
  const shorter = bare && match([first.slice(-bare.length), ...rest])
  return shorter && known.keys.has(shorter.path[0] ?? '') ? shorter : whole
}

/** The key for a part of a variable's name that matches no known key. */
function respell(part: string, { camelCase }: Pick<Entries, 'camelCase'>): string {
  const allCaps = part === part.toUpperCase()
  if (!allCaps && camelCase !== 'always') return part
  const words = allCaps ? part.toLowerCase() : part.charAt(0).toLowerCase() + part.slice(1)
  return words.replace(/(?<=[^_])_+([^_])/g, (_gap, letter: string) => letter.toUpperCase())
}

/** `shop/db/port` sets a key inside `shop`, which whoever named it hardly meant. */
function noteIfUnderAppsName(
  { path: [first = '', second], origin }: Matched,
  known: Shape,
  { context }: Naming,
  notes: Notes,
): void {
  if (
    fold(first) !== fold(context.name) ||
    known.keys.has(first) ||
    !second ||
    known.matches(second).length === 0
  )
    return
  const reason = `sets a key inside "${first}"; for the app's own "${second}", leave that part out of the name`
  notes.unused.push({ code: 'RCASCADE_UNKNOWN_KEY', origin, reason })
}

/** Whether the path leads only through keys that can hold the next. */
function fitsTypes(path: Path, known: Shape): boolean {
  return path.every((key, depth) => {
    const { isOpen, types } = known.at(path.slice(0, depth))
    return isOpen || types.includes('object') || (types.includes('array') && isIndex(key))
  })
}

/** A folder of secrets may hold other programs' folders. They set keys only where the program takes undeclared ones. */
function inFolder(matched: Matched, known: Shape, { refusesUnknown }: Naming): Matched | undefined {
  const mayBeForeign = !known.keys.has(matched.path[0] as string)
  const isLeftOut = !fitsTypes(matched.path, known) || (mayBeForeign && refusesUnknown && known.isClosed)
  return isLeftOut ? undefined : { ...matched, mayBeForeign }
}
