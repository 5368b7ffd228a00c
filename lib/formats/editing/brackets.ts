// Edits between brackets, with commas: JSON, and the inline objects and lists of YAML and TOML.
import { isContainer, type Path } from '../../core/tree'
import type { Member, Span } from '../span'
import { startsWith } from './data'
import type { Draft } from './draft'
import { cannotEdit } from './tools'

export interface Notation {
  /** Blanks and comments. Sticky. */
  gap: RegExp
  /** What stands between a key and its value, where no neighbour shows it. */
  sign: string
  /** `model` is a neighbour as it is written, to follow. */
  keys(keys: Path, model: string): string
  scalar(value: unknown, model: string): string
  /** An object gets a line for each key, wherever its neighbours have one. */
  unfolds?: boolean
}

interface Style {
  keyModel: string
  valueModel: string
  sign: string
  /** Undefined within one line. */
  indent?: string
  step?: string
}

/** A value on one line. */
export function inline(value: unknown, notation: Notation, model = ''): string {
  return spell(value, notation, { keyModel: '', valueModel: model, sign: notation.sign })
}

export function putInBrackets(draft: Draft, top: Span, path: Path, value: unknown, notation: Notation): void {
  const { holder, rest, member, neighbour } = locate(top, path)
  const style = styleNear(neighbour, holder, draft, notation)
  if (member) {
    const { start, end } = member.value
    const hadLines = draft.text.slice(start, end).includes('\n')
    const text = spell(value, notation, style, hadLines)
    // YAML's `{ a }` has neither a sign nor a value.
    const lead = start < end ? '' : start === member.keyEnd ? notation.sign : ' '
    return draft.splice(start, end, lead + text)
  }
  const spellMember = (inner: Style): string =>
    (holder.isList ? '' : notation.keys(rest, inner.keyModel) + inner.sign) + spell(value, notation, inner)
  if (holder.members?.length) return addAfterLast(draft, holder, spellMember(style), notation)

  const inside = draft.text.slice(holder.start + 1, holder.end - 1)
  if (!inside.includes('\n') && (holder.isList || style.indent === undefined))
    return draft.insert(
      holder.start + 1,
      padded(spellMember({ ...style, indent: undefined }), holder, inside),
    )
  const outer = draft.indentAt(holder.start)
  const indent = outer + draft.indentStep
  const line = `\n${indent}${spellMember({ ...style, indent })}`
  const lastBreak = inside.search(/\n[ \t]*$/)
  if (lastBreak >= 0) draft.insert(holder.start + 1 + lastBreak, line)
  else draft.splice(holder.start + 1 + inside.trimEnd().length, holder.end - 1, `${line}\n${outer}`)
}

/** Also removes an earlier key of the same name, which would take its place. `scan` gives the spans afresh. */
export function removeInBrackets(draft: Draft, scan: () => Span, path: Path, notation: Notation): void {
  const { holder, rest } = locate(scan(), path)
  const members = holder.members ?? []
  const index = members.findIndex(({ keys }) => startsWith(keys, rest))
  const member = members[index]
  if (!member) return

  const own = commaAfter(member, draft, notation)
  const previous = members[index - 1]
  const earlier = own === undefined && previous ? commaAfter(previous, draft, notation) : undefined
  const isNext = own !== undefined && /^ *$/.test(draft.text.slice(member.value.end, own))
  // From the end backwards, so that the offsets hold.
  if (own !== undefined && !isNext) draft.splice(own, own + 1)
  const isJustBefore = earlier !== undefined && /^, *$/.test(draft.text.slice(earlier, member.start))
  cut(draft, isJustBefore ? earlier : member.start, isNext ? own + 1 : member.value.end, notation)
  if (earlier !== undefined && !isJustBefore) draft.splice(earlier, earlier + 1)
  if (members.slice(index + 1).some(({ keys }) => startsWith(keys, rest)))
    return removeInBrackets(draft, scan, path, notation)
  const blanks = /^\s+(?=[\]}])/.exec(draft.text.slice(holder.start + 1))?.[0]
  if (blanks) draft.splice(holder.start + 1, holder.start + 1 + blanks.length)
}

/** What has its lines to itself goes with them, and with its own comment. */
function cut(draft: Draft, start: number, end: number, { gap }: Notation): void {
  const after = draft.after(end)
  gap.lastIndex = 0
  const endsLine = gap.exec(after)?.[0] === after
  if (endsLine && draft.before(start).trim() === '') return draft.removeLines(start, end)
  const blanks = draft.text[end - 1] === ',' && !endsLine ? after.length - after.trimStart().length : 0
  draft.splice(start, end + blanks)
}

