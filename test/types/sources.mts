// fromEnv and fromFile, from the public types alone.
import { fromEnv, load, type Context, type Entry, type Layer, type Source } from 'rcascade/load'

const env: Source = {
  name: 'env',
  spell: (path, { name }) => [`${name}_${path.join('__')}`.toUpperCase()],
  read(context) {
    const entries = Object.entries(context.env).map(([name, text]): Entry => ({
      name,
      text,
      origin: { kind: 'env', name },
    }))
    return [{ entries, prefix: `${context.name}_`, empty: 'unset', infer: true }]
  },
}
const file = (path: string): Source => ({
  name: path,
  read: ({ readFile }) =>
    readFile(path, { optional: true, code: true }).filter(({ origin }) => origin.kind === 'file'),
})
const annotated = (context: Context): Layer[] => context.readFile('a.json')

const renaming = (source: Source): Source => ({
  ...source,
  async read(context) {
    const layers: Layer[] = await source.read({ ...context, cwd: '/' })
    return layers.map((layer) => ({
      ...layer,
      data: { all: layer.data },
      origin: { ...layer.origin, name: layer.origin.name.trim() },
    }))
  },
})

load('shop', {
  sources: [
    env,
    file('a.json'),
    renaming(fromEnv()),
    { name: 'annotated', read: annotated },
    { name: 'vault', read: () => [{ entries: [{ name: 'PIN', text: '1', secret: true }] }] },
  ],
})

// @ts-expect-error a text is a string
export const numeric: Layer = { entries: [{ name: 'PIN', text: 1 }] }
// @ts-expect-error data needs an origin
export const nameless: Layer = { data: {} }
