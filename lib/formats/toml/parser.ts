import { parse, type TomlError } from 'smol-toml'
import { syntaxFault } from '../../core/fault'
import { fileOrigin } from '../../core/layer'
import { MAX_DEPTH, tooDeep } from '../../core/limits'
import { isRealDay } from '../../core/literals'
import { withoutExcerpts } from '../cause'
import { checkHeap, COSTS } from '../heap'
import type { Position } from '../positions'
import { tomlPositions } from './positions'

export { tomlPositions }
export { tomlSections } from './sections'

export function parseToml(text: string, name: string): unknown {
  checkHeap(text, name, COSTS.toml)
  const data = parseOrFail(text, name)
  // smol-toml takes February 30 for a day in March.
  if (text.match(/\d{4}-\d\d-(29|30|31)/g)?.some((day) => !isRealDay(day)))
    checkDays(tomlPositions(text), name)
  return data
}

function checkDays({ text = '', line, children }: Position, name: string): void {
  if (/^\d{4}-\d\d-\d\d/.test(text) && !isRealDay(text))
    throw syntaxFault({ name, line }, 'invalid TOML: no such day')
  children?.forEach((child) => checkDays(child, name))
}

function parseOrFail(text: string, name: string): unknown {
  try {
    return parse(text, { maxDepth: MAX_DEPTH, useLegacyDate: true, integersAsBigInt: 'asNeeded' })
  } catch (error) {
    const { message, line, column } = error as TomlError
    if (message.includes('excessively nested')) throw tooDeep(fileOrigin(name))
    const cause = withoutExcerpts(message.replace('Invalid TOML document: ', ''), text)
    throw syntaxFault({ name, line, column }, `invalid TOML: ${cause}`)
  }
}
