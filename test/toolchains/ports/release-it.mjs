// release-it's config.js, up to the point where it expands its shorthands.
import { fromConfigFlag, fromParsedArgs, fromProject, loadAsync } from 'rcascade/load'

const EXTENSIONS = ['js', 'ts', 'mjs', 'cjs', 'json', 'jsonc', 'json5', 'yaml', 'yml', 'toml']
const alias = { c: 'config', d: 'dry-run', h: 'help', i: 'increment', v: 'version', V: 'verbose' }

export async function loadReleaseItConfig({ cwd, args, parsed, defaults, importer }) {
  const places = EXTENSIONS.map((extension) => `.release-it.${extension}`)
  const config = await loadAsync('release-it', {
    ...{ cwd, args, extendsKey: 'extends', freeze: false },
    // Its defaults fix no type: `npm` may be false, and `git.requireBranch` a text.
    sources: [
      fromParsedArgs(parsed, { alias }),
      fromConfigFlag({ alias: 'c', code: true, exclusive: true, import: importer }),
      fromProject({ places, stopAt: '.', import: importer }),
      fromProject({ places: ['package.json'], stopAt: '.' }),
      {
        name: 'defaults',
        read: () => [
          { data: { 'dry-run': false, ...defaults }, origin: { kind: 'default', name: 'defaults' } },
        ],
      },
    ],
  })
  return config.values
}
