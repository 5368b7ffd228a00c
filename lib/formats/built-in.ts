import type { BuiltInFormat, Format } from './format'
import { jsonSyntax, tryJson } from './json'

const json5Chunk = (): typeof import('./json5') => require('./json5')
const iniChunk = (): typeof import('./ini-format') => require('./ini-format')
const yamlChunk = (): typeof import('./yaml') => require('./yaml')

function builtIn(parse: Format, traits: Omit<BuiltInFormat, never>): Format {
  return Object.assign(parse, traits)
}

const positions: BuiltInFormat['positions'] = (text) => jsonSyntax().jsonPositions(text)
const json = builtIn((text, file) => tryJson(text) ?? json5Chunk().parseLooseJson(text, file), { positions })
const json5 = builtIn((text, file) => json5Chunk().parseJson5(text, file), { positions })
const hjson: Format = (text, file) => (require('./hjson') as typeof import('./hjson')).parseHjson(text, file)
const toml: Format = (text, file) => (require('./toml') as typeof import('./toml')).parseToml(text, file)
const yaml = builtIn((text, file) => yamlChunk().parseYaml(text, file), {
  positions: (text) => yamlChunk().yamlPositions(text),
})
const ini = builtIn((text, file) => iniChunk().parseIniStrictly(text, file), {
  withWarnings: (text, file, reporter) => iniChunk().parseIniStrictly(text, file, reporter),
  positions: (text) => iniChunk().iniPositions(text),
  allText: true,
})
const js = builtIn((text, file) => moduleChunk().loadModule(text, file), {
  withWarnings: (text, file, reporter) => moduleChunk().loadModule(text, file, reporter),
  runsCode: true,
})
const moduleChunk = (): typeof import('./module') => require('./module')

type Extension =
  'js' | 'cjs' | 'mjs' | 'ts' | 'ini' | 'json' | 'jsonc' | 'json5' | 'hjson' | 'toml' | 'yaml' | 'yml'

/** The built-in formats by extension, lowest priority first. Each loads its parser on first use. */
export const formats: Readonly<Record<Extension, Format>> = Object.freeze({
  js,
  cjs: js,
  mjs: js,
  ts: js,
  ini,
  json,
  jsonc: json,
  json5,
  hjson,
  toml,
  yaml,
  yml: yaml,
})
