import { realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { types } from 'node:util'
import { fault, messageOf, type Fault } from '../core/fault'
import { warningAt, type Reporter } from '../core/reporter'
import type { Tree } from '../core/tree'
import { withoutExcerpts } from './cause'

const esModuleTexts = new Map<string, string>()

/** Runs a file and gives its default export, or all of its exports. */
export function loadModule(text: string, file: string, reporter?: Reporter): unknown {
  const path = realpathSync(file)
  // Made at run time, so that a bundler leaves this `require` alone.
  const requireFile = createRequire(path)
  // The file that is calling load() may lie in the folder that it loads.
  if (requireFile.cache[path]?.loaded === false) return undefined
  delete requireFile.cache[path]

  let exported: Tree | undefined
  try {
    exported = requireFile(path) as Tree | undefined
  } catch (error) {
    throw moduleFault(error, file, path, text)
  }
  const isEsModule = types.isModuleNamespaceObject(exported)
  if (isEsModule && !esModuleTexts.has(path)) esModuleTexts.set(path, text)
  if (isEsModule && esModuleTexts.get(path) !== text) {
    reporter?.warn(
      warningAt(
        'RCASCADE_STALE_MODULE',
        { name: file },
        'changed, but Node runs an ES module only once; restart',
      ),
    )
  }
  return isEsModule || exported?.__esModule ? (exported?.default ?? { ...exported }) : exported
}

function moduleFault(error: unknown, name: string, path: string, text: string): Fault {
  const { stack = '' } = Object(error) as Partial<Error>
  const at = stack.indexOf(`${path}:`)
  const line = (at >= 0 && parseInt(stack.slice(at + path.length + 1))) || undefined
  const needsHook =
    error instanceof SyntaxError && /\.[cm]?ts$/.test(path) && !('typescript' in process.features)
  const hint = needsHook ? '; this Node needs a hook for TypeScript, such as --import tsx' : ''
  return fault(
    'RCASCADE_MODULE',
    { name, line },
    `failed to run: ${withoutExcerpts(messageOf(error), text)}${hint}`,
  )
}
