import { SILENT } from '../../core/reporter'
import { parseDotenv, type DotenvEntry } from './index'
import { cannotEdit, type Editor } from '../editing/tools'
import type { Draft } from '../editing/draft'

type Expansion = boolean | 'shell'
type Placed = DotenvEntry & Required<Pick<DotenvEntry, 'span'>>

/** A path is a variable's name alone, and a value is text. `expands` is the option `expand` of `fromDotenv`. */
export function dotenvEditor(expands: Expansion): (draft: Draft) => Pick<Editor, 'put' | 'remove'> {
  return (draft) => {
    const spell = (value: string, model: string): string => {
      const spelling = dotenvValue(value, model, expands)
      if (spelling === undefined) throw cannotEdit('a .env file has no way to write this value')
      const reason = doubtOf(spelling)
      if (reason) draft.remarks.push({ code: 'RCASCADE_DIALECT', reason })
      return spelling
    }
    const scan = (): Placed[] =>
      parseDotenv(draft.text, '', SILENT).filter((entry): entry is Placed => !!entry.span)
    return {
      put([name], value) {
        const entries = scan()
        const own = entries.filter((entry) => entry.name === name).pop()
        if (own) {
          const { valueStart, valueEnd } = own.span
          const text = spell(value as string, draft.text.charAt(valueStart))
          return draft.splice(valueStart, valueEnd, draft.text[valueEnd] === '#' ? `${text} ` : text)
        }
        const { start = 0, valueStart = 0 } = entries.at(-1)?.span ?? {}
        const [, lead = '', sign = '='] =
          /^(export\s+)?[\w.-]+( = )?/.exec(draft.text.slice(start, valueStart)) ?? []
        const model = valueStart ? draft.text.charAt(valueStart) : ''
        draft.append(`${draft.indentAt(start)}${lead}${name}${sign}${spell(value as string, model)}`)
      },
      remove([name]) {
        for (const { span } of scan()
          .filter((entry) => entry.name === name)
          .reverse())
          draft.removeLines(span.start, span.valueEnd)
      },
    }
  }
}

/** Plain, or in quotes within which a shell runs and expands nothing. */
const SAFE_IN_A_SHELL = /^([\p{L}\d_@%+=:,./-]*|'[^']*'|"(\\[^]|[^"$`\\])*")$/u

function doubtOf(spelling: string): string | undefined {
  if (!SAFE_IN_A_SHELL.test(spelling))
    return 'has no spelling that is safe in a shell, so do not source this file'
  return /^".*\\"./s.test(spelling)
    ? 'is written with an escape, which Node and dotenv do not undo'
    : undefined
}

/** The first spelling that reads back as it is. Those that Node, dotenv and a shell agree on come first, then the safe ones. */
export function dotenvValue(value: string, model: string, expands: Expansion): string | undefined {
  const mayExpand = expands === 'shell' ? value.includes('$') : expands && /\$[{$]/.test(value)
  const within = (quote: string, text = value): string => quote + text.replaceAll(quote, `\\${quote}`) + quote
  const [single, double] = [within("'"), within('"', value.replaceAll('\n', '\\n'))]
  const spellings = [
    ...(model === "'" && !/['\n]/.test(value) ? [single] : []),
    ...(model === '"' && !/["$`\\]/.test(value) ? [double] : []),
    ...(/^[\p{L}\d_@%+=:,./-]*$/u.test(value) ? [value] : []),
    ...(value.includes("'") ? [] : [single]),
    ...(/["$`\\]/.test(value) ? [] : [double]),
    ...["'", '"', '`'].filter((quote) => !value.includes(quote)).map((quote) => within(quote)),
    value,
    single,
    double,
  ]
  const readsBack = (text: string): boolean => {
    let isDoubted = false
    // The next line's quotes show whether this one's are closed for good.
    const [entry] = parseDotenv(`A=${text}\nB=''`, '', { warn: () => void (isDoubted = true) })
    return !isDoubted && !entry?.fault && entry?.value === value && (!mayExpand || !!entry.isLiteral)
  }
  const readable = value.includes('\r') ? [] : spellings.filter(readsBack)
  // A shell runs what stands in backticks.
  return (
    readable.find((text) => SAFE_IN_A_SHELL.test(text)) ??
    readable.find((text) => !text.startsWith('`')) ??
    readable[0]
  )
}
