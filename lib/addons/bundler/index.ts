// `rcascade/bundler`
import { esbuildHooks } from './esbuild'
import type { PluginOptions } from './module-text'
import { viteHooks } from './vite'
import { webpackHooks } from './webpack'

export type { PluginOptions }

// The result types are spelled out, so that nobody needs all three bundlers for their types.

export function webpackPlugin(options: PluginOptions): { apply(compiler: unknown): void } {
  return webpackHooks(checked(options))
}

export function vitePlugin(options: PluginOptions): { name: string } {
  return viteHooks(checked(options))
}

export function esbuildPlugin(options: PluginOptions): {
  name: string
  setup(build: unknown): void | Promise<void>
} {
  return esbuildHooks(checked(options))
}

function checked(app: PluginOptions): PluginOptions {
  if (typeof app?.name === 'string' && Array.isArray(app.expose)) return app
  throw new TypeError("rcascade/bundler: give { name, expose }, as in { name: 'shop', expose: ['api'] }")
}
