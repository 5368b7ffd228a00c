import type { Warning } from './reporter'
import type { Variables } from './variables'

/** All that the pipeline knows of the process. */
export interface Surroundings {
  /** Undefined once the working folder has been deleted. */
  cwd: string | undefined
  home: string | undefined
  /** Undefined on Windows. */
  etc: string | undefined
  env: Variables
  args: readonly string[]
}

export function processSurroundings(env: Variables = process.env): Surroundings {
  const windows = process.platform === 'win32'
  return {
    cwd: workingFolder(),
    home: windows ? env.USERPROFILE : env.HOME,
    etc: windows ? undefined : '/etc',
    env,
    args: process.argv.slice(2),
  }
}

export function workingFolder(): string | undefined {
  try {
    return process.cwd()
  } catch {
    return undefined
  }
}

const warned = new Set<string>()

/** Programs call the loader many times over; their users should hear of each fault once. */
export function warnOnce({ code, message }: Warning): void {
  if (warned.has(message)) return
  warned.add(message)
  process.emitWarning(message, { code })
}

export function isTracing(): boolean {
  if (!process.env.NODE_DEBUG) return false
  return (require('node:util') as typeof import('node:util')).debuglog('rcascade').enabled
}
