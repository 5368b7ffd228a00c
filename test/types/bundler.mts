import { esbuildPlugin, vitePlugin, webpackPlugin } from 'rcascade/bundler'
import { nodeConfig } from 'rcascade/presets'
import type { Plugin } from 'esbuild'

esbuildPlugin({ name: 'shop', options: nodeConfig(), expose: ['api'] }) satisfies Plugin
vitePlugin({ name: 'shop', expose: [] }).name satisfies string
// @ts-expect-error nothing is exposed by default
webpackPlugin({ name: 'shop' })
