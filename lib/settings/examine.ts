import type { Source } from '../context/source'
import type { Fault } from '../core/fault'
import { DEFAULTS, type Layer } from '../core/layer'
import type { Visit } from '../core/reporter'
import type { Path } from '../core/tree'
import type { Findings } from '../engine/findings'
import { ConfigError, loadAsync, type LoadOptions } from '../load'
import type { ManageOptions } from './options'

export interface Examined extends Findings {
  visits: Visit[]
  isRc: boolean
}

/** Loads, and keeps what is wrong instead of throwing it. */
export async function examine(name: string, options: ManageOptions, sources?: Source[]): Promise<Examined> {
  const visits: Visit[] = []
  let findings: Findings | undefined
  await loadAsync(name, {
    ...loadOptionsOf(options),
    ...(sources && { sources }),
    onVisit: (visit) => void visits.push(visit),
    onFindings: (found) => void (findings = found),
  })
  return { ...(findings as Findings), visits, isRc: !!options.rc }
}

/** The load's own warnings are for the program's next start. */
export function loadOptionsOf(options: ManageOptions): LoadOptions & { defaults?: never } {
  const own = options.rc ? { sources: [RC_SOURCE], interpolate: false, arrays: 'replace' as const } : {}
  return { ...(options as object), ...own, onWarning: () => undefined, showsSecrets: false }
}

/** The highest first. */
export function sourcesOf({ stack }: Findings): Source[] {
  return stack.batches.flatMap(({ source }) => source ?? []).reverse()
}

/** The lowest first. A load respells keys, which rc() does not. */
export function layersAsRead({ stack, isRc }: Examined): Layer[] {
  return isRc ? stack.batches.flatMap(({ layers }) => layers) : stack.layers
}

export function refusal({ inspector }: Findings, faults: Fault[]): ConfigError {
  const problems = new Map(
    faults.map((fault) => inspector.word(fault)).map((problem) => [problem.message, problem]),
  )
  return new ConfigError([...problems.values()])
}

/** rc()'s whole cascade. It matches no name loosely, so a variable has the very case of its key. */
const RC_SOURCE: Source = {
  name: 'rc',
  read(context) {
    const { gather } = require('../rc/index') as typeof import('../rc/index')
    const { layersOf } = require('../rc/traced') as typeof import('../rc/traced')
    const call = { name: context.name }
    return layersOf(gather(call, context, context), call, context)
      .filter(({ origin }) => origin.kind !== DEFAULTS.kind)
      .map((layer) => ({ ...layer, keysInFile: (path: Path) => path }))
      .reverse()
  },
  spell(path, { name }) {
    if (path.join() === 'config') return []
    const variable = `${name}_${path.join('__')}`
    const isVariable = /^[A-Za-z_]\w*$/.test(variable) && !path.some((key) => /^_|__|_$/.test(key))
    const isFlag = path.every((key) => /^(?!no-)\w[\w-]*$/.test(key))
    return [...(isVariable ? [variable] : []), ...(isFlag ? [`--${path.join('.')}`] : [])]
  },
}
