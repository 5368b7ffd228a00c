import { codeOf } from '../../core/fault'
import { groupBy } from '../../core/lists'
import { idOf, isIndex, isTree, type Path } from '../../core/tree'
import { typeOf } from '../../keys/types'
import { complaintsOf, type Complaint } from '../../schema/complaints'
import type { Attempt, Standing } from './attempt'

/** A reading of the right type that breaks a limit, or has a bad item, is nearer the mark than one of the wrong type. */
const WRONG_TYPE = 100
const NEARLY = 1

export interface Blame {
  doubt: Standing
  weight: number
  /** The id of the union's path, if its branches disagree about the doubt. */
  union?: string
}

/** The doubts that an attempt's issues point at, each before those inside it. */
export function blameIn(attempt: Attempt): Blame[] {
  if (attempt.thrown) return suspectsOf(attempt).map((doubt) => ({ doubt, weight: WRONG_TYPE }))

  const complaints = attempt.issues.flatMap((issue) => complaintsOf(issue))
  const at = groupBy(complaints, ({ path }) => idOf(path))
  const inside = groupBy(
    complaints.flatMap((complaint) => outerPaths(complaint.path).map((outer) => ({ outer, complaint }))),
    ({ outer }) => idOf(outer),
  )

  return attempt.doubts.flatMap((doubt) => {
    const { path, value } = doubt
    const vague = outerPaths(path).flatMap(
      (outer) => at.get(idOf(outer))?.filter(({ about }) => about === 'vague') ?? [],
    )
    const own = [...vague, ...(at.get(idOf(path)) ?? [])]
    // Another reading would get past the schema's own conversion: 120 as milliseconds, where seconds were too many.
    if (typeof value === 'string' && own.some(({ wasConverted, union }) => wasConverted && !union)) return []
    const within = inside.get(idOf(path))?.map(({ complaint }) => complaint) ?? []
    // Who misses a key in a list has taken it for an object.
    const fitsWithin = ({ path: inner }: Complaint): boolean =>
      isTree(value) || (Array.isArray(value) && isIndex(inner[path.length] as string))
    const weight =
      own.reduce((sum, { about }) => sum + (about === 'limit' ? NEARLY : WRONG_TYPE), 0) +
      (within.length === 0 ? 0 : within.some(fitsWithin) ? NEARLY : WRONG_TYPE)
    const union = [...own, ...within].find((complaint) => complaint.union)?.union
    return weight > 0 ? [{ doubt, weight, union: union && idOf(union) }] : []
  })
}

/** A throw has no path. It may come from a preprocess that wants another type, or from a reading that we tried. */
function suspectsOf({ doubts, thrown }: Attempt): Standing[] {
  const isSlip = (thrown?.error as Error | undefined)?.name === 'TypeError' && !codeOf(thrown?.error)
  return doubts.filter(
    ({ given, value }) => given.shape.isPreprocessed || (isSlip && typeOf(value) !== typeOf(given.value)),
  )
}

export function outerPaths(path: Path): Path[] {
  return path.map((_key, length) => path.slice(0, length))
}
