import type { Layer, Origin } from '../core/layer'
import type { Path } from '../core/tree'

/** Where a key stands in its file, and the keys inside it. */
export interface Position {
  line?: number
  /** An unquoted scalar as typed, in formats that guess its type: `1.10` for the number 1.1. */
  text?: string
  /** The line of an earlier key of the same name, which is lost. */
  lostLine?: number
  children?: Map<string, Position>
}

/** Adds a key, or moves it to a later line: of two equal keys the later one wins. */
export function placeKey(parent: Position, key: string, line: number): Position {
  const child = parent.children?.get(key) ?? {}
  child.line = line
  ;(parent.children ??= new Map()).set(key, child)
  return child
}

/** The position at a path. A key on the way that is new stands at `line`, and the others stay where they are. */
export function placePath(root: Position, path: Path, line: number): Position {
  return path.reduce((parent, key) => parent.children?.get(key) ?? placeKey(parent, key, line), root)
}

/** As `placeKey`, where a later key takes the place of an earlier one, with all that is inside it. */
export function replaceKey(parent: Position, key: string, line: number): Position {
  const child = { line, lostLine: parent.children?.get(key)?.line }
  ;(parent.children ??= new Map()).set(key, child)
  return child
}

/** The key's position, or the line of the nearest key that holds it. */
function positionAt(root: Position, path: Path): Position {
  let position = root
  for (const key of path) {
    const child = position.children?.get(key)
    if (!child) return { line: position.line }
    position = child
  }
  return position
}

/** What a layer needs to answer for its lines. The file is searched on the first question. */
export function located(origin: Origin, search: () => Position): Pick<Layer, 'originOf' | 'textOf'> {
  let root: Position | undefined
  const at = (path: Path): Position => positionAt((root ??= search()), path)
  return {
    originOf(path) {
      const { line } = at(path)
      return line === undefined ? origin : { ...origin, line }
    },
    textOf: (path) => at(path).text,
  }
}

/** For offsets that come in the order of the text, so that one pass counts the lines for all of them. */
export function lineCounter(text: string): (offset: number) => number {
  let line = 1
  let lineEnd = text.indexOf('\n')
  return (offset) => {
    for (; lineEnd >= 0 && lineEnd < offset; line++) lineEnd = text.indexOf('\n', lineEnd + 1)
    return line
  }
}

/** Takes tokens from a text that its parser has accepted, and keeps count of the line. */
export class Scanner {
  line = 1
  offset = 0

  constructor(private readonly text: string) {}

  get isDone(): boolean {
    return this.offset >= this.text.length
  }

  /** As `take`, but faster, since it neither makes a text nor counts lines. */
  skip(pattern: RegExp): void {
    pattern.lastIndex = this.offset
    if (pattern.test(this.text)) this.offset = pattern.lastIndex
  }

  /** What a sticky pattern matches here, which is then behind. */
  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset
    const token = pattern.exec(this.text)?.[0]
    if (token === undefined) return undefined
    this.offset += token.length
    for (let at = token.indexOf('\n'); at >= 0; at = token.indexOf('\n', at + 1)) this.line++
    return token
  }
}
