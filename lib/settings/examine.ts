import type { Source } from '../context/source'
import type { Fault } from '../core/fault'
import { DEFAULTS, type Layer } from '../core/layer'
import type { Visit } from '../core/reporter'
import type { Steps } from '../core/steps'
import type { Path } from '../core/tree'
import { distinct } from '../core/problem'
import type { Findings } from '../engine/examine'
import type { LoadOptions } from '../engine/options'
import { mayPass, PATIENCE_MS, pause } from '../files/patience'
import { ConfigError, examineInNode, inspect } from '../node/index'
import type { Inspector } from '../result/inspector'
import type { ManageOptions } from './options'

export interface Examined extends Findings {
  inspector: Inspector
  visits: Visit[]
  isRc: boolean
}

/** Loads, and keeps what is wrong instead of throwing it. */
export function* examine(name: string, options: ManageOptions, sources?: Source[]): Steps<Examined> {
  const isHeld = ({ why = '' }: Visit): boolean => mayPass(/^cannot be read \((\w+)\)/.exec(why)?.[1])
  for (const since = Date.now(); ; yield* pause(!options.isSync)) {
    const examined = yield* examineOnce(name, options, sources)
    if (!examined.visits.some(isHeld) || Date.now() - since > PATIENCE_MS) return examined
    options.cache?.clear()
  }
}

function* examineOnce(name: string, options: ManageOptions, sources?: Source[]): Steps<Examined> {
  const visits: Visit[] = []
  const findings = yield* examineInNode(
    name,
    {
      ...loadOptionsOf(options),
      ...(sources && { sources }),
      onVisit: (visit) => void visits.push(visit),
    },
    !options.isSync,
  )
  return { ...findings, inspector: inspect(findings), visits, isRc: !!options.rc }
}

/** The load's own warnings are for the program's next start. */
export function loadOptionsOf(options: ManageOptions): LoadOptions {
  const own = options.rc ? { sources: [RC_SOURCE], interpolate: false, arrays: 'replace' as const } : {}
  return { ...options, ...own, onWarning: () => undefined }
}

/** The highest first. */
export function sourcesOf({ stack }: Findings): Source[] {
  return stack.batches.flatMap(({ source }) => source ?? []).reverse()
}

/** The lowest first. A load respells keys, which rc() does not. */
export function layersAsRead({ stack, isRc }: Examined): Layer[] {
  return isRc ? stack.layersAsGiven : stack.layers
}

export function errorOf({ inspector }: Examined, faults: Fault[]): ConfigError {
  return new ConfigError(distinct(faults.map((fault) => inspector.word(fault))))
}

/** rc()'s whole cascade. It matches no name loosely, so a variable has the very case of its key. */
const RC_SOURCE: Source = {
  name: 'rc',
  read(context) {
    const { gather } = require('../rc/index') as typeof import('../rc/index')
    const { layersOfCascade } = require('../rc/traced') as typeof import('../rc/traced')
    const call = { name: context.name }
    return layersOfCascade(gather(call, context, context), call, context)
      .filter(({ origin }) => origin.kind !== DEFAULTS.kind)
      .map((layer) => ({ ...layer, file: { keysOf: (path: Path) => path } }))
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
