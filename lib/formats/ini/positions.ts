import ini = require('ini')
import { keyOf, sectionsOf, splitLine } from './lines'
import { placeKey, placePath, type Position } from '../positions'

export function iniPositions(text: string, exact = false): Position {
  const root: Position = {}
  for (const { path, line = 1, lines } of sectionsOf(text, exact)) {
    const section = placePath(root, path, line)
    for (const entry of lines) {
      const { key, appends } = keyOf(entry)
      const earlier = section.children?.get(key)
      let position: Position
      if (appends || earlier?.children) {
        const list = earlier ?? placeKey(section, key, entry.number)
        // A plain key that a list line follows becomes the list's first item.
        if (list.text && !list.children) placeKey(list, '0', list.line ?? line).text = list.text
        position = placeKey(list, `${list.children?.size ?? 0}`, entry.number)
      } else {
        position = placeKey(section, key, entry.number)
      }
      const { value } = splitLine(entry)
      position.text = value?.trim().startsWith("'") ? value.trim().slice(1, -1) : value && ini.unsafe(value)
    }
  }
  return root
}
