import { dirname } from 'node:path'
import type { Surveyed } from '../context/source'
import { hasEntries } from '../core/entries'
import type { Layer } from '../core/layer'
import { reversed } from '../core/lists'
import { isTree, mapValues } from '../core/tree'
import { identityOf } from '../files/compare'
import { fromRcFiles, loadAsync, type Context, type LoadOptions, type Source } from '../load'
import { ANYTHING, type Sample } from './type-text'

/** The data of every config file, for whichever environment, host or user, and nothing of whoever asks. */
export async function surveyFiles(app: string, options: LoadOptions, home: string): Promise<Sample[]> {
  const sources = options.sources ?? [fromRcFiles()]
  const surveyed: Surveyed[] = []

  const surveyor: Source = {
    name: 'types',
    prepare(context) {
      for (const source of sources) source.prepare?.(context)
      // A .env file is one person's.
      context.variables = {}
      clearVariables()
    },
    async read(context) {
      for (const source of reversed(sources)) surveyed.push(...(await surveyOf(source, context)))
      return []
    },
  }
  const { formats, extensions, extendsKey, cwd, defaults } = options
  const nobody = { home: '', etc: '', env: {}, args: [], hostname: 'any-host', onWarning: () => undefined }
  await loadAsync(app, { formats, extensions, extendsKey, cwd, ...nobody, sources: [surveyor] })

  const maps = new Set(surveyed.filter(({ variables }) => variables).map(({ layer }) => layer.origin.name))
  const samples = surveyed
    .filter(({ layer, variables }) => variables ?? !maps.has(layer.origin.name))
    .filter(({ layer: { origin } }) => !(origin.kind === 'file' && isPersonal(origin.name, app, home)))
    .map(({ layer, always, variables }) => ({
      always,
      value: variables ? sampleOfMap(layer.data, variables) : layer.data,
    }))
  return defaults ? [{ value: defaults, always: true, declares: true }, ...samples] : samples
}

async function surveyOf(source: Source, context: Context): Promise<Surveyed[]> {
  if (source.survey) return source.survey(context)
  const layers = await source.read(context)
  return layers
    .filter((layer): layer is Layer => !hasEntries(layer) && ['file', 'values'].includes(layer.origin?.kind))
    .map((layer) => ({ layer, always: true }))
}

/** The upward search passes through the home folder. */
function isPersonal(file: string, app: string, home: string): boolean {
  return identityOf(dirname(file)) === home && file.includes(`.${app}rc`)
}

function sampleOfMap(node: unknown, variables: Surveyed['variables']): unknown {
  if (!isTree(node)) return variables === 'text' ? '' : ANYTHING
  if (!('__name' in node)) return mapValues(node, (child) => sampleOfMap(child, variables))
  if (node.__format === undefined) return sampleOfMap(node.__name, variables)
  return node.__format === 'number' ? 0 : node.__format === 'boolean' ? false : ANYTHING
}

export function clearVariables(): void {
  for (const name of Object.keys(process.env)) if (name !== 'NO_COLOR') delete process.env[name]
}
