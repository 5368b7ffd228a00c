import { dirname, resolve } from 'node:path'
import type { UnpluginBuildContext, UnpluginFactory, UnpluginOptions } from 'unplugin'
import { buildModule, type Built, type PluginOptions } from './module-text'

const EXPOSED_MODULE = /rcascade-exposed\.mjs$/
const VITE_ID = '\0rcascade-exposed.mjs'

/** One module serves all apps of a build, so its plugins pool them. */
const appsOfBuild = new WeakMap<object, Set<PluginOptions>>()

export const definition: UnpluginFactory<PluginOptions, false> = (app) => {
  if (typeof app?.name !== 'string' || !Array.isArray(app.expose)) {
    throw new TypeError("rcascade/bundler: give { name, expose }, as in { name: 'shop', expose: ['api'] }")
  }
  let apps = new Set([app])
  let latest: Built | undefined
  let builtAhead: Built | undefined
  const join = (build: object): void => {
    apps = (appsOfBuild.get(build) ?? new Set<PluginOptions>()).add(app)
    appsOfBuild.set(build, apps)
  }

  return {
    name: 'rcascade',
    enforce: 'pre',
    load: {
      filter: { id: EXPOSED_MODULE },
      async handler() {
        latest = builtAhead ?? (await buildModule([...apps]))
        builtAhead = undefined
        watchInputs(latest, this)
        for (const warning of latest.warnings) this.warn(warning)
        if (latest.errors.length > 0) this.error(latest.errors.join('\n'))
        return latest.code
      },
    },
    webpack: join,
    esbuild: {
      config: join,
      onLoadFilter: EXPOSED_MODULE,
      // unplugin has no way to watch a folder here, so the config is loaded a step early to name them.
      setup: (build) =>
        build.onResolve({ filter: EXPOSED_MODULE }, async ({ resolveDir, path }) => {
          builtAhead = await buildModule([...apps])
          return { path: resolve(resolveDir, path), watchDirs: builtAhead.folders }
        }),
    },
    vite: viteHooks(join, () => latest),
  }
}

function watchInputs({ files, missing, folders }: Built, context: UnpluginBuildContext): void {
  const native = context.getNativeBuildContext?.()
  const loader = native?.framework === 'webpack' ? native.loaderContext : undefined
  for (const file of files) context.addWatchFile(file)
  if (loader) {
    // Variables may differ from one build to the next, which webpack's cache cannot see.
    loader.cacheable(false)
    for (const path of missing) loader.addMissingDependency(path)
    for (const folder of folders) loader.addContextDependency(folder)
  } else if (native?.framework === 'esbuild') {
    for (const path of missing) context.addWatchFile(path)
  } else if ((context as { environment?: { mode: string } }).environment?.mode === 'build') {
    for (const path of [...missing, ...folders]) context.addWatchFile(path)
  }
}

function viteHooks(join: (build: object) => void, latest: () => Built | undefined): UnpluginOptions['vite'] {
  return {
    // The dev server would bundle the package ahead, past all plugins, and let browsers cache its files for good.
    config: () => ({ optimizeDeps: { exclude: ['rcascade/load', 'rcascade/presets'] } }),
    resolveId: (id) => (EXPOSED_MODULE.test(id) ? VITE_ID : undefined),
    configResolved: join,
    configureServer({ watcher, moduleGraph, ws }) {
      // Edits to a watched file reload by themselves. This is for files that come and go.
      watcher.on('all', (event, path) => {
        const { missing = [], folders = [], files = [] } = latest() ?? {}
        const module = moduleGraph.getModuleById(VITE_ID)
        if (event === 'change' || !module) return
        if (!missing.includes(path) && !files.includes(path) && !folders.includes(dirname(path))) return
        moduleGraph.invalidateModule(module)
        ws.send({ type: 'full-reload' })
      })
    },
  }
}
