// What to say of a module that failed to run.
import { codeOf, fault, messageOf, type FaultError } from '../../core/fault'
import { fileOrigin } from '../../core/layer'
import { withoutExcerpts } from '../cause'

export function refusesEsModule(error: unknown): boolean {
  return codeOf(error) === 'ERR_REQUIRE_ESM' || (error as Error | undefined)?.name === 'SyntaxError'
}

export function moduleFault(error: unknown, name: string, path: string, text: string): FaultError {
  const { stack = '' } = Object(error) as Partial<Error>
  const { pathToFileURL } = require('node:url') as typeof import('node:url')
  // The stack names an ES module by its URL, where a space is `%20`.
  const lineAfter = (place: string): number => parseInt(stack.split(`${place}:`)[1] ?? '')
  const line = lineAfter(path) || lineAfter(pathToFileURL(path).href) || lineOfSyntaxError(error, text)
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
    return 'it is an ES module, but Node takes it for CommonJS; end its name in .mjs, or write module.exports'
  if (codeOf(error) !== 'ERR_REQUIRE_ESM') return cause
  return process.features.require_module
    ? 'the test runner cannot require an ES module; write it as CommonJS'
    : 'an ES module needs Node 20.19, 22.12 or later; or write it as CommonJS'
}

/** Node gives no line for an ES module. As a script, with its imports and exports blanked, the text shows it. */
function lineOfSyntaxError(error: unknown, text: string): number | undefined {
  if ((error as Error | undefined)?.name !== 'SyntaxError') return undefined
  const { Script } = require('node:vm') as typeof import('node:vm')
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
