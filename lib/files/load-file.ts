import { dirname, resolve } from 'node:path'
import { fault } from '../core/fault'
import { fileOrigin, originAt, type Layer } from '../core/layer'
import { MAX_DEPTH, tooDeep } from '../core/limits'
import type { Surroundings } from '../core/process'
import type { Reporter, Visit } from '../core/reporter'
import { ownValue, type Tree } from '../core/tree'
import { absolute } from './absolute'
import { remembered, type Caching } from './cache'
import { parseLayer, type Parsing } from './file-layer'
import { interpolated, type Interpolation } from './interpolate'
import { identityOf } from './locations'
import { fileInPackage, isBare } from './packages'
import { DENIED, readNamed, readSearched } from './read'
import { fromProjectIf, isProjects } from './scope'

export type Loading = Parsing & Interpolation

export interface FileRules {
  /** The program named the path, so the file may be code. */
  trusted?: boolean
  optional?: boolean
  /** Nobody typed this very path, so a pipe there is not waited for. */
  regularOnly?: boolean
}

/** A file's layer, then those of the files that it extends. A fault is reported, so that other files are still read. */
export function loadFile(path: string, loading: Loading, rules: FileRules): Layer[] {
  return orFail(loading, () => {
    const text = readText(path, loading, rules)
    return text === undefined ? [] : loadText(text, path, loading, rules.trusted)
  })
}

/** For a path that the program named. If that is a project's file, so are all that it extends. */
export function loadNamedFile(
  path: string,
  context: Loading & Surroundings & { name: string },
  rules: FileRules,
): Layer[] {
  return fromProjectIf(
    () => isProjects(path, context),
    loadFile(absolute(path, context), context, rules),
    context,
  )
}

export function loadText(text: string, path: string, loading: Loading, trusted?: boolean): Layer[] {
  return expand(parseLayer(text, fileOrigin(path), loading, trusted), dirname(path), loading, trusted)
}

/** Notes what the work throws as an error of the load, which goes on. */
export function orFail<Item>(loading: Pick<Loading, 'engine'>, work: () => Item[]): Item[] {
  try {
    return work()
  } catch (error) {
    loading.engine.fail(error)
    return []
  }
}

/** A file that somebody asked for and that cannot be read is an error, where the search would only warn. */
export function readText(path: string, caching: Caching, rules: FileRules): string | undefined {
  const { text, last } = remembered(`text ${path}`, caching, (reporter) => readQuietly(path, reporter, rules))
  if (text !== undefined || (rules.optional && isAbsent(last))) return text
  if (!last?.why) throw fault('RCASCADE_MISSING_FILE', fileOrigin(path), 'no such file')
  throw fault('RCASCADE_UNREADABLE', fileOrigin(path), last.why.replace(/^a /, 'not a file, but a '))
}

function readQuietly(
  path: string,
  reporter: Reporter,
  { regularOnly }: FileRules,
): { text: string | undefined; last: Visit | undefined } {
  let last: Visit | undefined
  const text = (regularOnly ? readSearched : readNamed)(path, {
    visit(visit) {
      last = visit
      reporter.visit?.(visit)
    },
    // A warning that follows the visit says that the file was skipped, which the error will say instead.
    warn: (warning) => last || reporter.warn(warning),
  })?.text
  return { text, last }
}

function isAbsent(visit: Visit | undefined): boolean {
  return !visit?.why || visit.why === 'a folder' || visit.why === DENIED
}

/** Applies interpolation and `$extends`. `chain` holds the files that led here, and `seen` all that were loaded. */
export function expand(
  parsed: Layer,
  folder: string,
  loading: Loading,
  trusted = false,
  chain: string[] = [],
  seen = new Set<string>(),
): Layer[] {
  const layer = loading.files.interpolate ? interpolated(parsed, loading) : parsed
  if (ownValue(parsed.data, '$extends') === undefined) return [layer]

  const { $extends, ...data } = layer.data as Tree
  const place = originAt(layer, ['$extends'])
  const trail = [...chain, layer.origin.name]
  if (trail.length > MAX_DEPTH) throw tooDeep(layer.origin)

  const loadBase = (base: unknown): Layer[] => {
    if (typeof base !== 'string')
      throw fault('RCASCADE_EXTENDS', place, '$extends: expected a path, or a list of them')
    const path =
      remembered(`base ${folder} ${base}`, loading, () => fileInPackage(base, folder)) ??
      resolve(folder, base)
    const identity = identityOf(path)
    if (seen.has(identity) || identity === identityOf(trail[0] ?? '')) {
      // A base that two files share loads once, beneath both.
      if (!trail.some((file) => identityOf(file) === identity)) return []
      throw fault('RCASCADE_EXTENDS', place, `$extends runs in a cycle: ${[...trail, path].join(' -> ')}`)
    }
    seen.add(identity)
    const text = readText(path, loading, { optional: true, regularOnly: true })
    if (text === undefined)
      throw fault(
        'RCASCADE_MISSING_FILE',
        place,
        `$extends: no such file${isBare(base) ? ' or package' : ''}: ${path}`,
      )
    // Others may share a base, so a key is set in the file that extends it.
    const parsedBase = parseLayer(text, fileOrigin(path), loading, trusted)
    const baseLayer = { ...parsedBase, file: { ...parsedBase.file, keysOf: undefined } }
    return expand(baseLayer, dirname(path), loading, trusted, trail, seen)
  }

  const isChosenByProject = (index: number): boolean =>
    typeof layer.project === 'function' && layer.project(['$extends', `${index}`])
  const bases = [$extends].flat().map((base, index) =>
    fromProjectIf(
      () => isChosenByProject(index),
      orFail(loading, () => loadBase(base)),
      loading,
    ),
  )
  return [{ ...layer, data }, ...bases.reverse().flat()]
}
