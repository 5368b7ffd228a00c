// A project's file of code may export a function or a promise, await at its top, or need a loader of the tool's.
import fs from 'node:fs'
import { pathToFileURL } from 'node:url'
import type { Context } from '../../context/context'
import { fault, isFault } from '../../core/fault'
import { fileOrigin, type Layer } from '../../core/layer'
import { andThen, isPromise } from '../../core/promises'
import { remembered } from '../../files/cache'
import type { Loading } from '../../files/load-file'
import { formats as builtIn } from '../../formats/built-in'
import type { BuiltInFormat, Format } from '../../formats/format'
import { defaultExportOf, loadModule, moduleFault, needsImport } from '../../formats/module/index'

type Importer = (path: string) => unknown

/** Made at run time, so that a bundler leaves this `import` alone. */
function nodesImport(path: string): Promise<unknown> {
  return new Function('url', 'return import(url)')(pathToFileURL(path).href) as Promise<unknown>
}

/**
 * Calls `read` with formats whose modules may do all that. A format cannot wait, so a module that has to gives
 * nothing at first, and `read` is called again once it has settled.
 */
export function readWithModules(
  context: Context,
  importer: Importer | undefined,
  read: (loading: Loading) => Layer[],
): Layer[] | Promise<Layer[]> {
  const settled = new Map<string, () => unknown>()

  const pass = (): Layer[] | Promise<Layer[]> => {
    const waiting: Promise<unknown>[] = []
    const parse = (text: string, file: string): unknown => {
      if (settled.has(file)) return settled.get(file)?.()
      const data = dataOf(text, file, importer, context)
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
    const { files, warn, visit, cache, variables, claims, engine } = context
    const { formats } = files
    const get = (extension: string): Format | undefined =>
      formats.get(extension) === builtIn.js ? format : formats.get(extension)
    const layers = read({
      files: { ...files, formats: { get } },
      warn,
      visit,
      cache,
      variables,
      claims,
      engine,
    })
    return waiting.length === 0 ? layers : Promise.all(waiting).then(pass)
  }
  return pass()
}

function dataOf(text: string, file: string, importer: Importer | undefined, context: Context): unknown {
  const call = (exported: unknown): unknown => (typeof exported === 'function' ? exported(context) : exported)
  try {
    const exported = remembered(`exports ${context.files.canWait} ${file}`, context, (reporter) => {
      if (importer) return andThen(importer(file), defaultExportOf)
      try {
        return loadModule(text, file, reporter)
      } catch (error) {
        if (!needsImport(error)) throw error
        if (context.files.canWait) return nodesImport(file).then(defaultExportOf)
        throw asynchronous(file)
      }
    })
    return andThen(exported, call)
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
