import fs from 'node:fs'
import { dirname } from 'node:path'
import { types } from 'node:util'
import { Script } from 'node:vm'
import { codeOf, fault, messageOf, type FaultError } from '../../core/fault'
import { fileOrigin } from '../../core/layer'
import { SILENT, warningAt, type Reporter } from '../../core/reporter'
import { requireFrom } from '../../core/require'
import type { Tree } from '../../core/tree'
import { withoutExcerpts } from '../cause'

const esModuleTexts = new Map<string, string>()

/** Runs a file and gives its default export, or all of its exports. */
export function loadModule(text: string, file: string, reporter: Reporter = SILENT): unknown {
  const path = fs.realpathSync(file)
  const warn = (code: string, reason: string): void =>
    reporter.warn(warningAt(code, fileOrigin(file), reason))
  let exported: Tree | undefined
  try {
    exported = runAfresh(text, path, warn) as Tree | undefined
  } catch (error) {
    throw Object.assign(moduleFault(error, file, path, text), { nodesCode: codeOf(error) })
  }
  const isEsModule = types.isModuleNamespaceObject(exported)
  if (isEsModule && !esModuleTexts.has(path)) esModuleTexts.set(path, text)
  if (isEsModule && esModuleTexts.get(path) !== text)
    warn('RCASCADE_STALE_MODULE', 'changed, but Node runs an ES module only once; restart')
  return defaultExportOf(exported)
}

export function defaultExportOf(module: unknown): unknown {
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
  if (requireFile.cache[path]?.loaded === false) return undefined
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

function refusesEsModule(error: unknown): boolean {
  return codeOf(error) === 'ERR_REQUIRE_ESM' || (error as Error | undefined)?.name === 'SyntaxError'
}

export function moduleFault(error: unknown, name: string, path: string, text: string): FaultError {
  const { stack = '' } = Object(error) as Partial<Error>
  const at = stack.indexOf(`${path}:`)
  const line = (at >= 0 && parseInt(stack.slice(at + path.length + 1))) || lineOfSyntaxError(error, text)
  return fault('RCASCADE_MODULE', fileOrigin(name, line), `failed to run: ${causeOf(error, path, text)}`)
}

function causeOf(error: unknown, path: string, text: string): string {
  const cause = withoutExcerpts(messageOf(error), text)
  if (/await is only valid/.test(messageOf(error)))
    return `${cause}; a top-level await needs an ES module under fromProject, and loadAsync()`
  const needsHook =
    (refusesEsModule(error) || codeOf(error) === 'ERR_UNKNOWN_FILE_EXTENSION') &&
    /\.[cm]?ts$/.test(path) &&
    !Reflect.get(process.features, 'typescript')
  if (needsHook)
    return `${cause}; this Node needs a hook for TypeScript, such as --import tsx, or a loader in the option import of fromProject`
  if (/Unexpected token 'export'|import statement outside a module/.test(messageOf(error)))
    return 'it is an ES module, but Node takes it for CommonJS; end its name in .mjs or .mts'
  if (codeOf(error) !== 'ERR_REQUIRE_ESM') return cause
  return process.features.require_module
    ? 'the test runner cannot require an ES module; write it as CommonJS'
    : 'an ES module needs Node 20.19, 22.12 or later; or write it as CommonJS'
}

/** Node gives no line for an ES module. As a script, with its imports and exports blanked, the text shows it. */
function lineOfSyntaxError(error: unknown, text: string): number | undefined {
  if ((error as Error | undefined)?.name !== 'SyntaxError') return undefined
  const blank = (piece: string): string => piece.replace(/[^\n]/g, '')
  const script = text
    .replace(/^#!.*|^[ \t]*(import\s[^'"]*|export\s*(\*|\{[^}]*\})[^'"\n]*from\s*)(['"]).*?\3.*/gm, blank)
    .replace(/^[ \t]*export\s*\{[^}]*\}/gm, blank)
    .replace(/^[ \t]*export[ \t]+(default\b)?/gm, (_export, isDefault) => (isDefault ? ';exported =' : ''))
    .replaceAll('import.meta', 'meta')
  try {
    new Script(`'use strict';${script}`, { filename: 'config' })
    return undefined
  } catch (again) {
    // Another message would be about our blanking, or the error is in a file that this one imports.
    const { message, stack = '' } = again as Error
    return (message === messageOf(error) && parseInt(stack.slice('config:'.length))) || undefined
  }
}
