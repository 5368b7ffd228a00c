import { debuglog } from 'node:util'
import { printable, showValue } from './display'
import { describeOrigin } from './layer'
import type { Explanation } from './provenance'
import type { Visit } from './reporter'

const log = debuglog('rcascade')

export function trace(line: string): void {
  log('%s', printable(line))
}

export function traceVisit({ path, outcome, why, variant }: Visit): void {
  if (variant && outcome === 'missing') return
  trace(`${outcome.padEnd(7)} ${path}${why ? ` (${why})` : ''}`)
}

export function traceExplanation({ path, value, origin, overridden }: Explanation): void {
  const losers = overridden.map((loser) => describeOrigin(loser.origin)).join(', ')
  trace(`${path} = ${showValue(value)} from ${describeOrigin(origin)}${losers && `, over ${losers}`}`)
}
