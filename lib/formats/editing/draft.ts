import { withUnixNewlines } from '../../core/text'

const ENDING = /\r\n?|\n/

/** A file's text while it is edited. Editors see `\n` alone, and each line keeps its own ending all the same. */
export class Draft {
  text: string
  /** With the file's own line endings. */
  raw: string
  /** What whoever made the edit should know. A reason quotes no value. */
  readonly remarks: { code: string; reason: string }[] = []
  private readonly firstEnding: string

  constructor(readonly original: string) {
    const raw = (this.raw = original)
    this.text = withUnixNewlines(raw)
    this.firstEnding = ENDING.exec(raw)?.[0] ?? '\n'
  }

  splice(start: number, end: number, inserted = ''): void {
    const [from, to] = [this.rawOffset(start), this.rawOffset(end)]
    const ending = ENDING.exec(this.raw.slice(from))?.[0] ?? this.firstEnding
    this.raw = this.raw.slice(0, from) + inserted.replaceAll('\n', ending) + this.raw.slice(to)
    this.text = this.text.slice(0, start) + inserted + this.text.slice(end)
  }

  insert(offset: number, inserted: string): void {
    this.splice(offset, offset, inserted)
  }

  lineStart(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1
  }

  lineEnd(offset: number): number {
    const end = this.text.indexOf('\n', offset)
    return end < 0 ? this.text.length : end
  }

  /** What stands before an offset on its line. */
  before(offset: number): string {
    return this.text.slice(this.lineStart(offset), offset)
  }

  after(offset: number): string {
    return this.text.slice(offset, this.lineEnd(offset))
  }

  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.before(offset))?.[0] ?? ''
  }

  /** One step of indentation, as the first indented line has it. */
  get indentStep(): string {
    return /^[ \t]+(?=[^\s*#/])/m.exec(this.text)?.[0] ?? '  '
  }

  addLinesAfter(offset: number, lines: string): void {
    this.insert(this.lineEnd(offset), `\n${lines}`)
  }

  /** Above the comments that belong to the line, and apart from them. A licence or a directive stays first. */
  addLinesAbove(offset: number, lines: string): void {
    let start = this.lineStart(offset)
    while (start > 0 && /^\s*[#;]/.test(this.before(start - 1))) start = this.lineStart(start - 1)
    const staysFirst = start === 0 && /^#[!:]|-\*-|licen[cs]e|copyright/i.test(this.text.slice(0, offset))
    this.insert(staysFirst ? this.lineStart(offset) : start, `${lines}\n\n`)
  }

  /** After the last line that is not blank. The file ends as it did, so that removing the lines gives it back. */
  append(lines: string, { apart = false } = {}): void {
    const { length } = this.text.trimEnd()
    if (length === 0) this.insert(0, `${lines}\n`)
    else this.addLinesAfter(length, apart ? `\n${lines}` : lines)
  }

  removeLines(start: number, end: number): void {
    const [from, to] = [this.lineStart(start), this.lineEnd(end)]
    if (to < this.text.length) this.splice(from, to + 1)
    else this.splice(Math.max(0, from - 1), to)
  }

  /** Removes one blank line at an offset, where it no longer parts anything. */
  closeGap(offset: number): void {
    const at = Math.min(offset, this.text.length)
    const [before, after] = [this.text.slice(0, at), this.text.slice(at)]
    if (before === '' && after.startsWith('\n')) this.splice(0, 1)
    else if (before.endsWith('\n\n') && /^(\n|$)/.test(after)) this.splice(at - 1, at)
  }

  private rawOffset(offset: number): number {
    let raw = offset
    for (let at = this.raw.indexOf('\r\n'); at >= 0 && at < raw; at = this.raw.indexOf('\r\n', at + 2)) raw++
    return raw
  }
}
