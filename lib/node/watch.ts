import { isDeepStrictEqual } from 'node:util'
import { messageOf } from '../core/fault'
import { ConfigError, type Problem } from '../core/problem'
import { emitWarning, warnOnce } from '../core/process-warnings'
import { unboxed } from '../core/raw'
import { isTree, ownValue, type Path } from '../core/tree'
import type { LoadOptions, Unfrozen, WithDefaults, WithSchema, WithType } from '../engine/options'
import type { Config, MutableConfig } from '../result/config'
import type { Declared } from '../result/static-types'
import { configFrom, findNow } from './load'
import { Sighting } from './sighting'

export interface WatchOptions<Values = Record<string, unknown>, Result = Config<Values>> {
  /** `changedPaths` are the dotted paths of the leaves that changed, came or went. */
  onChange?: ((config: Result, changedPaths: string[]) => void) | undefined
  /** Hears of a broken edit; `current` stays the last good config. Default: `process.emitWarning`. */
  onError?: ((error: ConfigError) => void) | undefined
  /** Milliseconds between looks at the files. Default: 100. */
  interval?: number | undefined
}

export interface Watcher<Values = Record<string, unknown>, Result = Config<Values>> {
  readonly current: Result
  close(): void
}

type UnfrozenOptions<Values> = Unfrozen & WatchOptions<Values, MutableConfig<Values>>
type UnfrozenWatcher<Values> = Watcher<Values, MutableConfig<Values>>

export interface Watch {
  <Defaults extends object>(
    name: string,
    options: WithDefaults<Defaults> & UnfrozenOptions<Declared<Defaults>>,
  ): UnfrozenWatcher<Declared<Defaults>>
  <Values = Record<string, unknown>, Input = unknown>(
    name: string,
    options: WithSchema<Values, Input> & UnfrozenOptions<Values>,
  ): UnfrozenWatcher<Values>
  <Values = Record<string, unknown>>(
    name: string,
    options: WithType<Values> & UnfrozenOptions<Values>,
  ): UnfrozenWatcher<Values>
  <Defaults extends object>(
    name: string,
    options: WithDefaults<Defaults> & WatchOptions<Declared<Defaults>>,
  ): Watcher<Declared<Defaults>>
  <Values = Record<string, unknown>, Input = unknown>(
    name: string,
    options: WithSchema<Values, Input> & WatchOptions<Values>,
  ): Watcher<Values>
  <Values = Record<string, unknown>>(
    name: string,
    options?: WithType<Values> & WatchOptions<Values>,
  ): Watcher<Values>
}

/** Loads now, and again whenever a file changes. Keeps the process running until `close()`. */
export const watch = startWatching as Watch

/** An editor or a deployment may remove or empty a file for a moment while it saves. */
const GRACE_MS = 1500

/**
 * Polls every path that the last load looked at, found or not. File-system events would miss a swapped
 * link further up the path, folders that do not exist yet, and network and container mounts.
 */
function startWatching(name: string, options: LoadOptions & WatchOptions = {}): Watcher {
  const { onChange, onWarning = warnOnce, interval = 100 } = options
  const { onError = ({ message }) => emitWarning({ code: 'RCASCADE_RELOAD', message }) } = options
  const warned = new Set<string>()
  const warn = (warning: Problem): void => {
    if (!warned.has(warning.message)) onWarning(warning)
    warned.add(warning.message)
  }

  const first = attempt(name, options)
  first.warnings.forEach(warn)
  if (!first.loaded) throw first.error
  let current = first.loaded
  /** What the last good load saw, and what the last load of any kind did. */
  let [good, latest] = [first.sighting, first.sighting]
  let lastLook = ''
  let lastError: string | undefined
  let triesAgain = false
  let goneSince: number | undefined

  const isInGrace = (): boolean => {
    goneSince = good.hasLostFile() ? (goneSince ?? performance.now()) : undefined
    return goneSince !== undefined && performance.now() - goneSince < GRACE_MS
  }

  const fail = (error: unknown): void => {
    const isNew = messageOf(error) !== lastError
    lastError = messageOf(error)
    if (isNew) onError(error as ConfigError)
  }

  const look = (): void => {
    const states = latest.statesNow()
    // A save may take several writes, so the files must have rested for one interval.
    const resting = states === lastLook
    lastLook = states
    if (states === latest.statesThen() && !triesAgain) return
    if (isInGrace() || !resting) return

    const { loaded, error, warnings, sighting } = attempt(name, options)
    // A file may have gone just as it was read.
    if (isInGrace() || sighting.missesFileOf(good)) return
    latest = sighting
    const unreadable = sighting.unreadableSince(good)
    triesAgain = unreadable.length > 0
    if (triesAgain) return fail(new ConfigError(unreadable))
    warnings.forEach(warn)
    if (!loaded) return fail(error)

    const changed = changedPaths(current.output, loaded.output, [])
    ;[current, good, lastError, goneSince] = [loaded, sighting, undefined, undefined]
    if (changed.length > 0) onChange?.(current.config, changed)
  }

  const timer = setInterval(look, interval)
  return {
    get current() {
      return current.config
    },
    close: () => clearInterval(timer),
  }
}

interface Attempt {
  /** `output` is as it was loaded, also where the program edits the config's values. */
  loaded?: { config: Config; output: unknown }
  error?: unknown
  warnings: Problem[]
  sighting: Sighting
}

function attempt(name: string, options: LoadOptions): Attempt {
  const told = { warnings: [] as Problem[], sighting: new Sighting() }
  try {
    const findings = findNow(name, {
      ...options,
      cache: undefined,
      onVisit(visit) {
        told.sighting.note(visit)
        options.onVisit?.(visit)
      },
      onWarning: (warning) => void told.warnings.push(warning),
    })
    return { ...told, loaded: { config: configFrom(findings), output: unboxed(findings.output) } }
  } catch (error) {
    return { ...told, error }
  }
}

function changedPaths(before: unknown, after: unknown, path: Path, trail: unknown[] = []): string[] {
  // A raw value may hold itself.
  if (before === after || trail.includes(before ?? after)) return []
  const sides = [before, after].filter((side) => side !== undefined)
  const keys = new Set(sides.every(isTree) ? sides.flatMap(Object.keys) : [])
  if (keys.size === 0) return isDeepStrictEqual(before, after) ? [] : [path.join('.')]
  return [...keys].flatMap((key) =>
    changedPaths(ownValue(before, key), ownValue(after, key), [...path, key], [...trail, before ?? after]),
  )
}
