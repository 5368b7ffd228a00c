import { printable } from '../core/display'
import { stringWidth } from '../settings/index'
import { paint, type Style } from './terminal'

export type Cell = [text: string, style: Style]
export type Row = [key: Cell, value: Cell, origin: Cell]

const GAP = 2
const INDENT = 4
const LIMITS = { key: 26, value: 60, origin: 36 }

/**
 * Three aligned columns. On a terminal, a cell that is too wide sends the next one to a new line, and a long
 * value is cut unless `whole`. A path is never cut, so that it can be copied. In a pipe, a row is one full line.
 */
export function table(rows: Row[], whole: boolean): string[] {
  const screen = process.stdout.isTTY ? process.stdout.columns || 80 : Infinity
  const safe = rows.map((row) => row.map(([text, style]) => [printable(text), style]) as Row)
  // One outsize cell should not widen its column for all.
  const widthOf = (column: number, limit: number): number =>
    safe.reduce((widest, row) => {
      const width = stringWidth((row[column] as Cell)[0])
      return width <= limit ? Math.max(widest, width) : widest
    }, 5)

  const valueStart = widthOf(0, LIMITS.key) + GAP
  const room = screen - valueStart - GAP - widthOf(2, LIMITS.origin)
  const originStart = valueStart + widthOf(1, Math.min(LIMITS.value, Math.max(room, 12))) + GAP

  return safe.flatMap(([key, [value, valueStyle], origin]) => {
    const cells: Cell[] = [key, [whole ? value : cut(value, screen - valueStart), valueStyle], origin]
    return layOut(cells, [0, valueStart, originStart], screen)
  })
}

function layOut(cells: Cell[], starts: number[], screen: number): string[] {
  const lines: string[] = []
  let line = ''
  let column = 0
  cells.forEach(([text, style], index) => {
    const width = stringWidth(text)
    let start = Math.max(starts[index] ?? 0, column === 0 ? 0 : column + GAP)
    if (screen < Infinity && column > 0 && (start > (starts[index] ?? 0) || start + width > screen)) {
      lines.push(line)
      ;[line, column] = ['', 0]
      start = Math.max(INDENT, Math.min(starts[index] ?? 0, screen - width))
    }
    line += ' '.repeat(start - column) + paint(text, style)
    column = start + width
  })
  return [...lines, line]
}

function cut(text: string, width: number): string {
  if (width === Infinity || stringWidth(text) <= width) return text
  const characters = [...text.slice(0, Math.max(width, 8))]
  while (characters.length > 8 && stringWidth(characters.join('')) >= width) characters.pop()
  return `${characters.join('')}…`
}
