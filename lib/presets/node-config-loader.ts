import fs from 'node:fs'
import { dirname, join, resolve, sep } from 'node:path'
import { absolute } from '../files/absolute'
import { withSlashes } from '../files/masks'
import { formats, fromFile, fromGlob, type Context, type Layer, type Source } from '../load'
import type { Preset } from './preset'

export interface NodeConfigLoaderOptions {
  mask: string | readonly string[]
  env?: string | undefined
  instance?: string | undefined
  hostname?: string | undefined
  tagSeparator?: string | undefined
}

/** The tagged files of node-config-loader, by its options or by the path of a `.configloaderrc`. */
export function nodeConfigLoader(optionsOrFile: NodeConfigLoaderOptions | string): Preset {
  const file = typeof optionsOrFile === 'string' ? optionsOrFile : undefined
  let options = (file ? {} : optionsOrFile) as Partial<NodeConfigLoaderOptions>

  const masks = (context: Context): string[] =>
    [options.mask ?? []].flat().map((mask) => expand(mask, file, context))
  const files = fromGlob(masks, { tagSeparator: () => options.tagSeparator })
  const source: Source = {
    ...files,
    name: file ?? 'nodeConfigLoader',
    prepare(context) {
      const [settings] = file ? fromFile(file).read(context) : [{ data: options }]
      options = (settings?.data ?? {}) as typeof options
      if (settings && !options.mask) throw new Error('has no mask')
    },
    read: (context) => withPushes(files.read(context)),
    survey: (context) =>
      (files.survey?.(context) ?? []).map((found) => ({
        ...found,
        layer: withPushes([found.layer])[0] as typeof found.layer,
      })),
  }

  return {
    environment: ({ env }) => options.env ?? env.NODE_ENV,
    defaultEnvironment: 'production',
    hostname: () => options.hostname,
    instance: () => options.instance ?? 'main',
    formats: { tml: formats.toml },
    sources: [source],
  }
}

function expand(mask: string, file: string | undefined, { cwd = '.', home, env }: Context): string {
  const folder = file ? dirname(absolute(file, { cwd, home })) : resolve(cwd)
  return withSlashes(mask).replace(/\{(\w+)\}/g, (placeholder, name: string) => {
    const path =
      name === 'ROOT' ? packageRoot(folder) : name === 'DIRNAME' ? folder : name === 'PWD' ? cwd : undefined
    // A variable may hold a pattern. On Windows, one such as APPDATA holds a path.
    const value = env[name]
    const folderNamed =
      path ?? (sep === '\\' && value?.includes(sep) && !/[*?]/.test(value) ? value : undefined)
    return (
      folderNamed?.replaceAll(sep, '/').replace(/[()[\]{}*?!|]/g, '\\$&') ?? withSlashes(value ?? placeholder)
    )
  })
}

function packageRoot(folder: string): string {
  if (fs.existsSync(join(folder, 'package.json'))) return folder
  if (dirname(folder) === folder) throw new Error('{ROOT} needs a package.json in or above the folder')
  return packageRoot(dirname(folder))
}

/** `__push__: [keys]` makes the lists under those key names append, from its file on. */
function withPushes(layers: Layer[]): Layer[] {
  let pushed: unknown[] = []
  const withPush = (layer: Layer): Layer => {
    const added = (layer.data as { __push__?: unknown }).__push__
    const keys = (pushed = added ? pushed.concat(added) : pushed)
    return {
      ...layer,
      data: withoutPush(layer.data),
      unsets: false,
      arrays: (path) => (keys.includes(path.at(-1)) ? 'append' : undefined),
    }
  }
  return [...layers].reverse().map(withPush).reverse()
}

function withoutPush(value: unknown, depth = 0): unknown {
  // Data that is too deep passes as it is, for load() to refuse.
  if (depth > 500 || !value || ![Object.prototype, null].includes(Object.getPrototypeOf(value))) return value
  const entries = Object.entries(value).filter(([key]) => key !== '__push__')
  return Object.fromEntries(entries.map(([key, child]) => [key, withoutPush(child, depth + 1)]))
}
