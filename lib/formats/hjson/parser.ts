import { syntaxFault } from '../../core/fault'
import { fileOrigin } from '../../core/layer'
import { tooDeep } from '../../core/limits'
import { isObject } from '../../core/tree'
import { withoutExcerpts } from '../cause'
import { checkHeap, COSTS } from '../heap'
import type { Position } from '../positions'
import { hjsonPositions } from './positions'

// The parser alone is half of the package.
const parse = require('hjson/lib/hjson-parse') as typeof import('hjson').parse

export const positionsIn = (text: string): Position => hjsonPositions(text, parse)

export function parseHjson(text: string, name: string): unknown {
  checkHeap(text, name, COSTS.json5)
  try {
    const data: unknown = parse(text)
    restorePrototypes(data)
    return data
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep(fileOrigin(name))
    const [, cause = 'unexpected text', line = 1] =
      /^([^]*?) at line (\d+)/.exec((error as Error).message) ?? []
    throw syntaxFault({ name, line: Number(line) }, `invalid Hjson: ${withoutExcerpts(cause, text)}`)
  }
}

/** hjson assigns `__proto__` like any key, which gives that one object a prototype from the file. */
function restorePrototypes(value: unknown): void {
  if (typeof value !== 'object' || value === null) return
  if (isObject(value)) Object.setPrototypeOf(value, Object.prototype)
  Object.values(value).forEach(restorePrototypes)
}
