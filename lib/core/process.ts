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

/** Whether `NODE_DEBUG` may name us. The trace's own logger has the last word on wildcards. */
export function isTracing(): boolean {
  const sections = process.env.NODE_DEBUG
  return !!sections && /rcascade|\*/i.test(sections)
}
