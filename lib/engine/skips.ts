import type { Problem } from '../core/problem'
import type { Stack } from './stack'

const SKIPPED = ': skipped: '

/** Holds back the warnings that call a file skipped, until it is known that no other source reads it. */
export class Skips {
  private held: Problem[] | undefined = []

  constructor(private readonly tell: (warning: Problem) => void) {}

  warn(warning: Problem): void {
    // Those that follow wait too, and so keep their order.
    if (this.held && (this.held.length > 0 || `${warning.message}`.includes(SKIPPED))) this.held.push(warning)
    else this.tell(warning)
  }

  settle(stack: Stack): void {
    const { held = [] } = this
    this.held = undefined
    if (held.length === 0) return
    const read = stack.layersAsGiven.flatMap(({ origin, file }) =>
      origin.kind === 'file' ? [origin.name, file?.identity?.() ?? origin.name] : [],
    )
    for (const warning of held)
      if (!read.some((name) => `${warning.message}`.startsWith(name + SKIPPED))) this.tell(warning)
  }
}
