import { dirname } from 'node:path'
import { fault } from '../core/fault'
import { fileOrigin, originAt, type Layer, type Origin } from '../core/layer'
import { MAX_DEPTH, tooDeep } from '../core/limits'
import type { Surroundings } from '../core/process'
import type { Reporter, Visit } from '../core/reporter'
import { ownValue, type Tree } from '../core/tree'
import { absolute } from './absolute'
import { fileOfBase, type BaseSearch } from './bases'
import { remembered, type Caching } from './cache'
import { parseLayer, type Parsing } from './file-layer'
import { interpolated, type Interpolation } from './interpolate'
import { identityOf } from './compare'
import { isBare } from './packages'
import { DENIED, readNamed, readSearched } from './read'
import { fromProjectIf, isProjects } from './scope'

export type Loading = Parsing & Interpolation & BaseSearch & { files: { extendsKey?: string | undefined } }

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

/** Applies interpolation, and adds the layers of the files that this one extends. */
export function expand(parsed: Layer, folder: string, loading: Loading, trusted = false, way?: Way): Layer[] {
  const layer = loading.files.interpolate ? interpolated(parsed, loading) : parsed
  return withBases(layer, folder, loading, trusted, way)
}

/** `chain` holds the files that led here, and `seen` all that were loaded. */
interface Way {
  chain: string[]
  seen: Set<string>
}

/** The layer without the keys that name its bases, then the layers of those. */
export function withBases(
  layer: Layer,
  folder: string,
  loading: Loading,
  trusted: boolean,
  way?: Way,
): Layer[] {
  const { extendsKey = '$extends' } = loading.files
  if (ownValue(layer.data, '$extends') === undefined && ownValue(layer.data, extendsKey) === undefined)
    return [layer]

  const { $extends, [extendsKey]: own, ...data } = layer.data as Tree
  const inner = { chain: [...(way?.chain ?? []), layer.origin.name], seen: way?.seen ?? new Set<string>() }
  if (inner.chain.length > MAX_DEPTH) throw tooDeep(layer.origin)

  const basesAt = (key: string, named: unknown): Layer[][] =>
    (named === undefined ? [] : [named].flat()).map((specifier, index) =>
      fromProjectIf(
        () => typeof layer.project === 'function' && layer.project([key, `${index}`]),
        orFail(loading, () => {
          const base = baseOf(
            { key, specifier, folder, place: originAt(layer, [key]) },
            loading,
            trusted,
            inner,
          )
          return base ? expand(base, dirname(base.origin.name), loading, trusted, inner) : []
        }),
        loading,
      ),
    )
  // Tools take `extends: false` or null for none.
  const bases = [
    ...basesAt('$extends', $extends),
    ...(extendsKey === '$extends' ? [] : basesAt(extendsKey, own || undefined)),
  ]
  return [{ ...layer, data }, ...bases.reverse().flat()]
}

/** Undefined for a base that has been loaded already. */
function baseOf(
  { key, specifier, folder, place }: { key: string; specifier: unknown; folder: string; place: Origin },
  loading: Loading,
  trusted: boolean,
  { chain, seen }: Way,
): Layer | undefined {
  if (typeof specifier !== 'string')
    throw fault('RCASCADE_EXTENDS', place, `${key}: expected a path, or a list of them`)
  const { home, files } = loading
  const path =
    remembered(`base ${trusted} ${home} ${folder} ${specifier}`, loading, ({ warn, visit }) =>
      fileOfBase(specifier, folder, { warn, visit, home, files }, trusted),
    ) ?? absolute(specifier, { cwd: folder, home })
  const identity = identityOf(path)
  if (seen.has(identity) || identity === identityOf(chain[0] ?? '')) {
    // A base that two files share loads once, beneath both.
    if (!chain.some((file) => identityOf(file) === identity)) return undefined
    throw fault('RCASCADE_EXTENDS', place, `${key} runs in a cycle: ${[...chain, path].join(' -> ')}`)
  }
  seen.add(identity)
  const text = readText(path, loading, { optional: true, regularOnly: true })
  if (text === undefined) {
    // A URL may hold a password, so it is not shown.
    if (/^[a-z][a-z\d+.-]+:/i.test(specifier))
      throw fault(
        'RCASCADE_MISSING_FILE',
        place,
        `${key}: expected a file or a package; a remote base is not fetched`,
      )
    const kinds = isBare(specifier) ? 'file or package' : 'file'
    throw fault('RCASCADE_MISSING_FILE', place, `${key}: no such ${kinds}: ${path}`)
  }
  const parsed = parseLayer(text, fileOrigin(path), loading, trusted)
  return {
    ...parsed,
    origin: { ...parsed.origin, specifier },
    originOf: (keys) => ({ ...originAt(parsed, keys), specifier }),
    // Others may share a base, so a key is set in the file that extends it.
    file: { ...parsed.file, keysOf: undefined },
  }
}
