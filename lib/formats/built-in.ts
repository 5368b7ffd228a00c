import { isFault } from '../core/fault'
import type { BuiltInFormat, Format } from './format'
import { checkHeap, COSTS } from './heap'
import { parseIniStrictly } from './ini/strict'
import { iniPositions } from './ini/positions'
import { warnOfLostBackslashes } from './json/backslashes'
import { firstFault } from './json/first-fault'
import { tryJson } from './json/index'
import { jsonPositions } from './json/positions'
import { loadModule } from './module'
import { warningOfRepeats } from './repeated-keys'

// These parsers are large, and load on first use.
const hjsonChunk = chunk<typeof import('./hjson/index')>('Hjson', () => require('./hjson/index'))
const json5Chunk = chunk<typeof import('./json/json5')>('JSON5', () => require('./json/json5'))
const tomlChunk = chunk<typeof import('./toml/index')>('TOML', () => require('./toml/index'))
const yamlChunk = chunk<typeof import('./yaml/index')>('YAML', () => require('./yaml/index'))

function chunk<Module>(format: string, load: () => Module): () => Module {
  return () => {
    try {
      return load()
    } catch (cause) {
      throw new Error(`rcascade cannot load its own ${format} parser; is the file system mocked?`, { cause })
    }
  }
}

function builtIn(parse: Format, traits: Omit<BuiltInFormat, never>): Format {
  return Object.assign(parse, traits)
}

function parseJson5(text: string, file: string): unknown {
  checkHeap(text, file, COSTS.json5)
  return json5Chunk().parseJson5(text, file)
}

/** For a `.json` file that is not JSON with comments. */
function parseLooseJson(text: string, file: string): unknown {
  try {
    return parseJson5(text, file)
  } catch (error) {
    // The JSON error has the better wording, unless it only objects to JSON5 that stands earlier.
    const strict = firstFault(text, file)
    const { line = Infinity } = strict.origin
    throw isFault(error) && line < (error.origin.line ?? 0) ? error : strict
  }
}

function jsonFormat(parse: Format): BuiltInFormat {
  const format = warningOfRepeats(parse, jsonPositions)
  const { withWarnings = parse } = format
  format.withWarnings = (text, file, reporter) => {
    const data = withWarnings(text, file, reporter)
    warnOfLostBackslashes(text, file, reporter)
    return data
  }
  return format
}

const json = jsonFormat((text, file) => {
  checkHeap(text, file, COSTS.json)
  return tryJson(text) ?? parseLooseJson(text, file)
})
const json5 = jsonFormat(parseJson5)
const hjson = warningOfRepeats(
  (text, file) => hjsonChunk().parseHjson(text, file),
  (text) => hjsonChunk().positionsIn(text),
)
const toml = builtIn((text, file) => tomlChunk().parseToml(text, file), {
  positions: (text) => tomlChunk().tomlPositions(text),
})
const yaml = builtIn((text, file) => yamlChunk().parseYaml(text, file), {
  positions: (text) => yamlChunk().yamlPositions(text),
})
const ini = builtIn((text, file) => parseIniStrictly(text, file), {
  withWarnings: parseIniStrictly,
  positions: (text) => iniPositions(text, true),
  allText: true,
})
const js = builtIn((text, file) => loadModule(text, file), { withWarnings: loadModule, runsCode: true })

type Extension =
  | 'js'
  | 'cjs'
  | 'mjs'
  | 'ts'
  | 'cts'
  | 'mts'
  | 'ini'
  | 'json'
  | 'jsonc'
  | 'json5'
  | 'hjson'
  | 'toml'
  | 'yaml'
  | 'yml'

/** The built-in formats by extension, lowest priority first. */
export const formats: Readonly<Record<Extension, Format>> = Object.freeze({
  js,
  cjs: js,
  mjs: js,
  ts: js,
  cts: js,
  mts: js,
  ini,
  json,
  jsonc: json,
  json5,
  hjson,
  toml,
  yaml,
  yml: yaml,
})
