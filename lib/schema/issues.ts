// What the issues of zod 3 and 4, valibot and arktype tell beyond the standard's message and path.
import type { Path } from '../core/tree'
import { pathOf, type Issue } from './standard'

interface LibraryIssue extends Issue {
  code?: string
  kind?: string
  keys?: string[]
  /** What was checked, in zod 4, zod 3 and valibot. */
  origin?: string
  type?: string
  input?: unknown
  received?: unknown
  expected?: unknown
  /** What the branches of a union found, in zod 4, zod 3 and valibot. */
  errors?: unknown[]
  unionErrors?: { issues: Issue[] }[]
  issues?: Issue[]
}

export interface IssueDetail {
  path: Path
  /** `limit`: the type was right. `vague`: the cause may lie anywhere below the path. */
  about: 'type' | 'limit' | 'vague'
  /** The value had become a number or a date. If it was text, the schema has read it in a way of its own. */
  wasConverted?: boolean
  /** The path of the union, if the issue is of only one of its branches. */
  union?: Path
}

const LIMIT =
  /^(validation|too_\w+|invalid_(format|string)|not_multiple_of|custom|unrecognized_keys|required|(min|max|exact)(Length)?|pattern|divisor|predicate)$/

export function detailsOf(issue: LibraryIssue, base: Path = []): IssueDetail[] {
  const path = [...base, ...pathOf(issue)]
  const code = issue.code ?? issue.kind
  const relative =
    (code === 'invalid_union' ? (issue.errors?.flat() as Issue[] | undefined) : issue.issues) ?? []
  const inBranches = [
    ...relative.flatMap((inner) => detailsOf(inner, path)),
    ...(issue.unionErrors ?? []).flatMap(({ issues }) => issues.flatMap((inner) => detailsOf(inner))),
  ]
  if (inBranches.length > 0) return inBranches.map((detail) => ({ ...detail, union: path }))
  if (code === undefined || code === 'union') return [{ path, about: 'vague', union: path }]
  return [{ path, about: LIMIT.test(code) ? 'limit' : 'type', wasConverted: wasConverted(issue) }]
}

function wasConverted({ code, kind, origin, type, input, received }: LibraryIssue): boolean {
  if (code === 'invalid_date' || received === 'nan' || Number.isNaN(input) || (received === 'NaN' && !kind))
    return true
  const checked = kind === 'validation' ? typeof input : /^too_/.test(code ?? '') && (origin ?? type)
  return checked === 'number' || checked === 'date'
}

/** The paths of the keys that zod's strict object refuses, all in one issue at the object. */
export function refusedKeysIn(issue: LibraryIssue): Path[] {
  const keys = issue.code === 'unrecognized_keys' ? (issue.keys ?? []) : []
  return keys.map((key) => [...pathOf(issue), key])
}

/** The same for valibot and arktype too, which have an issue at each key. */
export function unwantedKeysIn(issue: LibraryIssue): Path[] {
  const isUnwanted =
    issue.expected === 'removed' || (issue.type === 'strict_object' && issue.expected === 'never')
  return isUnwanted ? [pathOf(issue)] : refusedKeysIn(issue)
}
