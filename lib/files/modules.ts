// A file of code that a user chose may export a function or a promise, await at its top, or need a loader of the tool's.
import fs from 'node:fs'
import { fault, isFault } from '../core/fault'
import { fileOrigin, type Layer } from '../core/layer'
import { andThen, isPromise } from '../core/promises'
import { remembered } from './cache'
import type { Loading } from './load-file'
import { formats as builtIn } from '../formats/built-in'
import type { BuiltInFormat, Format, ModuleOptions } from '../formats/format'
import { moduleFault } from '../formats/module/fault'
import { exportOfModule, importModule, loadModule, needsImport } from '../formats/module/index'

/** The load's context, which a module's function gets. */
type Context = Loading & { files: { canWait: boolean } }

/**
 * Calls `read` with formats whose modules may do all that. A format cannot wait, so a module that has to gives
 * nothing at first, and `read` is called again once it has settled.
 */
export function readWithModules(
  context: Context,
  options: ModuleOptions,
  read: (loading: Loading) => Layer[],
): Layer[] | Promise<Layer[]> {
  const settled = new Map<string, () => unknown>()

  const pass = (): Layer[] | Promise<Layer[]> => {
    const waiting: Promise<unknown>[] = []
    const parse = (text: string, file: string): unknown => {
      if (settled.has(file)) return settled.get(file)?.()
      const data = dataOf(text, file, options, context)
      if (!isPromise(data)) {
        settled.set(file, () => data)
        return data
      }
      const wait = Promise.resolve(data).then(
        (value) => settled.set(file, () => value),
        (error) => settled.set(file, () => rethrow(error, file, text)),
      )
      if (!context.files.canWait) throw asynchronous(file)
      waiting.push(wait)
      return {}
    }
    const format: BuiltInFormat = Object.assign(parse, { kind: 'code' as const })
    const { files, warn, visit, cache, home, variables, claims, engine } = context
    const { formats } = files
    const get = (extension: string): Format | undefined =>
      formats.get(extension) === builtIn.js ? format : formats.get(extension)
    const layers = read({
      files: { ...files, formats: { get } },
      warn,
      visit,
      cache,
      home,
      variables,
      claims,
      engine,
    })
    return waiting.length === 0 ? layers : Promise.all(waiting).then(pass)
  }
  return pass()
}

function dataOf(text: string, file: string, options: ModuleOptions, context: Context): unknown {
  const settingsOf = (exported: unknown): unknown => {
    if (typeof exported !== 'function') return exported
    return options.call === false ? { default: exported } : exported(context)
  }
  const exportOf = (module: unknown): unknown => exportOfModule(module, text, file, context)
  try {
    const exported = remembered(`exports ${context.files.canWait} ${file}`, context, (reporter) => {
      if (options.import) return andThen(options.import(file), exportOf)
      try {
        return loadModule(text, file, reporter)
      } catch (error) {
        if (!needsImport(error)) throw error
        if (context.files.canWait) return importModule(file).then(exportOf)
        throw asynchronous(file)
      }
    })
    return andThen(exported, settingsOf)
  } catch (error) {
    return rethrow(error, file, text)
  }
}

function asynchronous(file: string): Error {
  return fault('RCASCADE_ASYNC', fileOrigin(file), 'has to be waited for; use loadAsync()')
}

function rethrow(error: unknown, file: string, text: string): never {
  throw isFault(error) ? error : moduleFault(error, file, fs.realpathSync(file), text)
}
