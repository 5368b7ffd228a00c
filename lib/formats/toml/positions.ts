import { parse } from 'smol-toml'
import { placeKey, Scanner, type Position } from '../positions'
import { GAP, KEY, SCALAR, STRING } from './tokens'

/** smol-toml keeps neither lines nor a scalar's text. This runs only on what it has accepted. */
export function tomlPositions(text: string): Position {
  const scanner = new Scanner(text)
  const tableLists = new Set<Position>()

  /** Takes `a."b".c`, and the sign after it. A list of tables on the way stands for its last. */
  function readKeys(from: Position): Position {
    let position = from
    do {
      if (tableLists.has(position))
        position = position.children?.get(`${position.children.size - 1}`) ?? position
      scanner.take(/\s*/y)
      const spelled = scanner.take(KEY) ?? ''
      const key = /^["']/.test(spelled) ? (parse(`key = ${spelled}`).key as string) : spelled
      position = position.children?.get(key) ?? placeKey(position, key, scanner.line)
    } while (scanner.take(/\s*\./y))
    scanner.take(/\s*(?:=|\]\]?)[ \t]*|[^]/y)
    return position
  }

  function readValue(position: Position): void {
    const opener = scanner.take(/[[{]/y)
    if (!opener) {
      if (!scanner.take(STRING)) position.text = (scanner.take(SCALAR) ?? scanner.take(/[^]/y))?.trim()
      return
    }
    while ((scanner.take(GAP), !scanner.isDone && !scanner.take(/[\]}]/y)))
      readValue(opener === '{' ? readKeys(position) : addItem(position))
  }

  const addItem = (list: Position): Position => placeKey(list, `${list.children?.size ?? 0}`, scanner.line)

  const root: Position = {}
  let table = root
  while ((scanner.take(GAP), !scanner.isDone)) {
    const header = scanner.take(/\[\[?/y)
    if (!header) readValue(readKeys(table))
    else if (header === '[') table = readKeys(root)
    else {
      const list = readKeys(root)
      tableLists.add(list)
      table = addItem(list)
    }
  }
  return root
}
