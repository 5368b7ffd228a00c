import { idOf, isContainer, type Path, type Tree } from '../../core/tree'
import type { YamlMember, YamlSpan } from '../span'
import { inline, putInBrackets, removeInBrackets, type Notation } from '../editing/brackets'
import type { Draft } from '../editing/draft'
import { hasUnseen, quoted, cannotEdit, type EditorOf } from '../editing/tools'
import { aliasesOf, holdsUsedAnchor } from './aliases'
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
  const find = (path: Path): Found => locate(yamlSpans(draft.text) as YamlSpan, path, false)
  /** The mappings that were written line by line, until they lost their last key. */
  const emptied = new Set<string>()

  const put = (path: Path, value: unknown): void => {
    const root = yamlSpans(draft.text)
    if (!root) return addFirstKey(draft, block({ [path[0] as string]: value }, '', draft))
    const { holder, rest, member } = locate(root, path, true)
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
    if (!member && holder.isBlock) throw throughAlias()
    if (!member || !holder.isBlock) return removeInBrackets(draft, () => find(path).holder, rest, NOTATION)
    const { start, value } = member
    const before = draft.before(start)
    const next = holder.members?.[1]
    if (before.trim() && next) pullUp(draft, member, next)
    else if (before.trim())
      draft.splice(start - (before.length - before.trimEnd().length), draft.lineEnd(value.end))
    else draft.removeLines(start, value.end)
    // With nothing under it, the key would be null and remove what lower files set.
    if (holder.members?.length !== 1 || path.length === 1) return
    emptied.add(idOf(path.slice(0, -1)))
    put(path.slice(0, -1), holder.isList ? [] : {})
  }

  const isBare = (path: Path): boolean => {
    const { holder, member } = locate(yamlSpans(draft.text) as YamlSpan, path, true)
    if (!holder.isBlock) return true
    return (
      emptied.has(idOf(path)) && !!member && !member.value.anchor && !draft.after(member.value.end).trim()
    )
  }
  const sharersOf = (path: Path): Path[] => {
    const root = draft.text.includes('*') ? yamlSpans(draft.text) : undefined
    return root ? aliasesOf(root, path) : []
  }
  return { put, remove, isBare, sharersOf }
}

/** For the first key after a dash. The next one takes its place, and the comments above that move above the dash. */
function pullUp(draft: Draft, { start, value }: YamlMember, next: YamlMember): void {
  const comments = draft.text.slice(draft.lineEnd(value.end) + 1, draft.lineStart(next.start))
  draft.splice(start, next.start)
  if (comments.trim()) draft.insert(draft.lineStart(start), comments)
}

interface Found {
  /** The mapping or list that holds the key, or the first on the way that is in brackets. */
  holder: YamlSpan
  rest: Path
  member?: YamlMember
}

/** With `keepsAnchor`, the key's own anchor stays, as it does for a new value. */
function locate(root: YamlSpan, path: Path, keepsAnchor: boolean): Found {
  let found: Found | undefined
  let span = root
  for (const [depth, key] of path.entries()) {
    if (span.alias) throw throughAlias()
    const member = span.members?.find(({ keys }) => keys[0] === key)
    if (!found || found.holder.isBlock) found = { holder: span, rest: path.slice(depth), member }
    // The key is in the data, so a merge brought it.
    if (!member && span.members && depth < path.length - 1) throw throughAlias()
    if (!member) return found
    span = member.value
  }
  if (holdsUsedAnchor(root, span, keepsAnchor))
    throw cannotEdit('a YAML anchor would go that an alias needs; edit it by hand')
  return found as Found
}

function throughAlias(): Error {
  return cannotEdit('the key comes from a YAML anchor elsewhere; set it there, or edit the file by hand')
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
  if (isItem && !old.anchor) draft.insert(signEnd, ` ${block(value, indent, draft)}`)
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
