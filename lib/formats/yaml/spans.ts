import {
  CHOMPING_MODE,
  COLLECTION_STYLE,
  EVENT_ID,
  getScalarValue,
  SCALAR_STYLE,
  type Event,
  type MappingEvent,
  type ScalarEvent,
  type SequenceEvent,
} from 'js-yaml'
import { Scanner } from '../positions'
import type { YamlMember, YamlSpan } from '../span'
import { eventsOf } from './events'

const GAP = /(?:\s|#.*)*/y
const GAP_IN_FLOW = /(?:[\s,]|#.*)*/y
const CLOSER = /(?:[\s,]|#.*)*[\]}]/y
/** An anchor that ends its line counts as part of the sign, so that it stays when the lines below it go. */
const ANCHOR_ALONE = /[ \t]+&\S+(?=[ \t]*(?:\n|$)|[ \t]+#)/y

/** The mapping at the top, if there is one. Events do not place signs, brackets and quotes, so a scanner follows them. */
export function yamlSpans(text: string): YamlSpan | undefined {
  const { events, source } = eventsOf(text)
  const scanner = new Scanner(source)
  let next = events.findIndex(({ type }) => type === EVENT_ID.MAPPING)
  if (next < 0) return undefined

  const atEnd = (): boolean => events[next]?.type === EVENT_ID.POP && ++next > 0

  const anchorOf = ({ anchorStart, anchorEnd }: { anchorStart: number; anchorEnd: number }): string =>
    source.slice(anchorStart, anchorEnd)

  function readNode(): YamlSpan {
    const event = events[next++] as Exclude<Event, { type: typeof EVENT_ID.POP | typeof EVENT_ID.DOCUMENT }>
    if (event.type === EVENT_ID.ALIAS)
      return { start: event.anchorStart - 1, end: (scanner.offset = event.anchorEnd), alias: anchorOf(event) }
    scanner.offset = Math.max(scanner.offset, event.anchorEnd, event.tagEnd)
    const span = event.type === EVENT_ID.SCALAR ? readScalar(event) : readCollection(event)
    return { ...span, anchor: event.anchorStart < 0 ? undefined : anchorOf(event) }
  }

  function readScalar({ valueStart, valueEnd, style, chomping, tagStart }: ScalarEvent): YamlSpan {
    const isBlock = style === SCALAR_STYLE.LITERAL_BLOCK || style === SCALAR_STYLE.FOLDED_BLOCK
    const quote = isBlock || style === SCALAR_STYLE.PLAIN ? 0 : 1
    let start = valueStart < 0 ? scanner.offset : valueStart - quote
    if (isBlock) {
      scanner.take(GAP)
      start = scanner.offset
      const ending = chomping === CHOMPING_MODE.KEEP ? /\n$/ : /\n\s*$/
      scanner.offset += source.slice(start, valueEnd).replace(ending, '').length
    } else if (valueStart >= 0) {
      scanner.offset = valueEnd + quote
    }
    return { start: tagStart < 0 ? start : tagStart, end: scanner.offset, isBlock }
  }

  function readCollection({ type, start, style }: MappingEvent | SequenceEvent): YamlSpan {
    const isList = type === EVENT_ID.SEQUENCE
    const isBlock = style === COLLECTION_STYLE.BLOCK
    scanner.offset = start
    const opener = !isBlock && scanner.take(/[[{]/y)
    const members: YamlMember[] = []
    while (!atEnd()) members.push(isList ? readItem(members.length, isBlock) : readPair())
    // In `[a: 1]` a mapping has no brackets of its own, and can only be replaced whole.
    if (!isBlock && !opener) return { start, end: scanner.offset }
    if (opener) scanner.take(CLOSER)
    return { start, end: scanner.offset, members, isList, isBlock }
  }

  function readItem(index: number, isBlock: boolean): YamlMember {
    scanner.take(GAP_IN_FLOW)
    const start = scanner.offset
    if (isBlock) scanner.take(/-/y)
    if (isBlock) scanner.take(ANCHOR_ALONE)
    return { keys: [`${index}`], start, keyEnd: start, signEnd: scanner.offset, value: readNode() }
  }

  function readPair(): YamlMember {
    const event = events[next] as Event
    scanner.take(GAP_IN_FLOW)
    const start = scanner.offset
    const keyEnd = readNode().end
    scanner.take(/\s*:/y)
    scanner.take(ANCHOR_ALONE)
    const key = event.type === EVENT_ID.SCALAR && event.valueStart >= 0 ? getScalarValue(source, event) : ''
    return { keys: [key], start, keyEnd, signEnd: scanner.offset, value: readNode() }
  }

  const root = readNode()
  return source === text ? root : moved(root, offsetsIn(text, source))
}

/** `indented` is `text` with more blanks before some lines, so an offset keeps its distance from its line's end. */
function offsetsIn(text: string, indented: string): (offset: number) => number {
  const endsOf = (each: string): number[] => [...each.matchAll(/\n|$/g)].map(({ index }) => index)
  const [ends, indentedEnds] = [endsOf(text), endsOf(indented)]
  return (offset) => {
    const line = indentedEnds.findIndex((end) => end >= offset)
    return offset - (indentedEnds[line] as number) + (ends[line] as number)
  }
}

function moved(span: YamlSpan, move: (offset: number) => number): YamlSpan {
  const members = span.members?.map(({ keys, start, keyEnd, signEnd, value }) => ({
    keys,
    start: move(start),
    keyEnd: move(keyEnd),
    signEnd: move(signEnd),
    value: moved(value, move),
  }))
  return { ...span, start: move(span.start), end: move(span.end), members }
}