interface Located {
  holder: Span
  /** The path from the holder on. */
  rest: Path
  member?: Member
  /** The member, else its last sibling, else the nearest one further out. */
  neighbour?: Member
}

function locate(holder: Span, path: Path, outer?: Member): Located {
  if (!holder.members) throw cannotEdit('the key lies in a value that can only be set whole')
  // Of two equal keys the later one counts.
  const member = holder.members.filter(({ keys }) => startsWith(path, keys)).pop()
  if (member && member.keys.length < path.length)
    return locate(member.value, path.slice(member.keys.length), holder.isList ? outer : member)
  return { holder, rest: path, member, neighbour: member ?? holder.members.at(-1) ?? outer }
}

function styleNear(neighbour: Member | undefined, holder: Span, draft: Draft, notation: Notation): Style {
  const step = draft.indentStep
  if (!neighbour)
    return {
      keyModel: '',
      valueModel: '',
      sign: notation.sign,
      indent: notation.unfolds ? '' : undefined,
      step,
    }
  const { start, keyEnd, value } = neighbour
  const textOf = (span: Span): string => draft.text.slice(span.start, span.end)
  const sign = draft.text.slice(keyEnd, value.start)
  const values = [value, ...(holder.members ?? []).slice(-50).map((member) => member.value)]
  const isText = (span: Span): boolean => /["']/.test(draft.text.charAt(span.start))
  return {
    keyModel: draft.text.slice(start, keyEnd),
    valueModel: textOf(values.find(isText) ?? value),
    sign: /^ ?[:=] ?$/.test(sign) && notation.unfolds ? sign : notation.sign,
    indent: notation.unfolds && opensLine(neighbour, draft) ? draft.indentAt(start) : undefined,
    step,
  }
}

function opensLine({ start }: Member, draft: Draft): boolean {
  return /^\s*(,\s*)?(\/\*.*\*\/\s*)?$/.test(draft.before(start))
}

function addAfterLast(draft: Draft, holder: Span, text: string, notation: Notation): void {
  const last = holder.members?.at(-1) as Member
  const comma = commaAfter(last, draft, notation)
  const { end } = last.value
  if (!opensLine(last, draft)) {
    const isTight = draft.text[last.start - 1] === ',' || draft.text[last.value.start - 1] === ':'
    return draft.insert(end, `,${isTight && notation.unfolds ? '' : ' '}${text}`)
  }

  const commaFirst = /^\s*,\s*/.exec(draft.before(last.start))?.[0]
  const line = `\n${commaFirst ?? draft.indentAt(last.start)}${text}`
  // Behind the comment on the last member's line, and before a bracket there.
  const from = comma === undefined ? end : comma + 1
  const tail = /^(?:[ \t]|\/\*[^]*?\*\/)*(?:(?:\/\/|#).*)?(?=\n)/.exec(
    draft.text.slice(from, holder.end),
  )?.[0]
  draft.insert(from + (tail?.length ?? 0), comma === undefined ? line : `${line},`)
  if (comma === undefined && !commaFirst) draft.insert(end, ',')
}

function commaAfter({ value }: Member, { text }: Draft, { gap }: Notation): number | undefined {
  gap.lastIndex = value.end
  gap.test(text)
  return text[gap.lastIndex] === ',' ? gap.lastIndex : undefined
}

function padded(text: string, { isList }: Span, inside: string): string {
  return isList ? text : ` ${text}${inside === '' ? ' ' : ''}`
}

/** A list of plain values stays on one line, unless it takes the place of one that `hadLines`. */
function spell(value: unknown, notation: Notation, style: Style, hadLines = false): string {
  if (!isContainer(value)) return notation.scalar(value, style.valueModel)
  const isList = Array.isArray(value)
  const hasLines = style.indent !== undefined && (!isList || hadLines || value.some(isContainer))
  const inner = { ...style, indent: hasLines ? `${style.indent}${style.step}` : undefined }
  const members = Object.entries(value).map(
    ([key, child]) =>
      (isList ? '' : notation.keys([key], style.keyModel) + style.sign) + spell(child, notation, inner),
  )
  const [open, close] = isList ? '[]' : '{}'
  if (members.length === 0) return `${open}${close}`
  if (hasLines)
    return `${open}\n${inner.indent}${members.join(`,\n${inner.indent}`)}\n${style.indent}${close}`
  return isList ? `[${members.join(', ')}]` : `{ ${members.join(', ')} }`
}
