import { basename, dirname, extname, isAbsolute, join } from 'node:path'
import { settle, type Context, type Deferred } from '../../context/context'
import { checkingOptions } from '../../context/options'
import { builtInSource, type SyncSource } from '../../context/source'
import { fileOrigin, type Layer } from '../../core/layer'
import { lastOfEach } from '../../core/lists'
import { warningAt } from '../../core/reporter'
import { extensionOf } from '../../files/file-layer'
import { isDesktopIni, listFolder } from '../../files/folder'
import { loadNamedFile } from '../../files/load-file'
import { findFile, skip } from '../../files/read'
import { skipUnknownFormat, warnOfUnmatchedEnvironments } from './unmatched'
import { absolute } from '../../files/absolute'
import { underKey } from '../../core/move-layer'

export interface DirectoryOptions {
  /** Base names, lowest priority first. One may lie in a subfolder: `env/test`. Default: every file, by name. */
  names?: Deferred<readonly string[]> | undefined
  /** Puts each file under a key of its own name: `db.json` gives `db`. */
  keyed?: boolean | undefined
  /** The extensions to try if `load` is given none, lowest priority first. Added formats follow them. */
  extensions?: readonly string[] | undefined
  /** Reads only the best file of each name. */
  single?: boolean | undefined
  /** A missing folder gets no warning. */
  optional?: boolean | undefined
  /** With `false`, a file that is code is an error. For a folder that came from a flag. */
  code?: Deferred<boolean> | undefined
}

/** Files by name from one folder or several. Names rank first, then extensions, then the order of the folders. */
export function fromDirectory(
  dirs: Deferred<string | readonly string[]>,
  options: DirectoryOptions = {},
): SyncSource {
  const source = builtInSource<SyncSource>({
    name: 'directory',
    read(context: Context) {
      const { folders, names, filesOf, namesIn } = open(dirs, options, context)
      const chosen = (names ?? namesIn('.')).filter((name) => staysInside(name, context))
      const layers = chosen.map((name) => loadName(name, filesOf(name), options, context))
      const found = chosen.filter((name) => filesOf(name).length > 0)
      for (const name of chosen)
        if (!found.includes(name)) warnOfOtherCase(name, namesIn(dirname(name)), filesOf, context)
      if (names) warnOfUnmatchedEnvironments(names, found, folders.join(', '), context)
      return layers.reverse().flat()
    },
    survey(context: Context) {
      const { names, filesOf, namesIn } = open(dirs, options, context)
      const subfolders = new Set((names ?? ['.']).map(dirname))
      const all = [...subfolders]
        .flatMap(namesIn)
        .filter((name) => !options.keyed || !names || names.includes(name))
      return all.flatMap((name) => {
        const always = !names || (name === names[0] && basename(name) === 'default')
        return loadName(name, filesOf(name), options, context).map((layer) => ({ layer, always }))
      })
    },
  })
  return checkingOptions(
    'fromDirectory',
    options,
    ['names', 'keyed', 'extensions', 'single', 'optional', 'code'],
    source,
  )
}

interface Listing {
  folders: string[]
  names: string[] | undefined
  /** The files with this base name, whatever their extension, in the order of the folders. */
  filesOf(name: string): string[]
  namesIn(subfolder: string): string[]
}

function open(
  dirs: Deferred<string | readonly string[]>,
  options: DirectoryOptions,
  context: Context,
): Listing {
  const folders = lastOfEach([settle(dirs, context)].flat().map((dir) => absolute(dir, context)))
  const listed = new Map<string, Map<string, string[]>>()

  const list = (subfolder: string): Map<string, string[]> => {
    let byName = listed.get(subfolder)
    if (byName) return byName
    listed.set(subfolder, (byName = new Map()))
    for (const folder of folders) {
      for (const entry of listFolder(
        join(folder, subfolder),
        context,
        options.optional || subfolder !== '.',
      )) {
        // macOS may spell `é` as two characters.
        const name = basename(entry, extname(entry)).normalize()
        if (extname(entry) !== '')
          byName.set(name, [...(byName.get(name) ?? []), join(folder, subfolder, entry)])
      }
    }
    return byName
  }
  list('.')

  const names = settle(options.names, context)
  return {
    folders,
    names: names && lastOfEach(names),
    filesOf: (name) => list(dirname(name)).get(basename(name).normalize()) ?? [],
    namesIn: (subfolder) =>
      [...list(subfolder)]
        .filter(
          ([name, files]) =>
            !name.startsWith('.') &&
            !files.every((file) => NOT_CONFIG.test(file) || isDesktopIni(basename(file))),
        )
        .map(([name]) => (subfolder === '.' ? name : `${subfolder}/${name}`))
        .sort(),
  }
}

/** Some loaders would read it on Windows and macOS. */
function warnOfOtherCase(
  name: string,
  present: string[],
  filesOf: Listing['filesOf'],
  context: Context,
): void {
  for (const file of present.filter((other) => other.toLowerCase() === name.toLowerCase()).flatMap(filesOf))
    skip(file, 'RCASCADE_IGNORED', `the name is ${basename(name)}, in that letter case`, context)
}

const NOT_CONFIG = /\.(md|txt|map|d\.[cm]?ts)$/i

/** Names are built from the environment, the host and the user, which come from outside. */
function staysInside(name: string, context: Context): boolean {
  if (!isAbsolute(name) && !name.split(/[\\/]/).includes('..')) return true
  context.warn(
    warningAt('RCASCADE_UNSAFE_NAME', fileOrigin(name), 'skipped: the name leads out of the config folder'),
  )
  return false
}

function loadName(name: string, files: string[], options: DirectoryOptions, context: Context): Layer[] {
  if (files.length === 0) return []
  const extensions = context.files.extensions(options.extensions)
  const rankOf = (file: string): number => extensions.indexOf(extensionOf(file))
  const ranked = files
    .filter((file) => findFile(file, context))
    .sort((one, other) => rankOf(one) - rankOf(other))
  const best = ranked.at(-1)

  const load = (file: string): Layer[] => {
    if (rankOf(file) < 0) skipUnknownFormat(file, extensions, context)
    else if (options.single && file !== best)
      skip(file, 'RCASCADE_IGNORED', `${best} is read instead`, context)
    else
      return loadNamedFile(file, context, {
        trusted: settle(options.code ?? true, context),
        regularOnly: true,
      })
    return []
  }
  const layers = ranked.map(load).reverse().flat()
  return options.keyed ? layers.map((layer) => underKey(layer, basename(name))) : layers
}
