import type { Context } from '../context/context'
import type { SyncSource } from '../context/source'
import { fileOrigin, type Layer, type Origin } from '../core/layer'
import { warningAt } from '../core/reporter'
import { idOf, type Path } from '../core/tree'
import { variablesWith } from '../core/variables'
import { readText } from '../files/load-file'
import { withUnixNewlines } from '../files/read'
import { parseDotenv } from '../formats/dotenv'
import { absolute } from './support/absolute'
import { expanded, variablesOver, type FileVariable } from './support/dotenv-variables'
import { prefixesOf } from './support/prefixes'
import { layersOf, warnOfRivals, type Setting } from './support/setting-layers'
import { variableFor } from './support/spellings'
import {
  variableSettings,
  variableTraits,
  type EnvOptions,
  type Overridden,
} from './support/variable-settings'

export interface DotenvOptions extends Omit<EnvOptions, 'prefix'> {
  /** As for `fromEnv`. With `false` the files set no key, and only add to the context's variables. */
  prefix?: string | false | undefined
  /** Fills in `${NAME}` and `${NAME:-fallback}`, from the real variables and then from the files. */
  expand?: boolean | undefined
}

interface Prepared {
  /** Those that are there. */
  files: string[]
  /** One for each name in each file, and those that have a flaw. */
  entries: FileVariable[]
}

/** One `.env` file or several, of which the earlier win. Any may be missing. Real variables win over all. */
export function fromDotenv(
  paths: string | readonly string[] = '.env',
  options: DotenvOptions = {},
): SyncSource {
  // Keyed by what a load's copies of its context share, since one source may serve several loads at once.
  const prepared = new WeakMap<object, Prepared>()

  const prepare = (context: Context): void => {
    const found: Prepared = { files: [], entries: [] }
    prepared.set(context.claims, found)
    const skipsEmpty = options.empty === 'unset'
    for (const file of new Set([paths].flat().map((path) => absolute(path, context)))) {
      const entries = entriesIn(file, context)
      if (entries) found.files.push(file)
      found.entries = found.entries.concat(
        entries?.filter(({ value, flaw }) => value || flaw || !skipsEmpty) ?? [],
      )
    }
    if (options.expand) found.entries = expanded(found.entries, context.variables, skipsEmpty)
    for (const { name, isSecret } of found.entries) if (isSecret) context.claims.claim(name, 'holds a secret')
    if (found.files.length > 0)
      context.variables = variablesOver(context.variables, found.entries, skipsEmpty)
  }

  const read = (context: Context): Layer[] => {
    if (!prepared.has(context.claims)) prepare(context)
    const { files, entries } = prepared.get(context.claims) as Prepared
    const { prefix } = options
    const { layers = [], used = new Set() } =
      prefix === false || files.length === 0 ? {} : layersIn(files, entries, { ...options, prefix }, context)
    for (const entry of entries) {
      const { flaw } = entry
      if (flaw && used.has(entry)) context.fail(flaw)
      else if (flaw) context.warn(warningAt(flaw.code, flaw.origin, `skipped: ${flaw.reason}`))
    }
    return [...layers, ...files.map((file) => ({ data: {}, origin: fileOrigin(file) }))]
  }

  const spell = (path: Path, context: Context): string[] =>
    options.prefix === false ? [] : variableFor(path, options.prefix, context)

  const dotenv = { ...options, paths: [paths].flat() }
  return { name: dotenv.paths.join(', '), prepare, read, spell, dotenv, survey: () => [] }
}

/** Of two lines for one name, the later counts. */
function entriesIn(file: string, context: Context): FileVariable[] | undefined {
  const text = readText(file, context, { optional: true })
  if (text === undefined) return undefined
  const entries = parseDotenv(withUnixNewlines(text), file, context)
  return [...new Map(entries.map((entry) => [entry.name || entry, { ...entry, file }])).values()]
}

/** `used` holds the entries that set a key, or would if they had no flaw. */
function layersIn(
  files: string[],
  entries: FileVariable[],
  options: EnvOptions,
  context: Context,
): { layers: Layer[]; used: Set<FileVariable> } {
  const prefixes = prefixesOf(context.name, options.prefix)
  const traits = variableTraits(options)
  const realVariables = variablesWith(prefixes, context.env).filter(
    ({ name }) => !context.claims.isClaimed(name, 'is unset'),
  )
  const real = new Map(
    variableSettings(realVariables, options, context).map((setting) => [idOf(setting.path), setting]),
  )
  // Where a fromEnv brings the real variable, bringing it again would append its list twice.
  const brought = new Set(
    realVariables
      .filter(({ name, rest }) => context.claims.isClaimed(name, `sets ${rest}`))
      .map(({ name }) => name),
  )

  const taken = new Set<string>()
  const used = new Set<FileVariable>()
  const layers = files.flatMap((file) => {
    const isBeaten = ({ path }: Pick<Setting, 'path'>): boolean =>
      taken.has(idOf(path)) || real.has(idOf(path))
    const settings = settingsIn(
      entries.filter((entry) => entry.file === file),
      prefixes,
      { ...options, isBeaten },
      context,
    )
    const sound = settings.filter(({ entry }) => !entry.flaw)
    warnOfRivals(sound, context)
    const first = settings.filter(({ path }) => !taken.has(idOf(path)))
    const lost = sound.filter(isBeaten)
    for (const setting of settings) if (!isBeaten(setting)) used.add(setting.entry)
    for (const { path } of settings) taken.add(idOf(path))

    const standing = first
      .flatMap((setting) => real.get(idOf(setting.path)) ?? (setting.entry.flaw ? [] : setting))
      .filter(({ origin }) => !brought.has(origin.name))
    return [...layersOf(standing, traits, context), ...layersOf(lost, { ...traits, lost: true }, context)]
  })
  return { layers, used }
}

function settingsIn(
  entries: FileVariable[],
  prefixes: string[],
  options: EnvOptions & Overridden,
  context: Context,
): (Setting & { entry: FileVariable })[] {
  const byName = new Map(entries.map((entry) => [entry.name, entry]))
  const byLine = new Map(entries.map((entry) => [entry.line, entry]))
  // An entry with a flaw has to be matched to its key all the same.
  const variables = Object.fromEntries(
    entries.map(({ name, value, flaw }) => [name, flaw ? 'flawed' : value]),
  )
  const originOf = (name: string): Origin => fileOrigin(byName.get(name)?.file ?? '', byName.get(name)?.line)
  return variableSettings(variablesWith(prefixes, variables), options, context, originOf).map((setting) => {
    const entry = byLine.get(setting.origin.line as number) as FileVariable
    return { ...setting, entry, secret: setting.secret || entry.isSecret }
  })
}
