import { faultOf } from '../core/fault'
import { distinct } from '../core/problem'
import { processSurroundings } from '../core/process'
import { SILENT, type Reporter } from '../core/reporter'
import { copy, isTree, ownValue, type Tree } from '../core/tree'
import type { Findings } from '../engine/examine'
import { findFile } from '../files/read'
import type { Rename } from '../keys/renames'
import type { Shape } from '../keys/shape'
import type { Explanation, LoadOptions, Problem, Visit } from '../load'
import { ConfigError, configFrom, findAll } from '../node/index'
import { namedFile } from '../rc/files'
import { gather, merge, parseFile } from '../rc/index'
import { layersOfCascade, reportOn } from '../rc/traced'
import { nearMisses } from './near-misses'
import type { Request } from './usage'

/** An app's configuration, by the rules of load() or of rc(). With problems, it has no values. */
export interface Subject {
  /** Masked, unless secrets are to be shown. So are the explanations. */
  values: Tree
  explanations(): Explanation[]
  /** Explains a path into a list. */
  explainItem?: (path: string) => Explanation | undefined
  /** No file was read, and no variable or flag sets anything. */
  isEmpty?: boolean
  /** rc() declares no keys. */
  declared?: Shape
  renames?: Rename[] | undefined
  /** rc() stops at the first problem, so it has none. */
  despiteErrors?: () => Partial<Subject>
  visits: Visit[]
  warnings: Problem[]
  problems: readonly Problem[]
}

export async function examine(request: Request, options: LoadOptions): Promise<Subject> {
  const subject: Subject = { values: {}, explanations: () => [], visits: [], warnings: [], problems: [] }
  const reporter: Required<Reporter> = {
    visit: (visit) => void subject.visits.push(visit),
    warn: (warning) => void subject.warnings.push(warning),
  }
  const found = request.flags.rc
    ? byRc(request, options, reporter, subject.visits)
    : await byLoad(request, options, reporter)
  return { ...subject, ...found }
}

/** What can be known of a config that has problems. */
export function despiteErrors(subject: Subject): Subject {
  return { ...subject, ...subject.despiteErrors?.() }
}

function withSchemaDefaults(given: unknown, shape: Shape): unknown {
  const value = given === undefined ? shape.nodes.find((node) => 'default' in node)?.default : given
  if (!isTree(value)) return value
  const filled = [...shape.keys].map((key) => [
    key,
    withSchemaDefaults(ownValue(value, key), shape.child(key)),
  ])
  return { ...value, ...Object.fromEntries(filled.filter(([, child]) => child !== undefined)) }
}

export function withNearMisses({ app, flags }: Request, { warnings, visits }: Subject): Problem[] {
  return [...warnings, ...nearMisses(app, visits, !!flags.rc)]
}

async function byLoad(
  { app, flags }: Request,
  options: LoadOptions,
  reporter: Required<Reporter>,
): Promise<Partial<Subject>> {
  const findings = await findAll(app, { ...options, onVisit: reporter.visit, onWarning: reporter.warn })
  const subjectOf = (found: Findings): Partial<Subject> => {
    const config = configFrom(found, flags['show-secrets'])
    return {
      values: config.toJSON() as Tree,
      explanations: () => config.explain(),
      isEmpty: config.configs.length === 0 && config.explain().every(isDefault),
      explainItem: (path) => (config.has(path) ? config.explain(path) : undefined),
    }
  }
  const { declared, declarations: { renames } = {} } = findings.stack.rules
  try {
    return { ...subjectOf(findings), declared, renames }
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    const output = findings.output ?? withSchemaDefaults(findings.merged, declared)
    const despiteErrors = (): Partial<Subject> => subjectOf({ ...findings, output, errors: [], warnings: [] })
    return { problems: error.problems, declared, renames, despiteErrors }
  }
}

function byRc(
  { app, flags }: Request,
  { defaults, args = [], cwd, home, etc, env }: LoadOptions,
  reporter: Reporter,
  visits: Visit[],
): Partial<Subject> {
  // rc() merges into the defaults, which a tool goes on using.
  const call = { name: app, defaults: copy(defaults) }
  const own = processSurroundings(env)
  const surroundings = { ...own, cwd: cwd ?? own.cwd, home: home ?? own.home, etc: etc ?? own.etc, args }
  try {
    const cascade = gather(call, surroundings, reporter)
    const layers = layersOfCascade(cascade, call, surroundings)
    const { settings, explanations, withheld } = reportOn(merge(cascade), layers, flags['show-secrets'])
    for (const file of withheld) {
      reporter.warn({
        code: 'RCASCADE_WITHHELD',
        message: `${file}: its junk keys may hold secrets; --show-secrets lists them`,
      })
    }
    return {
      values: settings,
      explanations,
      isEmpty: cascade.files.length === 0 && explanations().every(isDefault),
    }
  } catch (error) {
    // rc() stops at the first broken file, and the user wants to hear of all.
    const errors = [
      error,
      ...visits.filter(({ outcome }) => outcome === 'read').flatMap(({ path }) => faultsIn(path)),
    ]
    return {
      problems: distinct(errors.map(problemOf)),
    }
  }
}

function isDefault({ origin }: Explanation): boolean {
  return origin.kind === 'default'
}

function faultsIn(path: string): unknown[] {
  try {
    // A pipe has been read already, and opening it again would wait for ever.
    const file = findFile(path, SILENT) && namedFile(path, SILENT)
    if (file) parseFile(file, SILENT)
    return []
  } catch (error) {
    return [error]
  }
}

function problemOf(error: unknown): Problem {
  const { code, origin } = faultOf(error, { kind: 'source', name: 'rc' })
  return { code, message: (error as Error).message, origin }
}
