import { fault } from '../core/fault'
import { fileOrigin } from '../core/layer'
import { requireFrom } from '../core/require'

/** Bytes of heap that a load takes for each mark in the text, and for each character beyond those that marks bring. */
interface Costs {
  key: number
  container: number
  item: number
  lineOrEscape: number
  character: number
}

// Fitted to the smallest heap that loads 4 MB of keys, of sections, of empty objects, and of one long text.
export const COSTS = {
  json: { key: 110, container: 180, item: 50, lineOrEscape: 0, character: 2 },
  /** These parsers build a text letter by letter. */
  json5: { key: 200, container: 190, item: 60, lineOrEscape: 0, character: 36 },
  yaml: { key: 280, container: 200, item: 110, lineOrEscape: 90, character: 3 },
  ini: { key: 210, container: 190, item: 0, lineOrEscape: 70, character: 3 },
  toml: { key: 320, container: 290, item: 80, lineOrEscape: 90, character: 3 },
} satisfies Record<string, Costs>

const SMALL = 500_000
const CHARACTERS_A_MARK = 12
const MIB = 1024 * 1024

/** V8 ends the process when the heap is full, with no error to catch. So a text that would fill it is refused ahead. */
export function checkHeap(text: string, name: string, costs: Costs): void {
  if (text.length < SMALL) return
  // browserify takes a plain `require` of v8 for a missing file.
  const { getHeapStatistics } = requireFrom(process.execPath)('node:v8') as typeof import('node:v8')
  // The limit includes the young generation, where nothing stays.
  const room = getHeapStatistics().heap_size_limit * 0.85
  if (text.length * Math.max(...Object.values(costs)) <= room) return

  let needed = 0
  let marks = 0
  let isQuoted = false
  for (let index = 0; index < text.length; index++) {
    const character = text[index]
    // Punctuation within double quotes makes nothing.
    if (character === '\n' || (character === '"' && text[index - 1] !== '\\'))
      isQuoted = character === '"' && !isQuoted
    const cost = isQuoted && character !== '\\' ? 0 : costOf(text, index, costs)
    needed += cost
    if (cost > 0) marks++
  }
  needed += Math.max(0, text.length - marks * CHARACTERS_A_MARK) * costs.character

  if (needed <= room) return
  const reason = `needs about ${Math.round(needed / MIB)} MiB to load, more than the heap can hold; split it, or raise --max-old-space-size`
  throw fault('RCASCADE_TOO_LARGE', fileOrigin(name), reason, RangeError)
}

function costOf(text: string, index: number, costs: Costs): number {
  switch (text[index]) {
    case ':':
    case '=':
      return text[index + 1] === '/' ? 0 : costs.key
    case '{':
    case '[':
      return costs.container
    case ',':
      return costs.item
    case '-':
      return text[index + 1] === ' ' ? costs.item : 0
    case '\n':
    case '\\':
      return costs.lineOrEscape
    default:
      return 0
  }
}
