import fs from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import { andThen } from '../core/promises'
import { fileOrigin } from '../core/layer'
import { warningAt } from '../core/reporter'
import { absolute } from '../files/absolute'
import { isSamePlace } from '../files/compare'
import { isInDriveRoot } from '../files/drive-root'
import { exists } from '../files/look'
import { formats, fromProject, type Context, type Layer } from '../load'
import type { Preset } from './preset'

export interface CosmiconfigOptions {
  /** Default: `'none'`, or `'global'` if there is a `stopDir`. */
  searchStrategy?: 'none' | 'project' | 'global' | undefined
  /** The last folder of a global search. Default: the home folder. */
  stopDir?: string | undefined
  /** As for `fromProject`. */
  import?: ((path: string) => unknown) | undefined
  /** As for `fromProject`. */
  call?: boolean | undefined
}

type Found = Layer[] | Promise<Layer[]>
type Place = [folder: string, name: string]

const CODE = ['.js', '.ts', '.cjs', '.mjs']
const ALL = ['', '.json', '.yaml', '.yml', ...CODE]

/** The one file that cosmiconfig 9 and 10 find, with those that it imports. It runs code. */
export function cosmiconfig(options: CosmiconfigOptions = {}): Preset {
  const { stopDir, searchStrategy = stopDir ? 'global' : 'none' } = options
  const unknown = Object.keys(options).find(
    (key) => !['searchStrategy', 'stopDir', 'import', 'call'].includes(key),
  )
  if (unknown)
    throw new TypeError(`cosmiconfig(): "${unknown}" is not supported; fromProject takes other places`)
  if (!['none', 'project', 'global'].includes(searchStrategy) || (stopDir && searchStrategy !== 'global'))
    throw new TypeError(
      "cosmiconfig(): searchStrategy is 'none', 'project' or 'global', and only the last takes a stopDir",
    )

  const readPlace = ([folder, name]: Place, context: Context): Found =>
    fromProject({ places: [name], stopAt: '.', import: options.import, call: options.call }).read(
      Object.create(context, { cwd: { value: folder } }) as Context,
    )

  const firstOf = (places: Place[], context: Context): Found => {
    for (const [index, place] of places.entries()) {
      warnOfTwins(place, context)
      const found = readPlace(place, context)
      if (!Array.isArray(found))
        return found.then((layers) =>
          isEmpty(layers, context) ? firstOf(places.slice(index + 1), context) : layers,
        )
      if (!isEmpty(found, context)) return found
    }
    return []
  }

  /** `$import` loads files beneath this one. `trail` holds those that led here. */
  const withImports = (layers: Layer[], context: Context, trail: string[]): Found => {
    const [top, ...bases] = layers
    const { $import, ...data } = Object(top?.data) as { $import?: unknown }
    if (!top || $import === undefined) return layers
    const from = top.origin.name
    if (isInDriveRoot(from))
      throw new Error(`${from}: $import is not followed in a drive's root, where any user can write`)
    const imported = [$import].flat().map((name) => {
      if (typeof name !== 'string') throw new Error(`${from}: $import: expected a path, or a list of them`)
      const file = resolve(dirname(from), name)
      if ([...trail, from].includes(file)) throw new Error(`${from}: $import runs in a cycle`)
      if (!fs.existsSync(file)) throw new Error(`${from}: $import: no such file: ${file}`)
      return andThen(readPlace([dirname(from), relative(dirname(from), file)], context), (inner) =>
        withImports(inner, context, [...trail, from]),
      )
    })
    const together = (lists: Layer[][]): Layer[] => [
      { ...top, data },
      ...bases,
      ...lists
        .reverse()
        .flat()
        .map((layer) => ({ ...layer, project: top.project === true || layer.project })),
    ]
    return imported.every(Array.isArray) ? together(imported) : Promise.all(imported).then(together)
  }

  const read = (context: Context): Found => {
    const found = firstOf(placesOf(context, searchStrategy, stopDir), context)
    return andThen(
      andThen(found, (layers) => withImports(layers, context, [])),
      withListsJoined,
    )
  }
  // It reads a file without an extension as YAML, which JSON also is.
  return { formats: { '': formats.yaml }, sources: [{ name: 'cosmiconfig', read }] }
}

/** cosmiconfig looks for no `.mts` or `.cts` file, though one is the natural cure for a `.ts` file that fails. */
function warnOfTwins([folder, name]: Place, context: Context): void {
  if (!name.endsWith('.ts')) return
  for (const twin of ['.mts', '.cts'].map((extension) => join(folder, name.slice(0, -3) + extension)))
    if (exists(twin))
      context.warn(
        warningAt(
          'RCASCADE_IGNORED',
          fileOrigin(twin),
          'skipped: the search knows only .ts, .js, .cjs and .mjs for code; rename it',
        ),
      )
}

function placesOf(context: Context, strategy: string, stopDir: string | undefined): Place[] {
  const { name, cwd = '.', home, isolated } = context
  const last = stopDir === undefined ? home : absolute(stopDir, { cwd, home })
  const isLast = (folder: string): boolean =>
    strategy === 'none' ||
    (isolated && !stopDir) ||
    dirname(folder) === folder ||
    (strategy === 'global'
      ? isSamePlace(folder, last)
      : ['json', 'yaml'].some((extension) => fs.existsSync(join(folder, `package.${extension}`))))
  const folders = [resolve(cwd)]
  while (!isLast(folders.at(-1) as string)) folders.push(dirname(folders.at(-1) as string))

  const names = [
    'package.json',
    ...[`.${name}rc`, `.config/${name}rc`].flatMap((base) => ALL.map((suffix) => base + suffix)),
    ...CODE.map((suffix) => `${name}.config${suffix}`),
  ]
  const own = strategy === 'global' ? globalFolder(context) : undefined
  return [
    ...folders.flatMap((folder) => names.map((each): Place => [folder, each])),
    ...(own ? ALL.map((suffix): Place => [own, `config${suffix}`]) : []),
  ]
}

function globalFolder({ name, home, env }: Context): string | undefined {
  if (process.platform === 'win32') return env.APPDATA && join(env.APPDATA, name, 'Config')
  if (process.platform === 'darwin') return home && join(home, 'Library/Preferences', name)
  return env.XDG_CONFIG_HOME ? join(env.XDG_CONFIG_HOME, name) : home && join(home, '.config', name)
}

/** A file with nothing but comments or null is passed over. One with `{}` is not. */
function isEmpty([layer, ...bases]: Layer[], { name }: Context): boolean {
  if (!layer) return true
  if (bases.length > 0 || Object.keys(Object(layer.data)).length > 0) return false
  const text = fs.readFileSync(layer.origin.name, 'utf8')
  if (basename(layer.origin.name) !== 'package.json') return /^(\s|#.*(\n|$)|---|null|~)*$/.test(text)
  return (formats.json(text.trim(), layer.origin.name) as Record<string, unknown>)[name] === null
}

/** Lists are joined between a file and its imports, but replace those of the defaults. */
function withListsJoined(layers: Layer[]): Layer[] {
  const hasList = ({ data }: Layer, path: readonly string[]): boolean =>
    Array.isArray(path.reduce((value, key) => (Object(value) as Record<string, unknown>)[key], data))
  return layers.map((layer, index) => ({
    ...layer,
    arrays: (path) => (layers.slice(index + 1).some((lower) => hasList(lower, path)) ? 'append' : undefined),
  }))
}
