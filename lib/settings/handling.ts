// Finds the parser and the editor for a file.
import { fileOrigin } from '../core/layer'
import { SILENT } from '../core/reporter'
import { Refusal, type EditorOf } from '../edit/editor'
import { iniEditor } from '../edit/ini'
import { jsonEditor } from '../edit/json'
import { tomlEditor } from '../edit/toml'
import { yamlEditor } from '../edit/yaml'
import { extensionOf, runFormat } from '../files/file-layer'
import { extensionByContent, runsCode } from '../formats/choose'
import { opensAsJson } from '../formats/json/index'
import { typeOf } from '../keys/types'
import { formats, type Format } from '../load'
import { isHostsFile } from '../rc/rc-file'
import type { Examined } from './examine'

export interface Handling {
  parse(text: string): unknown
  editorOf: EditorOf
  /** The format has no numbers of its own. */
  allText: boolean
  /** Text as a value of the old one's type, where only this format has that type. */
  keepType?: ((value: unknown, old: unknown, isDeclared: boolean) => unknown) | undefined
}

const EDITORS = new Map<Format, EditorOf>([
  [formats.json, jsonEditor],
  [formats.json5, jsonEditor],
  [formats.ini, iniEditor(true)],
  [formats.yaml, yamlEditor],
  [formats.toml, tomlEditor],
])

/** `preferred` is for a blank text whose file's name does not tell its format. */
export function handlingOf(
  text: string,
  file: string,
  { context, isRc }: Examined,
  preferred = 'json',
): Handling {
  const isBlank = text.trim() === ''
  const extension = extensionOf(file)
  if (runsCode(extension, context.formats)) throw new Refusal('the file is code; edit it by hand')
  if (isRc) {
    const byName = ['json', 'ini'].includes(extension) ? extension : preferred
    return byRc(file, isBlank ? byName === 'json' : opensAsJson(text))
  }
  const byContent = isBlank ? preferred : extensionByContent(text)
  const format = (context.formats.get(extension) ?? context.formats.get(byContent)) as Format
  const editorOf = EDITORS.get(format)
  if (format === formats.hjson) throw new Refusal('Hjson cannot be edited safely; edit it by hand')
  if (!editorOf) throw new Refusal("the file is read by the app's own parser; edit it by hand")
  return {
    editorOf,
    allText: format === formats.ini,
    keepType: format === formats.toml ? asTomlLiteral : undefined,
    parse: (each) => runFormat(format, each, fileOrigin(file), SILENT),
  }
}

function asTomlLiteral(value: unknown, old: unknown, isDeclared: boolean): unknown {
  if (typeof value !== 'string' || !/^-?\d[\dTZ:.+ -]*$/.test(value)) return undefined
  // A declared date reads text without a zone as local time, which TOML's own literal would not give.
  if (isDeclared && /[T ][\d:.]+$/.test(value)) return undefined
  try {
    const { key } = formats.toml(`key = ${value}`, '') as { key: unknown }
    const areDates = typeOf(old) === 'date' && typeOf(key) === 'date'
    return areDates || (typeof old === 'bigint' && /^-?\d+$/.test(value)) ? key : undefined
  } catch {
    return undefined
  }
}

function byRc(file: string, isJson: boolean): Handling {
  if (isHostsFile(file)) throw new Refusal('rc() reads only JSON and ini')
  const { parseFile } = require('../rc/index') as typeof import('../rc/index')
  const parse = (text: string): unknown => {
    // rc() would make junk keys of what is not ini, and only warn.
    if (!isJson) runFormat(formats.ini, text, fileOrigin(file), SILENT)
    return parseFile({ path: file, text, named: true }, SILENT)
  }
  return { parse, editorOf: isJson ? jsonEditor : iniEditor(false), allText: !isJson }
}
