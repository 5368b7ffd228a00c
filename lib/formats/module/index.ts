import fs from 'node:fs'
import { dirname } from 'node:path'
import { types } from 'node:util'
import { codeOf } from '../../core/fault'
import { fileOrigin } from '../../core/layer'
import { SILENT, warningAt, type Reporter } from '../../core/reporter'
import { requireFrom } from '../../core/require'
import type { Tree } from '../../core/tree'
import { moduleFault, refusesEsModule } from './fault'
import { takeTypeScriptBySyntax } from './typescript'

/** The text that each module had when it gave these exports. */
const textsOfExports = new WeakMap<object, Map<string, string>>()

/** Runs a file and gives its default export, or all of its exports. */
export function loadModule(text: string, file: string, reporter: Reporter = SILENT): unknown {
  const path = fs.realpathSync(file)
  const warn = (code: string, reason: string): void =>
    reporter.warn(warningAt(code, fileOrigin(file), reason))
  const undo = takeTypeScriptBySyntax(path)
  try {
    const module = runAfresh(text, path, warn)
    // A CommonJS file has run again, also if it hands on the same object.
    return types.isModuleNamespaceObject(module)
      ? exportOfModule(module, text, file, reporter)
      : defaultExportOf(module)
  } catch (error) {
    throw Object.assign(moduleFault(error, file, path, text), { nodesCode: codeOf(error) })
  } finally {
    undo()
  }
}

/** The `import` is made at run time, so that a bundler leaves it alone. */
export function importModule(file: string): Promise<unknown> {
  const { pathToFileURL } = require('node:url') as typeof import('node:url')
  const undo = takeTypeScriptBySyntax(file)
  return (new Function('url', 'return import(url)')(pathToFileURL(file).href) as Promise<unknown>).finally(
    undo,
  )
}

/** The default export, with a warning if it comes from an older text than the file has now. */
export function exportOfModule(module: unknown, text: string, file: string, reporter: Reporter): unknown {
  // A loader may wrap the same exports anew each time.
  const mark = (module as Tree | undefined)?.default ?? module
  if (Object(mark) === mark) {
    const texts = textsOfExports.get(mark as object) ?? new Map<string, string>()
    textsOfExports.set(mark as object, texts)
    if (!texts.has(file)) texts.set(file, text)
    if (texts.get(file) !== text)
      reporter.warn(
        warningAt(
          'RCASCADE_STALE_MODULE',
          fileOrigin(file),
          'changed, but Node runs an ES module only once; restart',
        ),
      )
  }
  return defaultExportOf(module)
}

function defaultExportOf(module: unknown): unknown {
  const exported = module as Tree | undefined
  return types.isModuleNamespaceObject(module) || exported?.__esModule
    ? (exported?.default ?? { ...exported })
    : module
}

/** Whether `loadModule` failed on a module that only `import()` can run. */
export function needsImport(error: unknown): boolean {
  return ['ERR_REQUIRE_ESM', 'ERR_REQUIRE_ASYNC_MODULE'].includes(
    (error as { nodesCode?: string }).nodesCode ?? '',
  )
}

function runAfresh(text: string, path: string, warn: (code: string, reason: string) => void): unknown {
  // A test runner supplies its own.
  const requireFile = requireFrom(path)
  // The file that is calling load() may lie in the folder that it loads.
  if (isRunning(path, requireFile)) return undefined
  delete requireFile.cache[path]
  try {
    // Jest does not forget a module, which would then keep the variables of an earlier test.
    const needsText = requireFile.cache[path] || !isOnDisk(path, requireFile)
    return (needsText ? runAsCommonJs(text, path, requireFile) : undefined) ?? requireFile(path)
  } catch (error) {
    const { createRequire } = require('node:module') as typeof import('node:module')
    const nodesOwn = process.getBuiltinModule?.('module').createRequire
    if (!nodesOwn || nodesOwn === createRequire || !refusesEsModule(error)) throw error
    if (/\benv\b/.test(text))
      warn(
        'RCASCADE_OUTSIDE_SANDBOX',
        "the test runner cannot require an ES module, so it sees the shell's variables",
      )
    return nodesOwn(path)(path)
  }
}

function isRunning(path: string, requireFile: NodeJS.Require): boolean {
  if (!process.versions.bun) return requireFile.cache[path]?.loaded === false
  // Bun's `loaded` says nothing: it stays false for an ES module, and is true while CommonJS still runs.
  const { stackTraceLimit } = Error
  Error.stackTraceLimit = Infinity
  const { stack = '' } = new Error()
  Error.stackTraceLimit = stackTraceLimit
  return stack.includes(`${path}:`)
}

/** False in a mocked file system, which `require` does not see. */
function isOnDisk(path: string, requireFile: NodeJS.Require): boolean {
  try {
    return !!requireFile.resolve(path)
  } catch {
    return false
  }
}

/** Undefined for a text that has to be transformed first. */
function runAsCommonJs(text: string, path: string, requireFile: NodeJS.Require): unknown {
  const module = { exports: {} }
  const scope = {
    module,
    exports: module.exports,
    require: requireFile,
    __filename: path,
    __dirname: dirname(path),
  }
  let run
  try {
    run = new Function(...Object.keys(scope), text)
  } catch {
    return undefined
  }
  run.apply(module.exports, Object.values(scope))
  return module.exports
}
