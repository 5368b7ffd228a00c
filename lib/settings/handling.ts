// Finds the parser and the editor for a file.
import { fileOrigin } from '../core/layer'
import { SILENT } from '../core/reporter'
import { extensionOf, runFormat } from '../files/file-layer'
import { runsCode } from '../formats/choose'
import { cannotEdit, type Editing } from '../formats/editing/tools'
import type { BuiltInFormat } from '../formats/format'
// These two load at once, so that a mocked file system does not hide them.
import { iniEditor } from '../formats/ini/editor'
import { editorOf as jsonEditor } from '../formats/json/editor'
import { formats } from '../node/index'
import { isHostsFile } from '../rc/rc-file'
import { isGitsFile } from './git-files'
import { formatShownBy } from './shown-format'
import type { Examined } from './examine'

export interface Handling extends Editing {
  parse(text: string): unknown
  /** The format has no numbers of its own. */
  isText: boolean
}

/** `preferred` is for a blank text whose file's name does not tell its format. */
export function handlingOf(
  text: string,
  file: string,
  { context, isRc }: Examined,
  preferred = 'json',
): Handling {
  const isBlank = text.trim() === ''
  const extension = extensionOf(file)
  const known = context.files.formats
  if (runsCode(extension, known)) throw cannotEdit('the file is code; edit it by hand')
  if (isRc) {
    const byName = ['json', 'ini'].includes(extension) ? extension : preferred
    return byRc(file, isBlank ? byName === 'json' : formatShownBy(text) === 'json')
  }
  const format = (known.get(extension) ??
    known.get(formatShownBy(text) ?? (isGitsFile(file) ? 'ini' : preferred))) as BuiltInFormat
  if (format === formats.hjson) throw cannotEdit('Hjson cannot be edited safely; edit it by hand')
  if (!format.editing) throw cannotEdit("the file is read by the app's own parser; edit it by hand")
  return {
    ...format.editing(),
    isText: format.kind === 'text',
    parse: (each) => runFormat(format, each, fileOrigin(file), SILENT),
  }
}

function byRc(file: string, isJson: boolean): Handling {
  if (isHostsFile(file)) throw cannotEdit('rc() reads only JSON and ini')
  const { parseFile } = require('../rc/index') as typeof import('../rc/index')
  const parse = (text: string): unknown => {
    // rc() would make junk keys of what is not ini, and only warn.
    if (!isJson) runFormat(formats.ini, text, fileOrigin(file), SILENT)
    return parseFile({ path: file, text, named: true }, SILENT)
  }
  return { parse, editorOf: isJson ? jsonEditor : iniEditor(false), isText: !isJson }
}
