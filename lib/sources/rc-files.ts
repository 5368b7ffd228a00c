import fs from 'node:fs'
import { delimiter, dirname, isAbsolute, normalize } from 'node:path'
import type { Context } from '../context/context'
import type { SyncSource } from '../context/source'
import type { Layer } from '../core/layer'
import type { Reporter } from '../core/reporter'
import { ownValue } from '../core/tree'
import { parseLayer } from '../files/file-layer'
import { attempt, expand, loadText } from '../files/load-file'
import {
  configFolderLocations,
  foldersUpward,
  homeLocations,
  inFolder,
  systemLocations,
} from '../files/locations'
import { exists, statsOf } from '../files/look'
import { findFile, readSearched, skip } from '../files/read'
import { runsCode } from '../formats/choose'
import { sectionOf } from './support/move-layer'
import { absolute } from './support/absolute'

export interface RcFilesOptions {
  /** Whether the nearest project file is read, or all from the working folder upward. */
  upward?: 'nearest' | 'all'
  /** The last folder of the upward search. */
  stopAt?: string
  /** Also reads the app's name, or this key, in `package.json`. */
  packageJson?: boolean | string
}

/** rc's locations and the XDG ones, each also with a data format's extension. */
export function fromRcFiles(options: RcFilesOptions = {}): SyncSource {
  return {
    name: 'rc files',
    read(context: Context) {
      const extensions = context.extensions().filter((extension) => !runsCode(extension, context.formats))
      const suffixes = extensions.map((extension) => `.${extension}`).reverse()
      const found = new Map<string, Layer[] | undefined>()
      const tryOnce = (location: string, shared?: boolean): boolean => {
        if (!found.has(location)) found.set(location, loadLocation(location, suffixes, context, shared))
        return found.get(location) !== undefined
      }
      fixedLocations(context).forEach((location) => tryOnce(location))
      const fixedCount = found.size

      const stopAt = options.stopAt === undefined ? undefined : absolute(options.stopAt, context)
      const key = options.packageJson === true ? context.name : options.packageJson
      foldersUpward(context.cwd).some((folder) => {
        let hit = tryOnce(inFolder(folder, `.${context.name}rc`), true)
        if (key) {
          const manifest = inFolder(folder, 'package.json')
          found.set(manifest, loadPackageKey(manifest, key, context, hit))
          hit ||= found.get(manifest) !== undefined
        }
        return (hit && options.upward !== 'all') || folder === stopAt
      })

      const layers = Array.from(found.values(), (ofLocation) => ofLocation ?? [])
      return layers.slice(fixedCount).concat(layers.slice(0, fixedCount).reverse()).flat()
    },
  }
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

/** Undefined if no file is there. The bare name wins, then the extensions by their priority. */
function loadLocation(
  location: string,
  suffixes: string[],
  context: Context,
  shared?: boolean,
): Layer[] | undefined {
  const ofVariant: Reporter = {
    warn: context.warn,
    visit: context.visit && ((visit) => context.visit?.({ ...visit, variant: true })),
  }
  const isThere = (path: string): boolean => isUsable(path, path === location ? context : ofVariant, shared)
  // There are a hundred of these in a load. Unless somebody is listening, the cheapest look will do.
  const variants = suffixes.map((suffix) => location + suffix).filter((path) => context.visit ?? exists(path))
  const [path, ...ignored] = [location].concat(variants).filter(isThere)
  if (path === undefined) return undefined
  ignored.forEach((other) => skip(other, 'RCASCADE_IGNORED', `${path} is read instead`, context))
  return attempt(context, () => {
    const text = readSearched(path, context)?.text
    return text === undefined ? [] : loadText(text, path, context)
  })
}

function loadPackageKey(
  path: string,
  key: string,
  context: Context,
  outranked: boolean,
): Layer[] | undefined {
  if (!isUsable(path, context, true)) return undefined
  const layers = attempt(context, () => {
    const manifest = parseLayer(
      readSearched(path, context)?.text ?? '',
      { kind: 'file', name: path },
      context,
    )
    if (ownValue(manifest.data, key) === undefined) return []
    if (!outranked) return expand(sectionOf(manifest, key), dirname(path), context)
    skip(path, 'RCASCADE_IGNORED', `the rc file beside it is read instead of its "${key}"`, context)
    return []
  })
  return layers.length > 0 ? layers : undefined
}

function isUsable(path: string, reporter: Reporter, shared?: boolean): boolean {
  const stats = findFile(path, reporter)
  if (!stats || !shared || !isPlanted(path, stats)) return stats !== undefined
  skip(path, 'RCASCADE_UNTRUSTED_FILE', "another user's file, in a folder that anyone can write to", reporter)
  return false
}

/** Anyone can leave a file, or a link, in /tmp for those who work below it. */
function isPlanted(path: string, stats: fs.Stats): boolean {
  if (!process.geteuid || ((statsOf(dirname(path))?.mode ?? 0) & 0o002) === 0) return false
  // Who we are is asked last, since Deno wants a permission for it.
  return [stats.uid, fs.lstatSync(path).uid].some((owner) => owner !== 0 && owner !== process.geteuid?.())
}
