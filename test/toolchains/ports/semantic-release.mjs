// semantic-release's get-config.js, up to the point where it loads the plugins.
import { fromParsedArgs, fromValues, loadAsync } from 'rcascade/load'
import { cosmiconfig } from 'rcascade/presets'

const defaults = {
  branches: null,
  tagFormat: 'v${version}',
  plugins: ['commit-analyzer', 'release-notes-generator', 'npm', 'github'].map(
    (name) => `@semantic-release/${name}`,
  ),
}

export async function loadReleaseConfig({ cwd, args, parser, options = {} }) {
  const preset = cosmiconfig()
  const config = await loadAsync('release', {
    ...preset,
    ...{ cwd, args, defaults, extendsKey: 'extends', freeze: false },
    keys: { '*': { merge: 'replace' }, plugins: { raw: true } },
    sources: [parser && fromParsedArgs(parser), fromValues(options), ...preset.sources],
  })
  const { values } = config
  // A plugin is looked for beside the shared config that names it.
  const { specifier } = config.explain('plugins').origin
  const names = specifier ? values.plugins.map((plugin) => [plugin].flat()[0]) : []
  return {
    options: {
      ...values,
      branches: [values.branches ?? 'main'].flat(),
      ...(values.ci === false && { noCi: true }),
    },
    pluginsPath: Object.fromEntries(names.map((name) => [name, specifier])),
  }
}
