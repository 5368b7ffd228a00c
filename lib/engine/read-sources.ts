import type { Context } from '../context/context'
import type { Source } from '../context/source'
import { faultOf, type Fault } from '../core/fault'
import { DEFAULTS, type Layer, type Origin } from '../core/layer'
import { reversed } from '../core/lists'
import { contextOf, situate } from './context'
import type { LoadOptions } from './options'
import type { Platform } from './platform'
import type { Rules } from './rules'
import { Stack } from './stack'
import type { Steps } from './steps'

export interface Read {
  stack: Stack
  /** Inputs that set nothing. */
  unused: Fault[]
  args: string[]
  context: Context
}

export function* readSources(
  name: string,
  options: LoadOptions,
  platform: Platform,
  rules: Rules,
  warn: Context['warn'],
): Steps<Read> {
  const { defaults = {}, sources = platform.sources } = options
  const stack = new Stack(rules)
  const errors: unknown[] = []
  const unused: Fault[] = []
  let args: string[] = []
  const context = contextOf(name, options, platform, stack, {
    warn,
    fail: (error) => void errors.push(error),
    noteUnused: (fault) => void unused.push(fault),
    noteOperands: (operands) => void (args = operands),
  })

  /** Gives the layers to the stack, with the errors since the last time. */
  const add = (giver: Origin, layers: Layer[], source?: Source): void =>
    stack.add({
      source,
      layers: layers.map((layer) => (layer?.origin ? layer : { ...layer, origin: giver })),
      faults: errors.splice(0).map((error) => faultOf(error, giver)),
    })
  const prepare = (giver: Origin, work: () => void): void => {
    try {
      work()
    } catch (error) {
      errors.push(error)
    }
    add(giver, [])
  }

  for (const source of sources) prepare(originOf(source), () => source.prepare?.(context))
  prepare({ kind: 'source', name: 'options' }, () => situate(context, options, platform))
  add(DEFAULTS, [{ data: defaults, origin: DEFAULTS }])
  // From the lowest up, since variables and flags match the keys of the files below them.
  for (const source of reversed(sources)) add(originOf(source), yield* layersOf(source, context), source)
  return { stack, unused, args, context }
}

function originOf({ name }: Source): Origin {
  return { kind: 'source', name }
}

/** Lowest priority first. */
function* layersOf(source: Source, context: Context): Steps<Layer[]> {
  try {
    const layers = yield { result: source.read(context), giver: `the source "${source.name}"` }
    if (!Array.isArray(layers)) throw new Error('read() must return a list of { data, origin }')
    return reversed(layers as Layer[])
  } catch (error) {
    context.fail(error)
    return []
  }
}
