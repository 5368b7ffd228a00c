import type { Plugin } from 'esbuild'
import { buildModule, EXPOSED_MODULE, joinBuild, type PluginOptions } from './module-text'

export function esbuildHooks(app: PluginOptions): Plugin {
  return {
    name: 'rcascade',
    setup({ initialOptions, onLoad }) {
      const apps = joinBuild(initialOptions, app)
      onLoad({ filter: EXPOSED_MODULE }, async () => {
        const { code, errors, warnings, files, missing, folders } = await buildModule(apps)
        return {
          contents: code,
          errors: errors.map((text) => ({ text })),
          warnings: warnings.map((text) => ({ text })),
          watchFiles: [...files, ...missing],
          watchDirs: folders,
        }
      })
    },
  }
}
