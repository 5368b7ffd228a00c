import type { Context } from '../../context/context'
import { checkingOptions } from '../../context/options'
import type { SyncSource } from '../../context/source'
import { fault } from '../../core/fault'
import { originAt, type Layer, type Origin } from '../../core/layer'
import { checkDepth } from '../../core/limits'
import { isSecretName, isSurelySecretName } from '../../core/secrets/names'
import { isTree, nest, ownValue, valueAt, type Path } from '../../core/tree'
import { variableNamed } from '../../core/variables'
import { runFormat } from '../../files/file-layer'
import { orFail } from '../../files/load-file'
import { runsCode } from '../../formats/choose'
import { convert } from '../../keys/convert'
import { describeTypes } from '../../keys/types'

/**
 * Each leaf is a variable's name, a list of names of which the first that is set counts, or `{ __name, __format }` with
 * `boolean`, `number` or a format's extension.
 */
export interface EnvMap {
  [key: string]: string | readonly string[] | EnvMap
}

export interface EnvMapOptions {
  /** As for `fromEnv`. */
  infer?: Layer['infer']
  /** With `false`, the types in lower files do not guide conversion. */
  guided?: boolean | undefined
  /** With `'keep'`, an empty variable is an empty text. Default: `'unset'`. */
  empty?: 'keep' | 'unset' | undefined
}

/** A tree that names the variable for each key, or a source that reads such trees. */
export function fromEnvMap(map: EnvMap | SyncSource, options: EnvMapOptions = {}): SyncSource {
  const { infer, guided = true, empty = 'unset' } = options
  const mapsOf = (context: Context): Layer[] =>
    isSource(map)
      ? (map.read(context) as Layer[])
      : [{ data: map, origin: { kind: 'values', name: 'variable map' } }]
  const source: SyncSource = {
    name: 'variable map',
    read: (context: Context) =>
      mapsOf(context).flatMap((layer) => [
        ...orFail(context, () =>
          mappedLayers(layer, { kind: 'names', guided, infer }, empty !== 'unset', context),
        ),
        // So that the map's own file is listed in `configs`.
        { data: {}, origin: layer.origin },
      ]),
    spell: (path, context) =>
      mapsOf(context)
        .flatMap(({ data }) => valueAt(data, [...path, '__name']) ?? valueAt(data, path))
        .filter((name) => typeof name === 'string'),
    survey: (context: Context) =>
      mapsOf(context).map((layer) => ({ layer, always: false, variables: infer ? 'inferred' : 'text' })),
  }
  return checkingOptions('fromEnvMap', options, ['infer', 'guided', 'empty'], source)
}

function isSource(map: EnvMap | SyncSource): map is SyncSource {
  return typeof map.read === 'function'
}

function mappedLayers(map: Layer, traits: Partial<Layer>, keepsEmpty: boolean, context: Context): Layer[] {
  const known = context.engine.known()
  const walk = (node: unknown, path: Path): Layer[] => {
    if (isTree(node) && !Object.hasOwn(node, '__name'))
      return Object.entries(node).flatMap(([key, child]) =>
        orFail(context, () => walk(child, [...path, key])),
      )
    const layers = layersOfLeaf(node, path)
    if (known.at(path).found.length === 0) context.engine.expectKey(path, originAt(map, path))
    return layers
  }
  const layersOfLeaf = (node: unknown, path: Path): Layer[] => {
    const badMap = (reason: string): Error =>
      fault('RCASCADE_ENV_MAP', originAt(map, path), `${path.join('.') || 'the map'}: ${reason}`)
    const names = [isTree(node) ? node.__name : node].flat()
    const format = ownValue(node, '__format') as string | undefined
    if (names.length === 0 || !names.every((each) => typeof each === 'string') || path.length === 0)
      throw badMap("expected a variable's name")
    const isSet = (text: string | undefined): boolean => (keepsEmpty ? text !== undefined : !!text)
    const name = names.find((each) => isSet(variableNamed(each, context.variables)))
    if (name === undefined) return []
    const text = variableNamed(name, context.variables) as string

    const isSure = isSurelySecretName(name) || context.claims.isClaimed(name, 'holds a secret')
    const layer = {
      origin: { kind: 'env', name },
      secret: isSure || isSecretName(name),
      mayBePublic: () => !isSure,
      // A project's map could choose any variable.
      project: !!map.project || context.claims.isClaimed(name, "is a project's"),
    }
    if (format === undefined) return [{ ...layer, ...traits, data: nest(path, text) }]
    const parse = parserOf(format, context)
    if (!parse) throw badMap('__format: expected boolean, number, or the extension of a data format')
    const value = parse(text, layer.origin)
    return value === null ? [] : [{ ...layer, data: nest(path, value) }]
  }
  checkDepth(map.data, map.origin)
  return walk(map.data, [])
}

function parserOf(format: string, context: Context): ((text: string, origin: Origin) => unknown) | undefined {
  if (format === 'boolean' || format === 'number') {
    return (text, origin) => {
      const value = convert(text, [format])
      if (value === undefined) throw fault('RCASCADE_TYPE', origin, `expected ${describeTypes([format])}`)
      return value
    }
  }
  const parse = context.files.formats.get(format)
  if (!parse || runsCode(format, context.files.formats)) return undefined
  return (text, origin) => runFormat(parse, text, origin, context)
}
