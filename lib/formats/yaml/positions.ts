import { EVENT_ID, getScalarValue, SCALAR_STYLE, type Event } from 'js-yaml'
import { lineCounter, type Position } from '../positions'
import { eventsOf } from './events'

/** A key that comes from an alias or a merge has the line where its value is written. */
export function yamlPositions(given: string): Position {
  const { events, source: text } = eventsOf(given)
  const anchors = new Map<string, Position>()
  const lineAt = lineCounter(text)
  let next = 0

  const atEnd = (): boolean => (events[next]?.type ?? EVENT_ID.POP) === EVENT_ID.POP && ++next > 0

  function readNode(): Position {
    const event = events[next++] as Event
    if (event.type === EVENT_ID.DOCUMENT || event.type === EVENT_ID.POP) return {}
    const anchor = event.anchorStart < 0 ? undefined : text.slice(event.anchorStart, event.anchorEnd)
    if (event.type === EVENT_ID.ALIAS)
      return { ...anchors.get(anchor ?? ''), line: lineAt(event.anchorStart) }
    const position: Position = {
      line: lineAt(event.type === EVENT_ID.SCALAR ? event.valueStart : event.start),
    }
    if (event.type === EVENT_ID.MAPPING) position.children = readMapping()
    else if (event.type === EVENT_ID.SEQUENCE) position.children = readSequence()
    else if (event.style === SCALAR_STYLE.PLAIN)
      position.text = event.valueStart >= 0 ? getScalarValue(text, event) : ''
    if (anchor !== undefined) anchors.set(anchor, position)
    if (event.type === EVENT_ID.MAPPING) mappings.add(position.children)
    return position
  }

  const mappings = new Set<Position['children']>()

  function readSequence(): Map<string, Position> {
    const items = new Map<string, Position>()
    while (!atEnd()) items.set(`${items.size}`, readNode())
    return items
  }

  function readMapping(): Map<string, Position> {
    const keys = new Map<string, Position>()
    while (!atEnd()) {
      const event = events[next]
      const key = readNode()
      const value = readNode()
      if (key.text === '<<') {
        const merged = mappings.has(value.children) ? [value] : [...(value.children?.values() ?? [])]
        for (const { children } of merged)
          children?.forEach((child, name) => keys.has(name) || keys.set(name, child))
      } else {
        const isScalar = event?.type === EVENT_ID.SCALAR && event.valueStart >= 0
        keys.set(isScalar ? getScalarValue(text, event) : (key.text ?? ''), { ...value, line: key.line })
      }
    }
    return keys
  }

  next = Math.max(
    0,
    events.findIndex(({ type }) => type === EVENT_ID.MAPPING || type === EVENT_ID.SEQUENCE),
  )
  return events.length > 0 ? readNode() : {}
}
