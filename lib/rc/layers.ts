import deepExtend = require('deep-extend')
import { DEFAULTS, type Layer } from '../core/layer'
import type { Surroundings } from '../core/process'
import { isObject, type Tree } from '../core/tree'
import { foreignLine } from '../formats/ini/misreads'
import { iniPositions } from '../formats/ini/positions'
import { opensAsJson, tryJson } from '../formats/json/index'
import { jsonPositions } from '../formats/json/positions'
import { located } from '../formats/positions'
import type { Call, Cascade } from './cascade'
import { flagsIn } from './flags'
import { isHostsFile, type RcFile } from './rc-file'
import { variablesUnder } from './variables'

/** The cascade as layers with origins. Call it before merging, which changes the data. */
export function layersOfCascade(cascade: Cascade, call: Call, { env, args }: Surroundings): Layer[] {
  const defaults = copyOf(cascade.defaults)
  const variables = variablesUnder(`${call.name}_`, env).map(
    ({ name, path }) => [path.join('.'), name] as const,
  )
  const flags = call.argv ? [] : flagsIn(args).map(({ key, spelling }) => [key, spelling] as const)
  const layers = [
    cascade.defaultsFile
      ? fileLayer(cascade.defaultsFile, defaults, true)
      : { data: defaults, origin: DEFAULTS },
    ...cascade.files.map((file) =>
      fileLayer(file, file.ours ? copyOf(file.data as Tree) : file.data, file.ours),
    ),
    spelledLayer(cascade.variables, 'env', 'variables', new Map(variables)),
    spelledLayer(cascade.flags, 'args', 'argv', new Map(flags)),
  ]
  return layers.filter(({ data }) => isObject(data))
}

function copyOf(data: Tree): Tree {
  try {
    return deepExtend({}, data)
  } catch {
    // Defaults may hold a cyclic object, which merging itself never enters.
    return { ...data }
  }
}

function fileLayer({ path: name, text }: RcFile, data: unknown, hasKnownFormat: boolean): Layer {
  const origin = { kind: 'file', name }
  if (!hasKnownFormat) return { data, origin }
  const lines = located(origin, () =>
    opensAsJson(text) && tryJson(text) ? jsonPositions(text) : iniPositions(text),
  )
  // Read as ini, a line of YAML or code becomes a key, with its value in it.
  const secret = !opensAsJson(text) && (isHostsFile(name) || foreignLine(text) !== undefined)
  return { data, origin, ...lines, secret }
}

function spelledLayer(data: unknown, kind: string, name: string, spellings: Map<string, string>): Layer {
  return {
    data,
    origin: { kind, name },
    originOf: (path) => ({ kind, name: spellings.get(path.join('.')) ?? name }),
  }
}
