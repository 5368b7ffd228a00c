import type { LoaderContext } from 'webpack'
import { buildModule, type PluginOptions } from './module-text'

export default async function loader(this: LoaderContext<unknown>): Promise<string> {
  const { apps } = this.query as { apps: Set<PluginOptions> }
  const mode = this.mode === 'none' ? undefined : this.mode
  const { code, errors, warnings, files, missing, folders } = await buildModule(apps, { mode })
  // Variables may differ from one build to the next, which webpack's cache cannot see.
  this.cacheable(false)
  for (const file of files) this.addDependency(file)
  for (const path of missing) this.addMissingDependency(path)
  for (const folder of folders) this.addContextDependency(folder)
  for (const warning of warnings) this.emitWarning(new Error(warning))
  for (const error of errors) this.emitError(new Error(error))
  return code
}
