import type { Origin } from './layer'

/** An error or a warning, as users get it. */
export interface Problem {
  code: string
  /** One line, which opens with the place. Secrets are masked. */
  message: string
  path?: string
  origin?: Origin
}

export function distinct<Each extends Problem>(problems: readonly Each[]): Each[] {
  return [...new Map(problems.map((problem) => [problem.message, problem])).values()]
}

/** Everything that is wrong with a configuration, a line each. */
export class ConfigError extends Error {
  declare readonly problems: readonly Problem[]

  constructor(problems: readonly Problem[]) {
    super(problems.map(({ message }) => message).join('\n'))
    // Not enumerable, or an uncaught error would print each problem twice.
    Object.defineProperty(this, 'problems', { value: problems })
  }
}
ConfigError.prototype.name = 'ConfigError'
