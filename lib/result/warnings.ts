import type { Problem } from '../core/problem'

export interface Warnings {
  add(warning: Problem): void
  all(): Problem[]
}

/** The warnings of one load. Each is passed on at once, and once. */
export function warningsFor(onWarning: (warning: Problem) => void): Warnings {
  const byMessage = new Map<string, Problem>()
  return {
    add(warning) {
      if (!byMessage.has(warning.message)) onWarning(warning)
      byMessage.set(warning.message, warning)
    },
    all: () => [...byMessage.values()],
  }
}
