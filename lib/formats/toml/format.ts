import { builtIn, onFirstUse } from '../format'

const parser = onFirstUse<typeof import('./parser')>('TOML', () => require('./parser'))

export const toml = builtIn((text, file) => parser().parseToml(text, file), {
  positions: (text) => parser().tomlPositions(text),
  editing: () => require('./editor') as typeof import('./editor'),
})
