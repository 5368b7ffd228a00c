import { builtIn, onFirstUse } from '../format'

const parser = onFirstUse<typeof import('./parser')>('YAML', () => require('./parser'))

export const yaml = builtIn((text, file) => parser().parseYaml(text, file), {
  positions: (text) => parser().yamlPositions(text),
  editing: () => require('./editor') as typeof import('./editor'),
})
