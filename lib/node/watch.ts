import fs from 'node:fs'
import { isDeepStrictEqual } from 'node:util'
import { emitWarning, warnOnce } from '../core/process-warnings'
import { isTree, ownValue, type Path } from '../core/tree'
import type { Config } from '../result/config'
import type { ConfigError } from '../core/problem'
import { load } from './load'
import type { LoadOptions, WithDefaults, WithSchema, WithType } from '../engine/options'
import type { Declared } from '../result/static-types'

export interface WatchOptions<Values = Record<string, unknown>> {
  /** `changedPaths` are the dotted paths of the leaves that changed, came or went. */
  onChange?: ((config: Config<Values>, changedPaths: string[]) => void) | undefined
  /** Hears of a broken edit; `current` stays the last good config. Default: `process.emitWarning`. */
  onError?: ((error: ConfigError) => void) | undefined
  /** Milliseconds between looks at the files. Default: 100. */
  interval?: number | undefined
}

export interface Watcher<Values = Record<string, unknown>> {
  readonly current: Config<Values>
  close(): void
}

export interface Watch {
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

/** File times are coarse, so a second edit this soon after the first may leave them as they are. */
const FRESH_MS = 50

/**
 * Polls every path that the last load looked at, found or not. File-system events would miss a swapped
 * link further up the path, folders that do not exist yet, and network and container mounts.
 */
function startWatching(name: string, options: LoadOptions & WatchOptions = {}): Watcher {
  const { onChange, onWarning = warnOnce, interval = 100 } = options
  const { onError = ({ message }) => emitWarning({ code: 'RCASCADE_RELOAD', message }) } = options
  const warned = new Set<string>()
  let loaded = new Map<string, string>()
  let lastLook = ''
  let lastError: string | undefined

  const reload = (): Config => {
    loaded = new Map()
    return load(name, {
      ...(options as WithType<Record<string, unknown>>),
      cache: undefined,
      onVisit(visit) {
        loaded.set(visit.path, stateOf(visit.path))
        options.onVisit?.(visit)
      },
      onWarning(warning) {
        if (!warned.has(warning.message)) onWarning(warning)
        warned.add(warning.message)
      },
    })
  }
  let current = reload()

  const look = (): void => {
    const states = [...loaded.keys()].map(stateOf).join()
    // A save may take several writes, so the files must have rested for one interval.
    const resting = states === lastLook
    lastLook = states
    if (!resting || states === [...loaded.values()].join()) return
    const previous = current
    try {
      current = reload()
      lastError = undefined
    } catch (error) {
      const isNew = (error as Error).message !== lastError
      lastError = (error as Error).message
      if (isNew) onError(error as ConfigError)
      return
    }
    const changed = changedPaths(previous.values, current.values, [])
    if (changed.length > 0) onChange?.(current, changed)
  }

  const timer = setInterval(look, interval)
  return {
    get current() {
      return current
    },
    close: () => clearInterval(timer),
  }
}

function stateOf(path: string): string {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false })
    if (!stats) return ''
    const fresh = Math.abs(Date.now() - stats.ctimeMs) < FRESH_MS
    return `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}:${fresh}`
  } catch {
    return 'unreachable'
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
