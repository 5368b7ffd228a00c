import { placeKey, replaceKey, Scanner, type Position } from '../positions'

const GAP = /(?:[\0- ,]|(?:#|\/\/).*|\/\*[^]*?(?:\*\/|$))*/y
const QUOTED = /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'/y
const MULTILINE = /'{3}[^]*?'{3}/y
/** Anything else is text, up to the end of its line. */
const LITERAL =
  /(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d*)?(?:[eE][-+]?\d+)?)(?=[ \t]*(?:[,\]}#\n]|\/[/*]|$))/y

/** hjson keeps neither lines nor a scalar's text. This runs only on what it has accepted. */
export function hjsonPositions(text: string, parse: (text: string) => unknown): Position {
  const scanner = new Scanner(text)

  function readInside(position: Position, isList: boolean): void {
    while ((scanner.take(GAP), !scanner.isDone && !scanner.take(/[\]}]/y)))
      readValue(
        isList ? placeKey(position, `${position.children?.size ?? 0}`, scanner.line) : readKey(position),
      )
  }

  function readKey(parent: Position): Position {
    const { line } = scanner
    const quoted = scanner.take(QUOTED)
    const key = quoted ? (parse(`[${quoted}]`) as string[])[0] : scanner.take(/[^:\s]*/y)
    scanner.take(GAP)
    scanner.take(/[^]/y)
    scanner.take(GAP)
    return replaceKey(parent, key ?? '', line)
  }

  function readValue(position: Position): void {
    const opener = scanner.take(/[[{]/y)
    if (opener) return readInside(position, opener === '[')
    position.text = scanner.take(LITERAL)
    if (!position.text && !scanner.take(MULTILINE) && !scanner.take(QUOTED)) scanner.take(/[^\n]*/y)
  }

  // The braces around the whole may be left out.
  const root: Position = {}
  scanner.take(GAP)
  readInside(root, scanner.take(/[[{]/y) === '[')
  return root
}
