import type { Context } from '../../context/context'
import { checkingOptions } from '../../context/options'
import { builtInSource, type SyncSource } from '../../context/source'
import type { Entry, Found } from '../../core/entries'
import { fileOrigin } from '../../core/layer'
import { withUnixNewlines } from '../../core/text'
import type { Path } from '../../core/tree'
import { variableNamed } from '../../core/variables'
import { listOf } from '../../keys/fields'
import { absolute, opensWithTilde } from '../../files/absolute'
import { readText } from '../../files/load-file'
import { isProjects } from '../../files/scope'
import { parseDotenv } from '../../formats/dotenv/index'
import { prefixesOf } from '../../names/prefixes'
import { variableFor } from '../../names/spellings'
import { expanded } from './dotenv-expansion'
import { variablesOver, type FileVariable } from './dotenv-variables'
import { entryOf, ENV_OPTIONS, realVariables, type EnvOptions } from './env'

export interface DotenvOptions extends Omit<EnvOptions, 'prefix'> {
  /** As for `fromEnv`. With `false` the files set no key, and only add to the context's variables. */
  prefix?: string | false | undefined
  /** Fills in `${NAME}` and `${NAME:-fallback}`, from the real variables and then from the files. `'shell'` adds `$NAME` and the rest that Compose knows. */
  expand?: boolean | 'shell' | undefined
}

interface Prepared {
  /** Those that are there. */
  files: string[]
  /** One for each name in each file, and those that have a fault. */
  entries: FileVariable[]
}

/** One `.env` file or several, of which the earlier win. Any may be missing. Real variables win over all. */
export function fromDotenv(
  paths: string | readonly string[] = '.env',
  options: DotenvOptions = {},
): SyncSource {
  // Keyed by what a load's copies of its context share, since one source may serve several loads at once.
  const prepared = new WeakMap<object, Prepared>()

  /** Any other file counts as a project's, wherever it lies. */
  const isUsers = (file: string, context: Context): boolean =>
    [paths]
      .flat()
      .some((path) => opensWithTilde(path) && absolute(path, context) === file && !isProjects(path, context))

  const prepare = (context: Context): void => {
    const found: Prepared = { files: [], entries: [] }
    prepared.set(context.claims, found)
    const skipsEmpty = options.empty === 'unset'
    for (const file of new Set([paths].flat().map((path) => absolute(path, context)))) {
      const entries = entriesIn(file, context)
      if (entries) found.files.push(file)
      found.entries = found.entries.concat(
        entries?.filter(({ value, fault }) => value || fault || !skipsEmpty) ?? [],
      )
    }
    if (options.expand)
      found.entries = expanded(found.entries, { skipsEmpty, asShell: options.expand === 'shell' }, context)
    for (const { name, isSecret } of found.entries) if (isSecret) context.claims.claim(name, 'holds a secret')
    for (const { name, file } of context.engine.declarations?.guarded.length ? found.entries : []) {
      const real = variableNamed(name, context.env)
      if (!isUsers(file, context) && (real === undefined || (real === '' && skipsEmpty)))
        context.claims.claim(name, "is a project's")
    }
    if (found.files.length > 0)
      context.variables = variablesOver(context.variables, found.entries, skipsEmpty)
  }

  const read = (context: Context): Found[] => {
    if (!prepared.has(context.claims)) prepare(context)
    const { files, entries } = prepared.get(context.claims) as Prepared
    const { infer, camelCase, empty } = options
    const prefix = options.prefix === false ? [] : prefixesOf(context.name, options.prefix)
    let higher = (files.length > 0 ? realVariables(prefix, context) : [])
      .filter(({ name }) => !context.claims.isClaimed(name, 'is unset'))
      .map(entryOf)
    const layers = files.map((file): Found => {
      const own = entries.filter((entry) => entry.file === file).map(asEntry)
      const outrankedBy = higher
      higher = higher.concat(own)
      return {
        entries: own,
        outrankedBy,
        prefix,
        infer,
        camelCase,
        empty,
        files: options.files,
        project: !isUsers(file, context),
      }
    })
    // So that each file is listed in `configs`.
    return [...layers, ...files.map((file) => ({ data: {}, origin: fileOrigin(file) }))]
  }

  const spell = (path: Path, context: Context): string[] =>
    options.prefix === false
      ? [...listOf(context.engine.declared.at(path).fields.env)]
      : variableFor(path, options.prefix, context)

  const dotenv = { ...options, paths: [paths].flat() }
  const source = builtInSource<SyncSource>({
    name: dotenv.paths.join(', '),
    prepare,
    read,
    spell,
    dotenv,
    survey: () => [],
  })
  return checkingOptions('fromDotenv', options, [...ENV_OPTIONS, 'expand'], source)
}

/** Of two lines for one name, the later counts. */
function entriesIn(file: string, context: Context): FileVariable[] | undefined {
  const text = readText(file, context, { optional: true })
  if (text === undefined) return undefined
  const byName = new Map<unknown, FileVariable>()
  for (const entry of parseDotenv(withUnixNewlines(text), file, context))
    byName.set(entry.name || entry, { ...entry, file, replaces: byName.get(entry.name) })
  return [...byName.values()]
}

function asEntry({ name, value, file, line, isSecret, fault }: FileVariable): Entry {
  return { name, text: value, origin: fileOrigin(file, line), secret: isSecret, fault }
}
