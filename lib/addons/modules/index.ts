// `rcascade/modules`
import fs from 'node:fs'
import { extname, join } from 'node:path'
import { processSurroundings } from '../../core/process'
import { isObject, type Tree } from '../../core/tree'
import { absolute } from '../../files/absolute'
import { ConfigError, type Problem } from '../../load'
import { configError } from '../errors'
import { findFile, pathInside, seed } from './locate'
import { readFile, readWithParser } from './read'
import type { ConfigurableModule, FileEntry, ModuleFolders } from './types'

export type { ConfigurableModule }

/** A plugin's configuration from its host's config folder: one file's data, or an object with a key for each file. */
export async function loadModuleConfig<Data = Record<string, unknown>>(
  module: ConfigurableModule,
  given: ModuleFolders,
): Promise<Data> {
  if (typeof given?.dir !== 'string')
    throw new TypeError('loadModuleConfig(module, { dir }): dir is the config folder')
  const { home } = processSurroundings()
  const inFull = (folder: string): string => absolute(folder, { cwd: undefined, home })
  const folders = { dir: inFull(given.dir), moduleDir: given.moduleDir && inFull(given.moduleDir) }
  const problems: Problem[] = []
  let manifest: Tree = {}

  const attempt = async (work: () => unknown): Promise<unknown> => {
    try {
      return await work()
    } catch (error) {
      const found =
        error instanceof ConfigError
          ? error.problems
          : [{ code: 'RCASCADE_UNREADABLE', message: (error as Error).message }]
      const name = module.name || (manifest.name ?? given.moduleDir ?? 'without a name')
      problems.push(
        ...found.map((problem) => ({ ...problem, message: `module ${name as string}: ${problem.message}` })),
      )
      return undefined
    }
  }

  const data = await attempt(async () => {
    const manifestFile = folders.moduleDir && join(folders.moduleDir, 'package.json')
    if (manifestFile && fs.existsSync(manifestFile)) manifest = readFile(manifestFile) as Tree
    const listed = module.configFiles ?? manifest['requires-config']
    if (module.configFile !== undefined) return loadEntry(entryOf(module.configFile), module, folders, 'only')
    if (listed === undefined) {
      const name = module.name || manifest.name
      return name ? loadEntry(entryOf(name), module, folders, 'optional') : {}
    }

    const entries = [listed].flat().map(entryOf)
    const byKey = new Map<string, unknown>()
    for (const entry of entries) {
      const key = entry.name.slice(0, entry.name.length - extname(entry.name).length)
      if (byKey.has(key))
        throw configError('RCASCADE_KEY_CLASH', `two of its files would have the key "${key}"`)
      byKey.set(
        key,
        await attempt(() =>
          loadEntry(entry, module, folders, entries.length === 1 ? 'only' : 'among others'),
        ),
      )
    }
    return Object.fromEntries(byKey)
  })
  if (problems.length > 0) throw new ConfigError(problems)
  return data as Data
}

function entryOf(given: unknown): FileEntry {
  const entry = isObject(given) ? given : { name: given }
  if (typeof entry.name === 'string' && ['string', 'undefined'].includes(typeof entry.default))
    return entry as unknown as FileEntry
  throw configError(
    'RCASCADE_USAGE',
    "a config file is a name, or { name, parser, default } with a file's path as default",
  )
}

/** `config.default.*` can stand for one file only, so it does not serve an entry among others. */
async function loadEntry(
  entry: FileEntry,
  module: ConfigurableModule,
  { dir, moduleDir }: ModuleFolders,
  role: 'only' | 'optional' | 'among others',
): Promise<unknown> {
  const parser = entry.parser ?? module.parseConfig?.bind(module)
  const path = pathInside(dir, entry.name)

  const shippedDefault = (): string | undefined => {
    if (entry.default === undefined) {
      return moduleDir && role !== 'among others'
        ? findFile(join(moduleDir, 'config.default'), true)
        : undefined
    }
    if (moduleDir === undefined)
      throw configError('RCASCADE_USAGE', `its default ${entry.default} needs the option moduleDir`)
    return pathInside(moduleDir, entry.default)
  }

  let file = findFile(path, parser !== undefined)
  const shipped = file ? undefined : shippedDefault()
  if (shipped) file = seed(shipped, path)
  if (file) return parser ? readWithParser(file, parser) : readFile(file)
  if (role === 'optional') return {}
  throw configError('RCASCADE_MISSING_FILE', `${path}: no such file, with or without an extension`)
}
