import { hostname } from 'node:os'
import { resolve as resolvePath } from 'node:path'
import { isTracing, processSurroundings } from '../core/process'
import { warnOnce } from '../core/process-warnings'
import { lastOfEach } from '../core/lists'
import { formats as builtInFormats } from '../formats/built-in'
import type { Format } from '../formats/format'
import { fromArgs } from '../sources/args'
import { fromConfigFlag } from '../sources/config-flag'
import { fromEnv } from '../sources/env'
import { fromRcFiles } from '../sources/rc-files'
import type { Reading } from '../sources/support/absolute'
import { settle } from '../context/source'
import type { Config } from '../result/config'
import { resolve, type Platform, type Steps } from '../engine/resolve'
import { interpret } from '../engine/interpret'
import { inspectInNode } from './inspector'
import type { Load, LoadAsync, LoadOptions } from '../engine/options'
import { runAsync, runSync } from '../engine/steps'

/** Gathers, converts and checks the configuration of the app `name`. Throws a `ConfigError` that lists every problem. */
export const load = ((name: string, options?: LoadOptions) => runSync(stepsOf(name, options))) as Load

/** As `load`, and it also awaits sources and schemas. */
export const loadAsync = (async (name: string, options?: LoadOptions) =>
  runAsync(stepsOf(name, options))) as LoadAsync

function stepsOf(name: string, options: LoadOptions = {}): Steps<Config> {
  checkOptions(name, options)
  const plain = (given: LoadOptions): Steps<Config> => resolve(name, given, platformOf(given))
  if (!isTracing()) return plain(options)
  const { traced } = require('./traced') as typeof import('./traced')
  return traced(name, options, plain)
}

function platformOf(options: LoadOptions): Platform {
  const own = processSurroundings(options.env)
  const folder = (given: string | undefined, fallback: string | undefined): string | undefined =>
    given ? resolvePath(given) : (given ?? fallback)
  const cwd = folder(options.cwd, own.cwd)
  const formats = new Map<string, Format>(Object.entries(builtInFormats))
  Object.entries(options.formats ?? {}).forEach(([extension, format]) => formats.set(bare(extension), format))
  const builtIn = Object.keys(builtInFormats)
  const chosen = options.extensions?.map(bare)
  const unknown = chosen?.find((extension) => !formats.has(extension))
  if (unknown !== undefined)
    throw new TypeError(`load(): extensions has "${unknown}", but formats has no parser for it`)

  return {
    context: {
      cwd,
      home: folder(options.home, own.home),
      etc: folder(options.etc, own.etc),
      env: own.env,
      args: options.args ?? own.args,
      formats,
      extensions: (preferred = builtIn) =>
        chosen ?? [...new Set(preferred.concat([...formats.keys()].slice(builtIn.length)))],
      interpolate: options.interpolate ?? false,
      visit: options.onVisit,
      taken: new Set(),
      prefixesRead: new Set(),
    },
    sources: [fromArgs(), fromEnv(), fromConfigFlag(), fromRcFiles()],
    situate: (reading) => situate(reading, options),
    interpret,
    filesIn: (layers) =>
      lastOfEach(layers.filter(({ origin }) => origin.kind === 'file').map(({ origin }) => origin.name)),
    onWarning: warnOnce,
    inspect: (ledger, output) => inspectInNode(ledger, output, cwd, options.showsSecrets),
  }
}

function situate(reading: Reading, options: LoadOptions): void {
  const { env } = reading
  const {
    environment = env.NODE_ENV,
    instance = env.NODE_APP_INSTANCE,
    defaultEnvironment = 'development',
  } = options
  reading.environment = defaultEnvironment
  const unsituated = { ...reading }
  // Few sources need it, and a sandbox may deny it.
  Object.defineProperty(reading, 'hostname', {
    enumerable: true,
    get: () => settle(options.hostname, unsituated) || hostname(),
  })
  reading.instance = settle(instance, reading) || undefined
  const chosen = settle(environment, reading)
  reading.environment = chosen || defaultEnvironment
  reading.environmentIsSet = !!chosen
}

function bare(extension: string): string {
  return extension.replace(/^\./, '').toLowerCase()
}

/** A misspelled rule would otherwise act as the default one. */
function checkOptions(
  name: unknown,
  { arrays = {}, unknownKeys = 'suggest', schema, sources }: LoadOptions,
): void {
  const expect = (holds: unknown, what: string): void => {
    if (!holds) throw new TypeError(`load(): ${what}`)
  }
  const rules = typeof arrays === 'string' ? [arrays] : Object.values(arrays)
  expect(typeof name === 'string', 'the name must be a string')
  expect(
    rules.every((rule) => ['replace', 'append', 'by-index'].includes(rule)),
    "a rule in arrays is 'replace', 'append' or 'by-index'",
  )
  expect(['suggest', 'error', 'allow'].includes(unknownKeys), "unknownKeys is 'suggest', 'error' or 'allow'")
  expect(!schema || schema['~standard'], 'schema must be a Standard Schema, such as one of zod or valibot')
  expect(
    !sources || sources.every((source) => source?.read),
    'each source has a read(); write fromEnv(), not fromEnv',
  )
}
