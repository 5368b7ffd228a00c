import { dirname } from 'node:path'
import type { Plugin as EsbuildPlugin } from 'esbuild'
import type { DepOptimizationOptions, Plugin } from 'vite'
import type { Build } from './build-load'
import { buildModule, EXPOSED_MODULE, joinBuild, type Built, type PluginOptions } from './module-text'

const IMPORTED_AS = 'virtual:rcascade-exposed.mjs'
const RESOLVED_ID = '\0rcascade-exposed.mjs'

export function viteHooks(app: PluginOptions): Plugin {
  let apps = new Set([app])
  let build: Build = {}
  let isBuild = false
  let latest: Built | undefined
  const module: Plugin = {
    name: 'rcascade',
    enforce: 'pre',
    resolveId: (id) => (EXPOSED_MODULE.test(id) ? RESOLVED_ID : undefined),
    async load(id) {
      if (id !== RESOLVED_ID) return undefined
      latest = await buildModule(apps, build)
      const { code, errors, warnings, files, missing, folders } = latest
      for (const path of isBuild ? [...files, ...missing, ...folders] : files) this.addWatchFile(path)
      for (const warning of warnings) this.warn(warning)
      if (errors.length > 0) this.error(errors.join('\n'))
      return code
    },
  }
  return {
    ...module,
    config() {
      return {
        optimizeDeps: leavingModuleOut('rolldownVersion' in (this?.meta ?? {})),
        // A build bundles each worker apart, with plugins of its own.
        worker: { plugins: () => [{ ...module }] },
      }
    },
    configResolved(config) {
      apps = joinBuild(config, app)
      isBuild = config.command === 'build'
      build = { mode: config.mode, root: config.root, ownNodeEnv: isBuild ? 'production' : 'development' }
    },
    configureServer({ watcher, moduleGraph, ws }) {
      // Edits to a watched file reload by themselves. This is for files that come and go.
      watcher.on('all', (event, path) => {
        const { missing = [], folders = [], files = [] } = latest ?? {}
        const module = moduleGraph.getModuleById(RESOLVED_ID)
        if (event === 'change' || !module) return
        if (!missing.includes(path) && !files.includes(path) && !folders.includes(dirname(path))) return
        moduleGraph.invalidateModule(module)
        ws.send({ type: 'full-reload' })
      })
    },
  }
}

/**
 * The dev server bundles packages ahead, past all plugins, and lets browsers cache the result for good.
 * Our module is kept out of that, under whatever name and by whomever this package is imported.
 */
function leavingModuleOut(usesRolldown: boolean): DepOptimizationOptions {
  const name = 'rcascade'
  if (usesRolldown) {
    const resolveId = (id: string): { id: string; external: true } | undefined =>
      EXPOSED_MODULE.test(id) ? { id: IMPORTED_AS, external: true } : undefined
    return { rolldownOptions: { plugins: [{ name, resolveId }] } }
  }
  const setup: EsbuildPlugin['setup'] = ({ onResolve }) =>
    onResolve({ filter: EXPOSED_MODULE }, () => ({ path: IMPORTED_AS, external: true }))
  return { esbuildOptions: { plugins: [{ name, setup }] } }
}
