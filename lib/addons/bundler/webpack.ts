import { join } from 'node:path'
import type { Compiler } from 'webpack'
import { EXPOSED_MODULE, joinBuild, type PluginOptions } from './module-text'

export function webpackHooks(app: PluginOptions): { apply(compiler: Compiler): void } {
  return {
    apply(compiler) {
      const apps = joinBuild(compiler, app)
      if (apps.size > 1) return
      // webpack takes a loader by its path. See CHUNKS in build.mjs.
      const loader = join(__dirname, 'lib/webpack-loader.js')
      compiler.options.module.rules.push({
        test: EXPOSED_MODULE,
        enforce: 'pre',
        use: [{ loader, options: { apps } }],
      })
    },
  }
}
