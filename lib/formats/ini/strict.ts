import { syntaxFault } from '../../core/fault'
import { SILENT, type Reporter } from '../../core/reporter'
import { checkHeap, COSTS } from '../heap'
import { foreignLine } from './misreads'
import { parseIniWithWarnings, UNUSUAL_LINE } from './index'

/** Where rc() has to keep the junk keys of a file that is not ini, load() refuses it. */
export function parseIniStrictly(text: string, name: string, reporter: Reporter = SILENT): unknown {
  checkHeap(text, name, COSTS.ini)
  const foreign = UNUSUAL_LINE.test(text) && foreignLine(text)
  if (foreign) throw syntaxFault({ name, line: foreign.line }, foreign.reason)
  return parseIniWithWarnings(text, name, { reporter, named: true, exact: true })
}
