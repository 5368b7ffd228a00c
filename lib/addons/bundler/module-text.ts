import { escaped } from '../../core/text'
import { resolve } from 'node:path'
import type { Exposed } from '../../core/exposed'
import { holds } from '../../files/compare'
import type { LoadOptions, Problem, Visit } from '../../load'
import { configFrom, inspect } from '../../node/index'
import { loadForBuild, type Build } from './build-load'
import { exposedValues } from './expose'

export interface PluginOptions {
  /** The app's name, as the page gives it to `load`. */
  name: string
  /** For the load at build time. The bundler's own flags are not read. */
  options?: LoadOptions | undefined
  /** The dotted paths that enter the bundle, each with all that is below it. */
  expose: readonly string[]
}

export interface Built {
  code: string
  errors: string[]
  warnings: string[]
  /** What to watch, also after an error. Of missing files, only those within the project. */
  files: string[]
  missing: string[]
  folders: string[]
}

/** The file that the plugins replace. */
export const EXPOSED_MODULE = /rcascade-exposed\.mjs$/

const appsOfBuild = new WeakMap<object, Set<PluginOptions>>()

/** One module serves all apps of a build, so its plugins pool them. */
export function joinBuild(build: object, app: PluginOptions): Set<PluginOptions> {
  const apps = (appsOfBuild.get(build) ?? new Set<PluginOptions>()).add(app)
  appsOfBuild.set(build, apps)
  return apps
}

/** The module that gives the browser's `load` its exposed values. */
export async function buildModule(apps: Iterable<PluginOptions>, build: Build): Promise<Built> {
  const built: Built = { code: '', errors: [], warnings: [], files: [], missing: [], folders: [] }
  const exposed: [string, Exposed][] = []
  for (const { name, options = {}, expose } of apps) {
    const projects = (options.cwd ? [options.cwd] : ['.', build.root ?? '.']).map((folder) => resolve(folder))
    const onVisit = ({ path, outcome }: Visit): void => {
      if (outcome === 'listed') built.folders.push(path)
      else if (outcome !== 'missing') built.files.push(path)
      else if (projects.some((project) => holds(project, path))) built.missing.push(path)
    }
    const { onWarning = ({ message }) => void built.warnings.push(message) } = options
    let warnings: Problem[] = []
    try {
      const loaded = await loadForBuild(name, { ...options, onVisit }, build)
      const { findings } = loaded
      warnings = loaded.warnings
      const values = exposedValues(
        configFrom(findings),
        inspect(findings),
        expose,
        (warning) => void warnings.push(warning),
      )
      const { environment, environmentIsSet } = findings.context
      exposed.push([name, { values, environment, environmentIsSet }])
    } catch (error) {
      built.errors.push((error as Error).message)
    }
    for (const warning of warnings) onWarning(warning)
  }
  built.code = `export const exposed = JSON.parse(${JSON.stringify(inertJson(Object.fromEntries(exposed)))})\n`
  return built
}

/** The escapes are JSON's own, inside a string, so no minifier can turn them back into `</script>`. */
function inertJson(value: unknown): string {
  return JSON.stringify(value).replace(/[<>&\u2028\u2029]/g, escaped)
}
