import { faultOf, messageOf, type Fault } from '../core/fault'
import { DEFAULTS, type Layer, type Origin } from '../core/layer'
import { reversed } from '../core/lists'
import { copy, ownValue, valueAt, type Tree } from '../core/tree'
import { Shape } from '../keys/shape'
import type { Reading } from '../sources/support/absolute'
import type { Source } from '../context/source'
import { configOf, type Config } from '../result/config'
import { ConfigError, type Problem } from '../core/problem'
import { conform, type Interpret } from './fit'
import type { Inspector } from '../result/inspector'
import type { Ledger } from './ledger'
import { freeze, merge } from './merge'
import type { LoadOptions } from './options'
import { faultOfIssue } from '../result/readers'
import { jsonSchemaOf, type Outcome, type StandardSchema } from '../schema/standard'

/** What differs between Node and a browser. */
export interface Platform {
  /** The process and its files, as far as there are any. */
  context: Partial<Reading> & Pick<Reading, 'env'>
  sources: readonly Source[]
  /** Sets the environment, the host name and the instance. */
  situate(reading: Reading): void
  interpret: Interpret
  filesIn?(layers: Layer[]): string[]
  onWarning(warning: Problem): void
  inspect(ledger: Ledger, output: unknown): Inspector
}

/** Yields whatever may be a promise, and who gave it. The caller sends its value back. */
export type Steps<Result> = Generator<[result: unknown, giver: string], Result, unknown>

/** The whole of a load, written once for `load` and `loadAsync`. */
export function* resolve(name: string, options: LoadOptions, platform: Platform): Steps<Config> {
  const { defaults = {}, schema, sources = platform.sources, onWarning = platform.onWarning } = options
  const jsonSchema = jsonSchemaOf(schema)
  const shapeOf = (values: unknown): Shape => new Shape([values], jsonSchema ? [jsonSchema] : [])
  const declared = shapeOf(defaults)
  const ledger = ledgerOf(options)
  const warnings = new Map<string, Problem>()

  let culprit: Origin = DEFAULTS
  const reading = {
    ...platform.context,
    name,
    declared,
    variables: platform.context.env,
    operands: [] as string[],
    known: () => shapeOf(ledger.values),
    fail: (error: unknown): void => void ledger.faults.push(faultOf(error, culprit)),
    warn(warning: Problem): void {
      if (!warnings.has(warning.message)) onWarning(warning)
      warnings.set(warning.message, warning)
    },
  } as Reading
  const blaming = (origin: Origin, work: () => void): void => {
    culprit = origin
    try {
      work()
    } catch (error) {
      reading.fail(error)
    }
  }
  const add = (found: Layer): void => {
    blaming(found.origin, () => {
      const layer = conform(found, declared, ledger, platform.interpret)
      ledger.layers.push(layer)
      if (!layer.lost) merge(ledger.values, layer.data, (path) => ledger.ruleOf(layer, path))
    })
    ledger.pending.splice(0).forEach(add)
  }

  sources.forEach((source) => blaming(originOfSource(source), () => source.prepare?.(reading)))
  blaming({ kind: 'source', name: 'options' }, () => platform.situate(reading))
  add({ data: defaults, origin: DEFAULTS })
  // From the lowest up, since variables and flags match the keys of the files below them.
  for (const source of reversed(sources)) {
    culprit = originOfSource(source)
    try {
      const layers = (yield [source.read(reading), `the source "${source.name}"`]) as Layer[]
      if (!Array.isArray(layers)) throw new Error('read() must return a list of { data, origin }')
      reversed(layers).forEach((layer) => add({ ...layer, origin: layer.origin ?? originOfSource(source) }))
    } catch (error) {
      reading.fail(error)
    }
  }

  const output = schema ? yield* validate(schema, ledger) : ledger.values
  let made: Inspector | undefined
  const inspector = (): Inspector => (made ??= platform.inspect(ledger, output))
  // A schema that offers no JSON Schema shows which keys it knows only by keeping them.
  const opaque = schema && !jsonSchema
  const strict = options.unknownKeys === 'error' && !(opaque && !output)
  const unknown = (options.unknownKeys === 'allow' ? [] : ledger.unknown)
    .filter(({ path }) => !opaque || valueAt(output, path) === undefined)
    .flatMap((key) => inspector().unknownKey(key, strict))

  // A typo often explains the other problems, and a warning would not outlive an uncaught error.
  if (ledger.faults.length > 0 || (strict && unknown.length > 0)) {
    const problems = [...ledger.faults, ...unknown].map((fault) => inspector().word(fault))
    throw new ConfigError([...new Map(problems.map((problem) => [problem.message, problem])).values()])
  }
  unknown.forEach((fault) => reading.warn(inspector().word(fault)))

  freeze(output)
  const facts = {
    configs: platform.filesIn?.(ledger.layers) ?? [],
    args: reading.operands,
    environment: reading.environment,
    warnings: [...warnings.values()],
  }
  return configOf(output as Tree, facts, inspector)
}

function originOfSource({ name }: Source): Origin {
  return { kind: 'source', name }
}

function ledgerOf({ arrays = 'replace', secrets = [], schema }: LoadOptions): Ledger {
  return {
    layers: [],
    values: {},
    pending: [],
    faults: [],
    unknown: [],
    // A dotted path may also be one key with dots in it.
    secrets: secrets.flatMap((path) =>
      typeof path === 'string' ? [path.split('.'), [path]] : [path.map(String)],
    ),
    ruleOf: (layer, path) =>
      layer.arrays?.(path) ??
      (typeof arrays === 'string' ? arrays : ((ownValue(arrays, path.join('.')) as never) ?? 'replace')),
    checksTypes: !schema,
  }
}

/** Gives the schema's output, or notes its issues. */
function* validate(schema: StandardSchema, { values, faults }: Ledger): Steps<unknown> {
  let outcome: Outcome<unknown>
  try {
    outcome = (yield [schema['~standard'].validate(copy(values)), 'the schema']) as Outcome<unknown>
  } catch (error) {
    outcome = { issues: [{ message: messageOf(error) }] }
  }
  // The output may hold the schema's own default objects, which must not be frozen.
  if (!outcome.issues) return copy(outcome.value)

  // What was refused or unreadable is missing now, which is no second problem.
  const refused = new Set(faults.map(({ path }) => path?.join('.')))
  const isNew = ({ path = [] }: Fault): boolean =>
    !refused.has(path.join('.')) && !(refused.has(undefined) && valueAt(values, path) === undefined)
  for (const fault of outcome.issues.map((issue) => faultOfIssue(issue)).filter(isNew)) faults.push(fault)
  return undefined
}
