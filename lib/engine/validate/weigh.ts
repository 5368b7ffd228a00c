import { codeOf } from '../../core/fault'
import { groupBy } from '../../core/lists'
import { idOf, isIndex, isTree, outerPaths } from '../../core/tree'
import { typeOf } from '../../keys/types'
import { detailsOf, type IssueDetail } from '../../schema/issues'
import type { Choice } from '../fit'
import type { Attempt } from './attempt'

/** A reading of the right type that breaks a limit, or has a bad item, is nearer the mark than one of the wrong type. */
const WRONG_TYPE = 100
const NEARLY = 1

export interface Weighed {
  choice: Choice
  weight: number
  /** The id of the union's path, if its branches disagree about the choice. */
  union?: string
}

/** The choices that an attempt's issues point at, each before those inside it. */
export function weigh(attempt: Attempt): Weighed[] {
  if (attempt.thrown) return suspectsOf(attempt).map((choice) => ({ choice, weight: WRONG_TYPE }))

  const details = attempt.issues.flatMap((issue) => detailsOf(issue))
  const at = groupBy(details, ({ path }) => idOf(path))
  const inside = groupBy(
    details.flatMap((detail) => outerPaths(detail.path).map((outer) => ({ outer, detail }))),
    ({ outer }) => idOf(outer),
  )

  return attempt.choices.flatMap((choice) => {
    const { path, value } = choice
    const vague = outerPaths(path).flatMap(
      (outer) => at.get(idOf(outer))?.filter(({ about }) => about === 'vague') ?? [],
    )
    const own = [...vague, ...(at.get(idOf(path)) ?? [])]
    // Another reading would get past the schema's own conversion: 120 as milliseconds, where seconds were too many.
    if (typeof value === 'string' && own.some(({ wasConverted, union }) => wasConverted && !union)) return []
    const within = inside.get(idOf(path))?.map(({ detail }) => detail) ?? []
    // Who misses a key in a list has taken it for an object.
    const fitsWithin = ({ path: inner }: IssueDetail): boolean =>
      isTree(value) || (Array.isArray(value) && isIndex(inner[path.length] as string))
    const weight =
      own.reduce((sum, { about }) => sum + (about === 'limit' ? NEARLY : WRONG_TYPE), 0) +
      (within.length === 0 ? 0 : within.some(fitsWithin) ? NEARLY : WRONG_TYPE)
    const union = [...own, ...within].find((detail) => detail.union)?.union
    return weight > 0 ? [{ choice, weight, union: union && idOf(union) }] : []
  })
}

/** A throw has no path. It may come from a preprocess that wants another type, or from a reading that we tried. */
function suspectsOf({ choices, thrown }: Attempt): Choice[] {
  const isSlip = (thrown?.error as Error | undefined)?.name === 'TypeError' && !codeOf(thrown?.error)
  return choices.filter(
    ({ given, value }) => given.shape.isPreprocessed || (isSlip && typeOf(value) !== typeOf(given.value)),
  )
}
