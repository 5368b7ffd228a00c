import fs from 'node:fs'
import { basename, dirname } from 'node:path'
import type { Context } from '../../context/context'
import { checkingOptions } from '../../context/options'
import { builtInSource, type Source } from '../../context/source'
import type { Layer } from '../../core/layer'
import type { Reporter } from '../../core/reporter'
import { absolute, opensWithTilde } from '../../files/absolute'
import { cachePart, remembered } from '../../files/cache'
import { isInDriveRoot } from '../../files/drive-root'
import { extensionOf } from '../../files/file-layer'
import { orFail, expand, loadText, type Loading } from '../../files/load-file'
import { isAtAny } from '../../files/compare'
import { homeLocations, inFolder } from '../../files/locations'
import { skip } from '../../files/read'
import { fromProjectIf, scopeOf } from '../../files/scope'
import { runsCode } from '../../formats/choose'
import { readWithModules } from '../../files/modules'
import type { ModuleOptions } from '../../formats/format'
import { isProjectReplaced } from '../../context/replaced'
import {
  filesAt,
  foldersToSearch,
  isSameFolder,
  packageKey,
  searchedText,
  type SearchOptions,
} from './upward'

export interface ProjectOptions extends SearchOptions, ModuleOptions {
  /** The files to look for in each folder, the earlier winning, in place of the usual ones. */
  places?: readonly string[] | undefined
}

/** A project's config file, in any format. It runs code that it finds, so it is not among the default sources. */
export function fromProject(options: ProjectOptions = {}): Source {
  const found = new WeakMap<object, string[][]>()
  const source = builtInSource<Source>({
    name: 'project',
    newFile: ({ name }) => options.places?.[0] ?? `.${name}rc`,
    prepare: (context) => void found.set(context, projectFiles(options, context)),
    read(context) {
      if (isProjectReplaced(context)) return []
      const files = (found.get(context) ?? projectFiles(options, context)).flatMap((files) =>
        best(files, context),
      )
      return readWithModules(context, options, (loading) =>
        files.flatMap((file) =>
          fromProjectIf(
            () => scopeOf(file, context) !== 'user',
            orFail(context, () => layersIn(file, context, loading, !isInDriveRoot(file, options.places))),
            context,
          ),
        ),
      )
    },
  })
  return checkingOptions('fromProject', options, ['upward', 'stopAt', 'places', 'import', 'call'], source)
}

/** The files of each folder that has any, nearest first. */
function projectFiles(options: ProjectOptions, context: Context): string[][] {
  const caching = cachePart(
    `project ${context.name} ${options.places?.join('\0')} ${context.files.extensions().join()}`,
    context,
  )
  const chosen: string[][] = []
  for (const folder of foldersToSearch(options, context)) {
    const files = remembered(folder, caching, (reporter) =>
      filesIn(folder, options, context, reporter),
    ).filter(
      (path) => !isManifest(path) || orFail(context, () => [packageKey(path, context.name, context)])[0],
    )
    if (files.length === 0) continue
    // A fromRcFiles would find some of the same files. One that has prepared already ranks higher, and keeps them.
    if (!context.claims.isClaimed(context.name, 'has rc files'))
      for (const each of files) context.claims.claim(each, 'is a project file')
    chosen.push(files)
    if (options.upward !== 'all') break
  }
  return chosen
}

function best(files: string[], context: Context): string[] {
  const [file, ...ignored] = files.filter((each) => !isLeftToRcFiles(each, context))
  for (const other of ignored) skip(other, 'RCASCADE_IGNORED', `${file} is read instead`, context)
  return file === undefined ? [] : [file]
}

/** The search may pass through the home folder, where a fromRcFiles reads `.namerc` and `.config/name.json`. */
function isLeftToRcFiles(file: string, context: Context): boolean {
  const { name, home, claims, files } = context
  if (!home || !claims.isClaimed(name, 'has rc files') || runsCode(extensionOf(file), files.formats))
    return false
  return homeLocations(name, home).some(
    (location) =>
      isAtAny(basename(file), [basename(location)]) &&
      isSameFolder(dirname(file), dirname(location), context),
  )
}

function filesIn(folder: string, options: ProjectOptions, context: Context, reporter: Reporter): string[] {
  // A tool with a cache passes through many folders, and listing one is faster than asking for each name.
  if (context.cache && !reporter.visit && !options.places && !mayHoldFile(folder, context.name)) return []
  const files = placesOf(options, context).flatMap(([place, suffixes]) =>
    filesAt(
      opensWithTilde(place) ? absolute(place, context) : inFolder(folder, place),
      suffixes,
      reporter,
      folder,
    ),
  )
  return files.filter((file) => {
    if (!isInDriveRoot(file, options.places) || !runsCode(extensionOf(file), context.files.formats))
      return true
    skip(file, 'RCASCADE_UNTRUSTED_FILE', "code in a drive's root, where any user can write", reporter)
    return false
  })
}

/** In any letter case, as some file systems take names. */
function mayHoldFile(folder: string, name: string): boolean {
  const marks = ['package.json', '.config', (/^[\w@.-]*/.exec(name)?.[0] ?? '').toLowerCase()]
  try {
    return fs.readdirSync(folder).some((entry) => marks.some((mark) => entry.toLowerCase().includes(mark)))
  } catch {
    return true
  }
}

function placesOf(
  { places }: ProjectOptions,
  { name, files }: Context,
): [place: string, suffixes: string[]][] {
  if (places) return places.map((place) => [place, ['']])
  const suffixes = files
    .extensions()
    .map((extension) => `.${extension}`)
    .reverse()
  return [
    ['package.json', ['']],
    [`.${name}rc`, ['', ...suffixes]],
    [`.config/${name}rc`, ['', ...suffixes]],
    [`.config/${name}`, suffixes],
    [`${name}.config`, suffixes],
  ]
}

function isManifest(path: string): boolean {
  return basename(path) === 'package.json'
}

function layersIn(file: string, context: Context, loading: Loading, mayBeCode: boolean): Layer[] {
  if (isManifest(file))
    return expand(packageKey(file, context.name, context) as Layer, dirname(file), loading, mayBeCode)
  const text = searchedText(file, context)
  return text === undefined ? [] : loadText(text, file, loading, mayBeCode)
}
