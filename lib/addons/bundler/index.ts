// `rcascade/bundler`
import type { LoadOptions, WithGaps } from '../../engine/options'
import { esbuildHooks } from './esbuild'
import type { PluginOptions } from './module-text'
import { viteHooks } from './vite'
import { webpackHooks } from './webpack'

export type { PluginOptions }

type Given = Omit<PluginOptions, 'options'> & { options?: WithGaps<LoadOptions> | undefined }

// The result types are spelled out, so that nobody needs all three bundlers for their types.

export function webpackPlugin(options: Given): { apply(compiler: unknown): void } {
  return webpackHooks(checked(options))
}

export function vitePlugin(options: Given): { name: string } {
  return viteHooks(checked(options))
}

export function esbuildPlugin(options: Given): {
  name: string
  setup(build: unknown): void | Promise<void>
} {
  return esbuildHooks(checked(options))
}

function checked(app: Given): PluginOptions {
  if (typeof app?.name === 'string' && Array.isArray(app.expose)) return app as PluginOptions
  throw new TypeError("rcascade/bundler: give { name, expose }, as in { name: 'shop', expose: ['api'] }")
}
