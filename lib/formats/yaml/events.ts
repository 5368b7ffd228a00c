import { EVENT_ID, parseEvents, SCALAR_STYLE, type Event, type YAMLException } from 'js-yaml'
import { MAX_DEPTH } from '../../core/limits'
import { withFlowsIndented } from './indent-flows'

/** A text's events, and the text that their offsets are in. It has the same lines as the one given. */
export function eventsOf(text: string): { events: Event[]; source: string } {
  const parse = (source: string): { events: Event[]; source: string } => {
    const events = parseEvents(source, { maxDepth: MAX_DEPTH + 2 })
    keepKeysAsTyped(events, source)
    return { events, source }
  }
  try {
    return parse(text)
  } catch (error) {
    if ((error as Partial<YAMLException>).reason !== 'deficient indentation') throw error
    return parse(withFlowsIndented(text))
  }
}

const TYPED_KEY = /^([-+.\d][\w.+-]*|true|false|null|~)$/i

/** A key is text in the end, and by way of a number `007` would become `7`. So such keys are marked as quoted. */
function keepKeysAsTyped(events: Event[], source: string): void {
  // For each open collection, how many nodes it has had; NaN if it is no mapping.
  const counts: number[] = []
  for (const event of events) {
    if (event.type === EVENT_ID.POP) {
      counts.pop()
      continue
    }
    const isKey = counts.length > 0 && (counts[counts.length - 1] as number)++ % 2 === 0
    if (event.type === EVENT_ID.SCALAR) {
      const isBare = isKey && event.style === SCALAR_STYLE.PLAIN && event.valueStart >= 0
      if (isBare && TYPED_KEY.test(source.slice(event.valueStart, event.valueEnd)))
        event.style = SCALAR_STYLE.SINGLE_QUOTED
    } else if (event.type !== EVENT_ID.ALIAS) {
      counts.push(event.type === EVENT_ID.MAPPING ? 0 : NaN)
    }
  }
}
