import { basename, delimiter, dirname, isAbsolute, join, relative, sep } from 'node:path'
import type { Layer } from '../core/layer'
import type { Surroundings } from '../core/process'
import { absolute } from './absolute'
import { holds, identityOf, isAtAny, isSamePlace } from './compare'
import { configFolderLocations, homeLocations, systemLocations } from './locations'
import { statsOf } from './look'

export type Scope = 'user' | 'project' | 'system'

type Context = Surroundings & { name: string }

const userFoldersOf = ({ env }: Context): string[] => present([env.XDG_CONFIG_HOME, env.APPDATA])
const systemFoldersOf = ({ etc, env }: Context): string[] =>
  present([etc && join(etc, 'xdg'), env.PROGRAMDATA, ...(env.XDG_CONFIG_DIRS?.split(delimiter) ?? [])])

/** For the app's own places, which keep their scope wherever the working folder is. */
function fixedScopeOf(file: string, context: Context): Scope | undefined {
  const { name, home, etc } = context
  const isAmong = (own: string[], folders: string[]): boolean =>
    isAtAny(file, [...own, ...folders.flatMap((folder) => configFolderLocations(name, folder))])
  // The search may come to the home folder by another way: a link, or a short name such as `ADMINI~1`.
  const isAtHome =
    home && isAtAny(join(identityOf(dirname(file)), basename(file)), homeLocations(name, identityOf(home)))
  if (isAtHome || isAmong(homeLocations(name, home), userFoldersOf(context))) return 'user'
  return isAmong(systemLocations(name, etc), systemFoldersOf(context)) ? 'system' : undefined
}

/** Undefined for a file that is nobody's to edit by scope, such as one that the tool ships. */
export function scopeOf(file: string, context: Context): Scope | undefined {
  const { cwd, home, etc } = context
  const fixed = fixedScopeOf(file, context)
  if (fixed) return fixed

  const isShipped = (folder: string): boolean => relative(folder, file).split(sep).includes('node_modules')
  // The working folder is a real path, and the home folder may be reached through a link.
  const others = present([home, etc]).flatMap((folder) => [folder, identityOf(folder)])
  const isInProject = (folder: string): boolean =>
    holds(folder, file) && !isShipped(folder) && !others.some((other) => holds(folder, other))
  // A search upward finds `.apprc`, and `.config/apprc`.
  const owner = dirname(file).replace(/[\\/]\.config$/, '')
  if (cwd && (isInProject(cwd) || (holds(owner, cwd) && !others.some((other) => isSamePlace(other, owner)))))
    return 'project'

  if (isShipped(sep)) return undefined
  // One in the home folder is read only by those who work below it.
  if (basename(file) === 'package.json') return 'project'
  const isAtHome =
    home && holds(home, file) && /^(\.|Library[\\/]|AppData[\\/]|[^\\/]+$)/i.test(relative(home, file))
  if (isAtHome || userFoldersOf(context).some((folder) => holds(folder, file))) return 'user'
  if (present([etc, ...systemFoldersOf(context)]).some((folder) => holds(folder, file))) return 'system'
  return cwd && holds(cwd, file) ? 'project' : undefined
}

/** The layers, marked as a project's if they are. That is worked out only for a load with a key that no project may set. */
export function fromProjectIf<Each extends Pick<Layer, 'project'>>(
  isProjects: () => boolean,
  layers: Each[],
  { engine }: { engine: { declarations: { guarded: unknown[] } | undefined } },
): Each[] {
  return engine.declarations?.guarded.length && isProjects()
    ? layers.map((layer) => ({ ...layer, project: true }))
    : layers
}

/** For a path that the program named. One that it gave relative to the working folder may lead out of that. */
export function isProjects(path: string, context: Context): boolean {
  const file = absolute(path, context)
  if (!isAbsolute(path)) return !['user', 'system'].includes(scopeOf(file, context) ?? '')
  if (fixedScopeOf(file, context)) return false
  const { cwd, home, etc } = context
  const others = present([home, etc]).flatMap((folder) => [folder, identityOf(folder)])
  const isProject = (folder: string): boolean =>
    isSamePlace(folder, cwd) || ['package.json', '.git'].some((mark) => statsOf(join(folder, mark)))
  // The root and the home folder hold more than a project, also where one works in them.
  for (let folder = cwd; folder && folder !== dirname(folder); folder = dirname(folder)) {
    if (others.some((other) => holds(folder, other))) break
    const isInside = [file, identityOf(file)].some(
      (each) => holds(folder, each) && !relative(folder, each).split(sep).includes('node_modules'),
    )
    if (isInside && (isProject(folder) || scopeOf(file, context) === 'project')) return true
  }
  return false
}

/** The file that a scope gets first. */
export function usualFile(scope: Scope, { name, cwd, home, etc, env }: Context): string | undefined {
  const [shared] = process.platform === 'win32' ? present([env.PROGRAMDATA]) : []
  if (scope === 'system') return etc ? join(etc, `${name}rc`) : shared && join(shared, name, 'config')
  const folder = scope === 'user' ? home : cwd
  return folder && join(folder, `.${name}rc`)
}

function present(folders: (string | undefined)[]): string[] {
  return folders.filter((folder): folder is string => !!folder && isAbsolute(folder))
}
