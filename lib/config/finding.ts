import { messageOf, type Fault } from '../core/fault'
import type { Origin } from '../core/layer'
import type { Path } from '../core/tree'

/** A problem before it is worded. That waits until all secrets are known. */
export interface Finding {
  code: string
  reason: string
  path?: Path
  origin?: Origin
  /** The value to show after the reason, unless it is secret. */
  got?: unknown
  /** The reason comes from somebody else's code, and may quote a value. */
  foreign?: boolean
  /** The reason names the key itself. */
  namesKey?: boolean
}

/** `culprit` is whom to blame for an error that does not name its place. */
export function findingFrom(error: unknown, culprit: Origin): Finding {
  const { code, reason, place } = Object(error) as Partial<Fault>
  if (!code || !reason || !place)
    return { code: 'RCASCADE_SOURCE', reason: messageOf(error), origin: culprit, foreign: true }
  const {
    name,
    line,
    kind = /^-/.test(name) ? 'args' : /[\\/]/.test(name) ? 'file' : 'env',
  } = place as Origin
  return { code, reason, origin: line ? { kind, name, line } : { kind, name } }
}
