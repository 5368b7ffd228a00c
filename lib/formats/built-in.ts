import type { Format } from './format'
import { hjson } from './hjson/format'
import { ini } from './ini/format'
import { json, json5 } from './json/format'
import { js } from './module/format'
import { toml } from './toml/format'
import { yaml } from './yaml/format'

/** Gives each the public type, and keeps its name. */
function table<Extension extends string>(
  all: Record<Extension, Format>,
): Readonly<Record<Extension, Format>> {
  return Object.freeze(all)
}

/** The built-in formats by extension, lowest priority first. */
export const formats = table({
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
