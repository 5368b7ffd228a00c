import { hostname } from 'node:os'
import { resolve, sep } from 'node:path'
import { processSurroundings } from '../core/process'
import { warnOnce } from '../core/process-warnings'
import { secretRules } from '../core/secrets/rules'
import { withComputedValues, withoutComputedValues } from '../engine/computed'
import { guessByLayer } from '../engine/guess/by-layer'
import type { LoadOptions } from '../engine/options'
import type { Platform } from '../engine/platform'
import { validateBySearch } from '../engine/validate/by-search'
import { formats as builtInFormats } from '../formats/built-in'
import type { Format } from '../formats/format'
import { hintFor } from '../keys/suggest'
import { fromArgs } from '../sources/args'
import { fromConfigFlag } from '../sources/config-flag'
import { fromEnv } from '../sources/env'
import { fromRcFiles } from '../sources/rc-files'

export function platformOf(options: LoadOptions): Platform {
  const own = processSurroundings(options.env)
  const folder = (given: string | undefined, fallback: string | undefined): string | undefined =>
    given ? resolve(given) : (given ?? fallback)
  const cwd = folder(options.cwd, own.cwd)
  return {
    surroundings: {
      cwd,
      home: folder(options.home, own.home),
      etc: folder(options.etc, own.etc),
      env: own.env,
      args: options.args ?? own.args,
    },
    ...formatsOf(options),
    sources: [fromArgs(), fromEnv(), fromConfigFlag(), fromRcFiles()],
    // Getters, since a source's `prepare` may set these variables.
    get environment() {
      return own.env.NODE_ENV
    },
    get instance() {
      return own.env.NODE_APP_INSTANCE
    },
    hostname,
    onWarning: warnOnce,
    guess: guessByLayer,
    standAlone: withoutComputedValues,
    compute: withComputedValues,
    validate: validateBySearch,
    hintFor,
    secretRules,
    shorten: (place) => (cwd && place.startsWith(cwd + sep) ? place.slice(cwd.length + 1) : place),
  }
}

function formatsOf(options: LoadOptions): Pick<Platform, 'formats' | 'extensions'> {
  const formats = new Map<string, Format>(Object.entries(builtInFormats))
  for (const [extension, format] of Object.entries(options.formats ?? {}))
    formats.set(bare(extension), format)
  const builtIn = Object.keys(builtInFormats)
  const chosen = options.extensions?.map(bare)
  const unknown = chosen?.find((extension) => !formats.has(extension))
  if (unknown !== undefined)
    throw new TypeError(`load(): extensions has "${unknown}", but formats has no parser for it`)
  return {
    formats,
    extensions: (preferred = builtIn) =>
      chosen ?? [...new Set(preferred.concat([...formats.keys()].slice(builtIn.length)))],
  }
}

function bare(extension: string): string {
  return extension.replace(/^\./, '').toLowerCase()
}
