import { builtIn, onFirstUse, type Format } from '../format'
import type { Position } from '../positions'
import { warningOfRepeats } from '../repeated-keys'

const parser = onFirstUse<typeof import('./parser')>('Hjson', () => require('./parser'))
const parse: Format = (text, file) => parser().parseHjson(text, file)
const positions = (text: string): Position => parser().positionsIn(text)

export const hjson = builtIn(parse, { withWarnings: warningOfRepeats(parse, positions), positions })
