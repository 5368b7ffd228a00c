import { lineCounter, placePath, type Position } from '../positions'
import { spanPlacer } from '../span'
import { tomlSections } from './sections'

export function tomlPositions(text: string): Position {
  const root: Position = {}
  const lineAt = lineCounter(text)
  const place = spanPlacer(text, (literal) => !/^["']/.test(literal))
  for (const { path, header = 0, pairs } of tomlSections(text)) {
    const table = placePath(root, path, lineAt(header))
    place(table, { start: header, end: header, members: pairs })
  }
  return root
}
