import type { DotenvReading } from '../context/source'
import { fileOrigin } from '../core/layer'
import { SILENT } from '../core/reporter'
import { hasKeys, isIndex, leavesOf, type Path } from '../core/tree'
import { variablesWith } from '../core/variables'
import { isSameData, isSamePath, startsWith } from '../formats/editing/data'
import { dotenvEditor } from '../formats/dotenv/editor'
import type { Draft } from '../formats/editing/draft'
import { cannotEdit } from '../formats/editing/tools'
import { parseDotenv, type DotenvEntry } from '../formats/dotenv/index'
import { keyOfVariable } from '../names/key'
import { fold, type Shape } from '../keys/shape'
import { prefixesOf } from '../names/prefixes'
import { derivedVariableFor } from '../names/spellings'
import { pathToday } from './key'
import type { Edit } from './edit'
import { WOULD_DIFFER } from './rewrite'

/** An object becomes a variable for each of its values, and a list becomes JSON. */
export function rewriteDotenv(draft: Draft, edit: Edit, reading: DotenvReading): void {
  const { path, value, target, examined } = edit
  const { context } = examined
  const { prefix, expand = false, camelCase } = reading
  if (prefix === false) throw cannotEdit('the app takes no keys from this file')
  if (path.some(isIndex)) throw cannotEdit('a variable cannot change one item; set the whole list')

  const known = context.engine.known()
  const variablesIn = (text: string): Record<string, string> => {
    const entries = parseDotenv(text, target.file, SILENT)
    const fault = entries.find((entry) => entry.fault)?.fault
    if (fault) throw fault
    return Object.fromEntries(entries.map((entry) => [entry.name, entry.value]))
  }
  const keysOf = (variables: Record<string, string>): { name: string; keys: Path }[] =>
    variablesWith(prefixesOf(context.name, prefix), variables).map(({ name, rest }) => ({
      name,
      keys: keyOfVariable(rest, fileOrigin(target.file), known, { camelCase }).path,
    }))

  const intended = variablesIn(draft.text)
  const { declared, declarations } = context.engine
  // A variable that two keys share is left alone, and one with the prefix is added above it.
  const declaredKeys = (name: string): Path[] =>
    (declarations?.variables.get(name) ?? []).map((each) => each.path)
  const spelled = keysOf(intended).filter(
    ({ name, keys }) => keys.length > 0 && declaredKeys(name).length === 0,
  )
  const own = Object.keys(intended).flatMap((name) =>
    declaredKeys(name).length === 1 ? { name, keys: declaredKeys(name)[0] as Path } : [],
  )
  const former = spelled.flatMap(({ name, keys }) => {
    const today = pathToday(keys, declared, declarations?.renames)
    return isSamePath(today, keys) ? [] : { name, keys: today }
  })
  const present = [...spelled, ...own].filter(({ name }) => !former.some((each) => each.name === name))
  const ofPrefix = prefixAdvice(context.name, prefix)
  const isPlainName = Object.keys(intended).some((name) => fold(name) === fold(path.join('')))
  if (
    ofPrefix &&
    (isPlainName || (Object.keys(intended).length > 0 && present.length === 0 && value !== undefined))
  )
    if (!present.some(({ keys }) => startsWith(keys, path)))
      draft.remarks.push({ code: 'RCASCADE_PREFIX', reason: ofPrefix })
  const editor = dotenvEditor(expand)(draft)
  const holdsReference = ({ name, value: text, isLiteral }: DotenvEntry): boolean =>
    !isLiteral &&
    text.includes('$') &&
    present.some((each) => each.name === name && (startsWith(each.keys, path) || startsWith(path, each.keys)))
  if (edit.kept && expand && parseDotenv(draft.text, target.file, SILENT).some(holdsReference))
    throw cannotEdit('its value refers to a variable, whose own value would be written; edit it by hand')
  const written = new Set<string>()
  for (const [keys, leaf] of leavesAt(path, value)) {
    const names = present.filter((each) => isSamePath(each.keys, keys)).map(({ name }) => name)
    const [name] = names.length > 0 ? names : derivedVariableFor(keys, prefix, context)
    if (!name || (names.length === 0 && !isSamePath(keysOf({ [name]: '' })[0]?.keys ?? [], keys)))
      throw cannotEdit(`no variable would be read as this key${ofPrefix && `; ${ofPrefix}`}`)
    if (
      Object.hasOwn(intended, `${name}_FILE`) &&
      known.at(keys.slice(0, -1)).matches(`${keys.at(-1)}File`).length === 0
    )
      throw cannotEdit(`${name}_FILE names a file that holds this value; change that file`)
    const outer = present.find((each) => each.keys.length < path.length && startsWith(path, each.keys))
    if (outer && !intended[outer.name]?.startsWith('{'))
      throw cannotEdit(`${outer.name} holds a value, not keys; unset it first`)

    const text = textOf(leaf, declared.at(keys), context.engine.hasSchema)
    if (intended[name] !== text || (expand && text.includes('$'))) editor.put([name], text)
    intended[name] = text
    written.add(name)
  }
  for (const { name, keys } of [...(edit.onlyFormer ? [] : present), ...former]) {
    if (!startsWith(keys, path) || written.has(name)) continue
    if (value !== undefined && keys.length > path.length && typeof value !== 'object')
      throw cannotEdit('the key holds other keys; set one of those, or unset it first')
    editor.remove([name])
    delete intended[name]
  }
  if (!isSameData(variablesIn(draft.text), intended)) throw cannotEdit(WOULD_DIFFER)
}

function prefixAdvice(app: string, prefix: string | undefined): string {
  const start = prefixesOf(app, prefix).at(-1)?.toUpperCase()
  return start
    ? `${app} reads and writes only variables with the prefix ${start}; fromDotenv's prefix: '' is for plain names`
    : ''
}

function leavesAt(path: Path, value: unknown): [Path, unknown][] {
  if (value === undefined) return []
  return hasKeys(value) ? leavesOf(value, path) : [[path, value]]
}

function textOf(value: unknown, { isOpen, types, isNullable }: Shape, hasSchema: boolean): string {
  if (typeof value !== 'object') return String(value)
  const isRead = isOpen ? hasSchema : !types.includes('string') && (value !== null || isNullable)
  if (!isRead) throw cannotEdit('a .env file holds text, and no declared type would make this value of it')
  return JSON.stringify(value)
}
