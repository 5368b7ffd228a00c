// What the sources that search upward have in common.
import fs from 'node:fs'
import { dirname } from 'node:path'
import type { Context } from '../../context/context'
import { fileOrigin, originAt, type Layer } from '../../core/layer'
import type { Reporter } from '../../core/reporter'
import { ownValue } from '../../core/tree'
import { cachePart, remembered } from '../../files/cache'
import { parseLayer } from '../../files/file-layer'
import { identityOf } from '../../files/compare'
import { foldersUpward } from '../../files/locations'
import { exists, statsOf } from '../../files/look'
import { findFile, readSearched, skip } from '../../files/read'
import { absolute } from '../../files/absolute'
import { sectionOf } from '../../core/move-layer'
import { isProjectReplaced } from '../../context/replaced'

export interface SearchOptions {
  /** Whether the nearest project file is read, or all from the working folder upward. */
  upward?: 'nearest' | 'all' | undefined
  /** The last folder of the upward search. */
  stopAt?: string | undefined
}

/** The working folder and those above it, nearest first. */
export function foldersToSearch({ stopAt }: SearchOptions, context: Context): string[] {
  if (isProjectReplaced(context)) return []
  const folders = remembered(context.cwd, cachePart('upward', context), () => foldersUpward(context.cwd))
  const last = stopAt === undefined ? -1 : indexAmong(folders, absolute(stopAt, context), context)
  return folders.slice(0, last >= 0 ? last + 1 : context.isolated ? 1 : undefined)
}

/** Either path may lead through a symlink. */
function indexAmong(folders: string[], folder: string, context: Context): number {
  if (folders.includes(folder)) return folders.indexOf(folder)
  const identity = (path: string): string => remembered(`identity ${path}`, context, () => identityOf(path))
  return folders.map(identity).indexOf(identity(folder))
}

/** Inode numbers tell most folders apart faster than real paths do, but are not unique. */
export function isSameFolder(one: string, other: string, context: Context): boolean {
  return remembered(
    `same ${one}\0${other}`,
    context,
    () => statsOf(one)?.ino === statsOf(other)?.ino && identityOf(one) === identityOf(other),
  )
}

/**
 * The files at a location, with each of the `suffixes` in turn. `folder` is for one that others may write to: their
 * files are skipped there.
 */
export function filesAt(location: string, suffixes: string[], reporter: Reporter, folder?: string): string[] {
  const ofVariant: Reporter = {
    warn: reporter.warn,
    visit: reporter.visit && ((visit) => reporter.visit?.({ ...visit, variant: true })),
  }
  const parent = dirname(location)
  // Most places are in a folder that is not there, which one look shows for all extensions.
  const isOpen = suffixes.length === 1 || parent === folder || exists(parent)
  if (!isOpen) ofVariant.visit?.({ path: parent, outcome: 'missing' })
  return (
    suffixes
      .filter((suffix) => isOpen || suffix === '')
      .map((suffix) => location + suffix)
      // Unless somebody is listening, the cheapest look will do.
      .filter((path) => path === location || reporter.visit || exists(path))
      .filter((path) => isUsable(path, path === location ? reporter : ofVariant, folder))
  )
}

function isUsable(path: string, reporter: Reporter, folder: string | undefined): boolean {
  const stats = findFile(path, reporter)
  if (!stats || folder === undefined || !isPlanted(path, stats, folder)) return stats !== undefined
  skip(path, 'RCASCADE_UNTRUSTED_FILE', "another user's file, in a folder that anyone can write to", reporter)
  return false
}

/** Anyone can leave a file, a link or a `.config` folder in /tmp, for those who work below it. */
function isPlanted(path: string, stats: fs.Stats, folder: string): boolean {
  const isShared = (each: string): boolean => ((statsOf(each)?.mode ?? 0) & 0o002) !== 0
  if (!process.geteuid || ![...new Set([folder, dirname(path)])].some(isShared)) return false
  const links = dirname(path) === folder ? [path] : [path, dirname(path)]
  // Who we are is asked last, since Deno wants a permission for it.
  return [stats, ...links.map((link) => fs.lstatSync(link))].some(
    ({ uid }) => uid !== 0 && uid !== process.geteuid?.(),
  )
}

/** The text of a file that the search found. One that cannot be read gets a warning, and has none. */
export function searchedText(path: string, context: Context): string | undefined {
  return remembered(path, cachePart('searched', context), (reporter) => readSearched(path, reporter)?.text)
}

/** What a package.json has under a key, if anything. A text there names a shared config. */
export function packageKey(path: string, key: string, context: Context): Layer | undefined {
  const manifest = parseLayer(searchedText(path, context) ?? '', fileOrigin(path), context)
  const value = ownValue(manifest.data, key)
  if (value === undefined) return undefined
  const section = sectionOf(manifest, key)
  if (typeof value !== 'string') return section
  return { ...section, data: { $extends: value }, originOf: () => originAt(manifest, [key]) }
}
