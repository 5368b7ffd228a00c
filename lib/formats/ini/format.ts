import { builtIn } from '../format'
import { iniPositions } from './positions'
import { parseIniStrictly } from './strict'

export const ini = builtIn((text, file) => parseIniStrictly(text, file), {
  withWarnings: parseIniStrictly,
  positions: (text) => iniPositions(text, true),
  editing: () => require('./editor') as typeof import('./editor'),
  kind: 'text',
})
