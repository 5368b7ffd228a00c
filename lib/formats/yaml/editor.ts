import { isContainer, type Path, type Tree } from '../../core/tree'
import type { YamlMember, YamlSpan } from '../span'
import { inline, putInBrackets, removeInBrackets, type Notation } from '../editing/brackets'
import type { Draft } from '../editing/draft'
import { hasUnseen, quoted, cannotEdit, type EditorOf } from '../editing/tools'
import { yamlSpans } from './parser'

/** What YAML 1.1 and 1.2 both read as this very text, between brackets too. */
const PLAIN = /^(?!(y|n|yes|no|on|off|true|false|null)$)[\p{L}_/](?:[\p{L}\d_./@+=-]|[ :](?=[\p{L}\d/]))*$/iu

const NOTATION: Notation = {
  gap: /(?:\s|#.*)*/y,
  sign: ': ',
  keys: ([key = ''], model) => spellText(key, model),
  scalar: (value, model) => (typeof value === 'string' ? spellText(value, model) : String(value)),
}

export const editorOf: EditorOf = (draft) => {
  const find = (path: Path): Found => locate(yamlSpans(draft.text) as YamlSpan, path)

  const put = (path: Path, value: unknown): void => {
    const root = yamlSpans(draft.text)
    if (!root) return addFirstKey(draft, block({ [path[0] as string]: value }, '', draft))
    const { holder, rest, member } = locate(root, path)
    if (!holder.isBlock) return putInBrackets(draft, holder, rest, value, NOTATION)
    if (member) return replace(draft, member, value)
    const last = holder.members?.at(-1) as YamlMember
    const added = holder.isList ? [value] : { [rest[0] as string]: value }
    const indent = columnOf(last, draft)
    draft.addLinesAfter(
      last.value.end,
      indent + block(added as Tree, indent, draft, textOf(last.value, draft)),
    )
  }

  const remove = (path: Path): void => {
    const { holder, rest, member } = find(path)
    if (!member && holder.isBlock) throw throughAnchor()
    if (!member || !holder.isBlock) return removeInBrackets(draft, () => find(path).holder, rest, NOTATION)
    const { start, value } = member
    const before = draft.before(start)
    // After a dash, the other keys stay below it.
    if (before.trim())
      draft.splice(start - (before.length - before.trimEnd().length), draft.lineEnd(value.end))
    else draft.removeLines(start, value.end)
    // With nothing under it, the key would be null and remove what lower files set.
    if (holder.members?.length === 1 && path.length > 1) put(path.slice(0, -1), holder.isList ? [] : {})
  }
  return { put, remove }
}

interface Found {
  /** The mapping or list that holds the key, or the first on the way that is in brackets. */
  holder: YamlSpan
  rest: Path
  member?: YamlMember
}

function locate(root: YamlSpan, path: Path): Found {
  let found: Found | undefined
  let span = root
  for (const [depth, key] of path.entries()) {
    if (span.isAnchor || span.isAlias) throw throughAnchor()
    const member = span.members?.find(({ keys }) => keys[0] === key)
    if (!found || found.holder.isBlock) found = { holder: span, rest: path.slice(depth), member }
    // The key is in the data, so a merge brought it.
    if (!member && span.members && depth < path.length - 1) throw throughAnchor()
    if (!member) return found
    span = member.value
  }
  if (holdsAnchor(span)) throw throughAnchor()
  return found as Found
}

function holdsAnchor({ isAnchor, members = [] }: YamlSpan): boolean {
  return !!isAnchor || members.some(({ value }) => holdsAnchor(value))
}

function throughAnchor(): Error {
  return cannotEdit('the edit would pass through a YAML anchor, which other keys may share; edit it by hand')
}

function addFirstKey(draft: Draft, lines: string): void {
  const documentEnd = draft.text.search(/^\.\.\.(?=\s|$)/m)
  if (documentEnd < 0) draft.append(lines)
  else draft.insert(documentEnd, `${lines}\n`)
}

function replace(draft: Draft, member: YamlMember, value: unknown): void {
  const { signEnd, value: old } = member
  const hasLines = isFilled(value) && (old.isBlock || !old.members)
  if (!hasLines && !old.isBlock && old.start < old.end)
    return draft.splice(old.start, old.end, inline(value, NOTATION, textOf(old, draft)))

  const isItem = member.start === member.keyEnd
  const step = isItem ? '  ' : stepFor(value, draft)
  const keepsIndent = !isItem && old.isBlock && old.members && old.isList === Array.isArray(value)
  const indent = keepsIndent ? draft.indentAt(old.start) : columnOf(member, draft) + step
  clear(draft, member)
  if (old.isBlock && !old.members && fitsBlock(value)) {
    draft.addLinesAfter(signEnd, value.replace(/\n$/, '').replace(/^(?=.)/gm, indent))
    return draft.insert(signEnd, value.endsWith('\n') ? ' |' : ' |-')
  }
  if (!hasLines) return draft.insert(signEnd, ` ${inline(value, NOTATION)}`)
  if (isItem) draft.insert(signEnd, ` ${block(value, indent, draft)}`)
  else draft.addLinesAfter(signEnd, indent + block(value, indent, draft))
}

/** Leaves the key, and the comment on its line. */
function clear(draft: Draft, { signEnd, value: { start, end, isBlock } }: YamlMember): void {
  if (start > draft.lineEnd(signEnd)) return draft.removeLines(start, end)
  const header = isBlock && /^(?:!\S*\s+)?[|>]\S*/.exec(draft.after(start))?.[0]
  if (header) draft.splice(draft.lineEnd(start), end)
  draft.splice(signEnd, header ? start + header.length : end)
}

/** A line for each key or item. The first comes without the `indent`. */
function block(container: Tree, indent: string, draft: Draft, model = ''): string {
  const lines = Object.entries(container).map(([key, value]) => {
    const head = Array.isArray(container) ? '-' : `${spellText(key, '')}:`
    if (!isFilled(value)) return `${head} ${inline(value, NOTATION, model)}`
    if (Array.isArray(container)) return `- ${block(value, `${indent}  `, draft)}`
    const inner = indent + stepFor(value, draft)
    return `${head}\n${inner}${block(value, inner, draft)}`
  })
  return lines.join(`\n${indent}`)
}

/** Some files put a list's dashes in the column of its key. */
function stepFor(value: unknown, draft: Draft): string {
  if (Array.isArray(value) && /^( *)[^\s#-].*:\n\1- /m.test(draft.text)) return ''
  return draft.indentStep.replaceAll('\t', '  ')
}

/** Whether a text has several lines, and needs no escape and no indicator after a `|`. */
function fitsBlock(value: unknown): value is string {
  return (
    typeof value === 'string' &&
    /^\S.*\n/.test(value) &&
    /\S\n?$/.test(value) &&
    !hasUnseen(value.replaceAll('\n', ''))
  )
}

function isFilled(value: unknown): value is Tree {
  return isContainer(value) && Object.keys(value).length > 0
}

function columnOf({ start }: YamlMember, draft: Draft): string {
  return ' '.repeat(draft.before(start).length)
}

function textOf({ start, end }: YamlSpan, draft: Draft): string {
  return draft.text.slice(start, end)
}

function spellText(text: string, model: string): string {
  if (model.startsWith("'") && !hasUnseen(text)) return `'${text.replaceAll("'", "''")}'`
  return PLAIN.test(text) && !model.startsWith('"') ? text : quoted(text)
}
