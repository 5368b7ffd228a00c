import type { BuildOptions, Plugin } from 'esbuild'
import { buildModule, EXPOSED_MODULE, joinBuild, type PluginOptions } from './module-text'

export function esbuildHooks(app: PluginOptions): Plugin {
  return {
    name: 'rcascade',
    setup({ initialOptions, onLoad }) {
      const apps = joinBuild(initialOptions, app)
      onLoad({ filter: EXPOSED_MODULE }, async () => {
        const { code, errors, warnings, files, missing, folders } = await buildModule(apps, {
          mode: modeOf(initialOptions),
        })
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

/** What esbuild puts in place of `process.env.NODE_ENV`. */
function modeOf({
  define,
  minify,
  minifyIdentifiers,
  minifySyntax,
  minifyWhitespace,
}: BuildOptions): string | undefined {
  const defined = /^(["'])(.+)\1$/.exec(define?.['process.env.NODE_ENV'] ?? '')?.[2]
  return (
    defined ?? (minify || (minifyIdentifiers && minifySyntax && minifyWhitespace) ? 'production' : undefined)
  )
}
