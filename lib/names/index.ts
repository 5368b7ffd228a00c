// The one stage that turns the names of variables, flags and secrets into keys.
import type { Entries, Entry } from '../core/entries'
import { faultOf } from '../core/fault'
import type { Layer, Origin, Traits } from '../core/layer'
import { groupBy } from '../core/lists'
import { warningAt } from '../core/reporter'
import { idOf } from '../core/tree'
import { bestForEachKey, isAlsoMeant, keysDeclaring, noteLossToBareName } from './declared'
import { keyOfEntry } from './key'
import { layersOf, noteDuplicates, withRepeatsAsLists } from './layers'
import { secretNamedBy } from './named-file'
import { emptyNotes, type Matched, type Naming, type Notes } from './naming'
import { noteIfNoKeyIsKnown } from './no-prefix'
import { isEmptyPrefix } from './prefixes'

/** Earlier layers win. `origin` stands for the source, where neither an entry nor its layer has one. */
export function matchEntries(found: Entries, origin: Origin, naming: Naming, notes: Notes): Layer[] {
  const matchAll = (entries: readonly Entry[], into: Notes): Matched[] =>
    bestForEachKey(
      entries.flatMap((entry) => {
        const place = entry.origin ??
          (found as { origin?: Origin }).origin ?? { ...origin, name: entry.name ?? origin.name }
        const declaring = keysDeclaring(entry, place, found, naming)
        if (!declaring) return orNote(into, place, () => keyOfEntry(entry, place, found, naming, into))
        const spelled = orNote(emptyNotes(), place, () =>
          keyOfEntry(entry, place, found, naming, emptyNotes()),
        )
        // LOG_FILE is the key `logFile`, if there is one, and no file for whichever key declares LOG.
        if (declaring[0]?.namesFile && spelled[0]?.known && !spelled[0].namesFile) return spelled
        return [...declaring, ...spelled.filter((each) => isAlsoMeant(each, declaring))]
      }),
      found,
    )
  const withValue = (each: Matched): Matched[] =>
    each.namesFile
      ? orNote(notes, each.origin, () => ({ ...each, value: secretNamedBy(each, naming) }))
      : [each]

  if (isEmptyPrefix(found.prefix) && !naming.context.engine.declarations?.variables.size)
    noteIfNoKeyIsKnown(naming.known, notes)
  const own = matchAll(inOrder(found), notes)
  const higher = groupBy(
    (found.outrankedBy
      ? [...groupBy(found.outrankedBy, ({ origin }) => origin?.kind === 'env').values()]
      : []
    ).flatMap((entries) => matchAll(entries, emptyNotes())),
    ({ path }) => idOf(path),
  )
  const isLost = ({ path }: Matched): boolean => higher.has(idOf(path))
  noteFaults(
    found.entries,
    own.filter((each) => !isLost(each) && !each.mayBeForeign),
    notes,
  )

  const sound = own.filter(({ entry }) => !entry.fault)
  // No file is read for a key that a higher variable sets.
  const lost = sound.filter(isLost).map((each) => (each.namesFile ? { ...each, value: undefined } : each))
  for (const each of lost) noteLossToBareName(each, higher.get(idOf(each.path)) ?? [], found, notes)
  const standIns = own.flatMap(({ path }) => standInAmong(higher.get(idOf(path)) ?? [], found, naming))
  const winners = sound.filter((each) => !isLost(each)).flatMap(withValue)
  if (found.kind !== 'flags') noteDuplicates([...winners, ...lost], notes)

  const merged =
    found.kind === 'flags' ? withRepeatsAsLists(winners) : [...winners, ...standIns.flatMap(withValue)]
  const traits = traitsOf(found)
  return [...layersOf(merged, traits, notes), ...layersOf(lost, { ...traits, lost: true }, notes)]
}

/** Variables have no order of their own. */
function inOrder({ entries, prefix }: Entries): readonly Entry[] {
  return prefix === undefined ? entries : [...entries].sort((one, other) => (one.name < other.name ? -1 : 1))
}

function orNote(notes: Notes, origin: Origin, work: () => Matched | undefined): Matched[] {
  try {
    const matched = work()
    return matched ? [matched] : []
  } catch (error) {
    notes.errors.push(faultOf(error, origin))
    return []
  }
}

function noteFaults(entries: readonly Entry[], needed: Matched[], notes: Notes): void {
  const isNeeded = new Set(needed.map(({ entry }) => entry))
  for (const entry of entries) {
    if (!entry.fault) continue
    const { code, reason, origin } = entry.fault
    if (isNeeded.has(entry)) notes.errors.push({ code, origin, reason })
    else notes.warnings.push(warningAt(code, origin, `skipped: ${reason}`))
  }
}

/**
 * A real variable takes the place of a `.env` file's, also in a load without `fromEnv`. Where that, or an earlier file,
 * brings it already, bringing it again would append its list twice.
 */
function standInAmong(higher: Matched[], { prefix = [] }: Entries, { context }: Naming): Matched[] {
  const real = higher.at(-1)
  if (!real || higher.some(({ origin }) => origin.kind !== 'env')) return []
  const { name } = real.entry
  const isBrought = [prefix]
    .flat()
    .some(({ length }) => context.claims.isClaimed(name, `sets ${name.slice(length)}`))
  return isBrought || (real.rank !== undefined && context.claims.isClaimed(context.name, 'has variables'))
    ? []
    : [real]
}

function traitsOf({ kind, guided = true, infer, arrays, secret, project }: Entries): Traits {
  return { kind: kind === 'flags' ? kind : 'names', guided, infer, arrays, secret, project }
}
