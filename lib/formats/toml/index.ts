import { parse, type TomlError } from 'smol-toml'
import { syntaxFault } from '../../core/fault'
import { fileOrigin } from '../../core/layer'
import { MAX_DEPTH, tooDeep } from '../../core/limits'
import { withoutExcerpts } from '../cause'

export { tomlPositions } from './positions'

export function parseToml(text: string, name: string): unknown {
  try {
    return parse(text, { maxDepth: MAX_DEPTH, useLegacyDate: true, integersAsBigInt: 'asNeeded' })
  } catch (error) {
    const { message, line, column } = error as TomlError
    if (message.includes('excessively nested')) throw tooDeep(fileOrigin(name))
    const cause = withoutExcerpts(message.replace('Invalid TOML document: ', ''), text)
    throw syntaxFault({ name, line, column }, `invalid TOML: ${cause}`)
  }
}
