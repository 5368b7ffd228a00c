import { delimiter, dirname, isAbsolute, normalize } from 'node:path'
import type { Context } from '../../context/context'
import { checkingOptions } from '../../context/options'
import { builtInSource, type SyncSource } from '../../context/source'
import type { Layer } from '../../core/layer'
import { cachePart, remembered } from '../../files/cache'
import { orFail, expand, loadText } from '../../files/load-file'
import { configFolderLocations, homeLocations, inFolder, systemLocations } from '../../files/locations'
import { skip } from '../../files/read'
import { fromProjectIf } from '../../files/scope'
import { runsCode } from '../../formats/choose'
import {
  filesAt,
  foldersToSearch,
  isSameFolder,
  packageKey,
  searchedText,
  type SearchOptions,
} from './upward'

export interface RcFilesOptions extends SearchOptions {
  /** Also reads the app's name, or this key, in `package.json`. */
  packageJson?: boolean | string | undefined
}

/** rc's locations and the XDG ones, each also with a data format's extension. */
export function fromRcFiles(options: RcFilesOptions = {}): SyncSource {
  const source = builtInSource<SyncSource>({
    name: 'rc files',
    newFile: ({ name }) => `.${name}rc`,
    prepare: ({ name, claims }) => claims.claim(name, 'has rc files'),
    read(context) {
      const extensions = context.files
        .extensions()
        .filter((extension) => !runsCode(extension, context.files.formats))
      // The bare name wins, then the extensions by their priority.
      const suffixes = ['', ...extensions.map((extension) => `.${extension}`).reverse()]
      const found = new Map<string, Layer[] | undefined>()
      const tryOnce = (location: string, folder?: string): boolean => {
        if (!found.has(location)) found.set(location, loadLocation(location, suffixes, context, folder))
        return found.get(location) !== undefined
      }
      fixedLocations(context).forEach((location) => tryOnce(location))
      const fixedCount = found.size

      const key = options.packageJson === true ? context.name : options.packageJson
      foldersToSearch(options, context).some((folder) => {
        let hit = tryOnce(inFolder(folder, `.${context.name}rc`), folder)
        if (key) {
          const manifest = inFolder(folder, 'package.json')
          found.set(manifest, loadPackageKey(manifest, key, context, hit))
          hit ||= found.get(manifest) !== undefined
        }
        return hit && options.upward !== 'all'
      })

      const layers = Array.from(found.values(), (ofLocation) => ofLocation ?? [])
      const projects = fromProjectIf(() => true, layers.slice(fixedCount).flat(), context)
      return projects.concat(...layers.slice(0, fixedCount).reverse())
    },
  })
  return checkingOptions('fromRcFiles', options, ['upward', 'stopAt', 'packageJson'], source)
}

/** Lowest priority first. */
function fixedLocations({ name, etc, home, env }: Context): string[] {
  const under = (folder: string | undefined): string[] =>
    folder && isAbsolute(folder) ? configFolderLocations(name, normalize(folder)) : []
  const windows = process.platform === 'win32'
  const sharedFolders = env.XDG_CONFIG_DIRS
    ? env.XDG_CONFIG_DIRS.split(delimiter)
    : [etc && inFolder(etc, 'xdg')]
  const atHome = homeLocations(name, home)
  return systemLocations(name, etc).concat(
    sharedFolders.reverse().flatMap(under),
    windows ? [env.PROGRAMDATA, env.APPDATA].flatMap(under) : [],
    atHome.slice(0, 2),
    under(env.XDG_CONFIG_HOME),
    atHome.slice(2),
  )
}

function find(location: string, suffixes: string[], context: Context, folder?: string): string[] {
  return remembered(
    location,
    context.cache ? cachePart(`files ${!!folder} ${suffixes}`, context) : context,
    (reporter) => filesAt(location, suffixes, reporter, folder),
  )
}

/** Undefined if no file is there. */
function loadLocation(
  location: string,
  suffixes: string[],
  context: Context,
  folder?: string,
): Layer[] | undefined {
  const files = find(location, suffixes, context, folder)
  const [path, ...ignored] = files
  if (path === undefined) return undefined
  // A file at home keeps its own rank, also where a project's search has come across it.
  if (folder && files.some((file) => context.claims.isClaimed(file, 'is a project file'))) return []
  // Reached by another spelling, through a link. It has been read as the user's file.
  if (folder && context.home && isSameFolder(folder, context.home, context)) return []
  ignored.forEach((other) => skip(other, 'RCASCADE_IGNORED', `${path} is read instead`, context))
  return orFail(context, () => {
    const text = searchedText(path, context)
    return text === undefined ? [] : loadText(text, path, context)
  })
}

function loadPackageKey(
  path: string,
  key: string,
  context: Context,
  outranked: boolean,
): Layer[] | undefined {
  if (find(path, [''], context, dirname(path)).length === 0) return undefined
  if (key === context.name && context.claims.isClaimed(path, 'is a project file')) return []
  const layers = orFail(context, () => {
    const layer = packageKey(path, key, context)
    if (!layer) return []
    if (!outranked) return expand(layer, dirname(path), context)
    skip(path, 'RCASCADE_IGNORED', `the rc file beside it is read instead of its "${key}"`, context)
    return []
  })
  return layers.length > 0 ? layers : undefined
}
