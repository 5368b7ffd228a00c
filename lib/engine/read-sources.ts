import type { Context, Engine } from '../context/context'
import { findingOf, type Source } from '../context/source'
import { hasEntries, type Found } from '../core/entries'
import { faultOf } from '../core/fault'
import { DEFAULTS, type Layer, type Origin } from '../core/layer'
import { reversed } from '../core/lists'
import { matchEntries } from '../names/index'
import { emptyNotes, hasNotes, type Naming } from '../names/naming'
import { warningsFor, type Warnings } from '../result/warnings'
import { chooseEnvironment, contextOf } from './context'
import type { LoadOptions } from './options'
import type { Platform } from './platform'
import { rulesOf } from './rules'
import { Skips } from './skips'
import { Stack, type Batch, type Part } from './stack'
import type { Steps } from '../core/steps'
import type { ExpectedKey } from './stray-options'

export interface Read {
  stack: Stack
  context: Context
  args: string[]
  /** Those that sources have passed on at once. */
  told: Warnings
  expected: ExpectedKey[]
}

export function* readSources(
  name: string,
  options: LoadOptions,
  platform: Platform,
  canWait: boolean,
): Steps<Read> {
  const { defaults = {}, sources = platform.sources } = options
  const rules = rulesOf(options)
  const told = warningsFor(options.onWarning ?? platform.onWarning)
  const skips = new Skips(told.add)
  const expected: ExpectedKey[] = []
  let args: string[] = []
  /** What sources report goes to the one whose turn it is. */
  let turn = batchOf(DEFAULTS)

  const engine: Engine = {
    declared: rules.declared,
    declarations: rules.declarations,
    hasSchema: !!rules.schema,
    known: () => stack.known(),
    match: (entries) => matchEntries(entries, turn.origin, stack.naming(), turn.notes),
    fail: (error) => void turn.notes.errors.push(faultOf(error, turn.origin)),
    withBases: (layer, given) => platform.withBases?.(layer, given) ?? [layer],
    expectKey: (path, origin) => void expected.push({ path, origin }),
    noteOperands: (operands) => void (args = operands),
  }
  const context = contextOf(name, options, platform, {
    warn: (warning) => skips.warn(warning),
    engine,
    canWait,
    readFile(this: Partial<Context> | undefined, path, how = {}) {
      turn.files.push(path)
      // A source may have handed on a copy of the context, with another `cwd` or `warn`.
      return platform.readFile(path, how, this?.engine ? (this as Context) : context)
    },
  })
  const stack: Stack = new Stack(rules, {
    context,
    readText: readingOnce(platform, context),
    refusesUnknown: options.unknownKeys === 'error' && !rules.isOpaque,
  })

  const prepare = (origin: Origin, work: () => void): void => {
    turn = batchOf(origin)
    try {
      work()
    } catch (error) {
      engine.fail(error)
    }
    // It gives no layers, so only what it noted counts.
    if (hasNotes(turn.notes)) stack.add(turn)
  }
  for (const source of sources) if (source.prepare) prepare(originOf(source), () => source.prepare?.(context))
  prepare({ kind: 'source', name: 'options' }, () => chooseEnvironment(context, options, platform))
  stack.add(batchOf(DEFAULTS, undefined, [{ found: { data: defaults, origin: DEFAULTS } }]))

  // From the lowest up, since variables and flags match the keys of the files below them.
  for (const source of reversed(sources)) {
    const batch = (turn = batchOf(originOf(source), source))
    batch.parts = yield* partsFrom(source, context)
    stack.add(batch)
  }
  // What is reported from now on, as when a source spells a key, belongs to no load.
  turn = batchOf(DEFAULTS)
  skips.settle(stack)
  return { stack, context, args, told, expected }
}

function batchOf(origin: Origin, source?: Source, parts: Part[] = []): Batch {
  return { source, origin, parts, notes: emptyNotes(), files: [] }
}

function originOf({ name }: Source): Origin {
  return { kind: 'source', name }
}

function* partsFrom(source: Source, context: Context): Steps<Part[]> {
  const partOf = (found: Found): Part =>
    found && hasEntries(found)
      ? { found }
      : { found: found?.origin ? found : ({ ...(found as object), origin: originOf(source) } as Layer) }
  try {
    const result = (findingOf(source) ?? source.read).call(source, context)
    const found = yield { result, giver: `the source "${source.name}"` }
    if (!Array.isArray(found)) throw new Error('read() must return a list of { data, origin }')
    if (found.some((each) => each?.entries && each.data === undefined && !hasEntries(each)))
      throw new Error('entries must be a list of { name, text }')
    return reversed(found as Found[]).map(partOf)
  } catch (error) {
    context.engine.fail(error)
    return []
  }
}

/** Names may be matched again, and a pipe can be read only once. */
function readingOnce({ readText }: Platform, context: Context): Naming['readText'] {
  if (!readText) return undefined
  const texts = new Map<string, string | undefined>()
  return (path, anything) => {
    const id = `${anything} ${path}`
    if (!texts.has(id)) texts.set(id, readText(path, context, !!anything))
    return texts.get(id)
  }
}
