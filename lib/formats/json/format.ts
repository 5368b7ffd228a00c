import { isFault } from '../../core/fault'
import { builtIn, onFirstUse, type BuiltInFormat, type Format } from '../format'
import { checkHeap, COSTS } from '../heap'
import { warningOfRepeats } from '../repeated-keys'
import { warnOfLostBackslashes } from './backslashes'
import { firstFault } from './first-fault'
import { tryJson } from './index'
import { jsonPositions } from './positions'

const json5Parser = onFirstUse<typeof import('../json5/parser')>('JSON5', () => require('../json5/parser'))

export const json = jsonFormat((text, file) => {
  checkHeap(text, file, COSTS.json)
  return tryJson(text) ?? parseLooseJson(text, file)
})
export const json5 = jsonFormat((text, file) => parseJson5(text, file))

function jsonFormat(parse: Format): BuiltInFormat {
  const parseAndWarn = warningOfRepeats(parse, jsonPositions)
  return builtIn(parse, {
    withWarnings(text, file, reporter) {
      const data = parseAndWarn(text, file, reporter)
      warnOfLostBackslashes(text, file, reporter)
      return data
    },
    positions: jsonPositions,
    editing: () => require('./editor') as typeof import('./editor'),
  })
}

function parseJson5(text: string, file: string): unknown {
  checkHeap(text, file, COSTS.json5)
  return json5Parser().parseJson5(text, file)
}

/** For a `.json` file that is not JSON with comments. */
function parseLooseJson(text: string, file: string): unknown {
  try {
    return parseJson5(text, file)
  } catch (error) {
    // The JSON error has the better wording, unless it only objects to JSON5 that stands earlier.
    const strict = firstFault(text, file)
    const { line = Infinity } = strict.origin
    throw isFault(error) && line < (error.origin.line ?? 0) ? error : strict
  }
}
