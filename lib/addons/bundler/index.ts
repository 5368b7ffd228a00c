// `rcascade/bundler`
import { createEsbuildPlugin, createVitePlugin, createWebpackPlugin } from 'unplugin'
import type { PluginOptions } from './module-text'
import { definition } from './plugin'

export type { PluginOptions }

// The result types are spelled out, so that nobody needs all three bundlers for their types.

export const webpackPlugin: (options: PluginOptions) => { apply(compiler: unknown): void } =
  createWebpackPlugin(definition)

export const vitePlugin = createVitePlugin(definition) as (options: PluginOptions) => { name: string }

export const esbuildPlugin: (options: PluginOptions) => {
  name: string
  setup(build: unknown): void | Promise<void>
} = createEsbuildPlugin(definition)
