import { SILENT } from '../../core/reporter'
import { parseDotenv, type DotenvEntry } from './index'
import { cannotEdit, type EditorOf } from '../editing/tools'

type Expansion = boolean | 'shell'
type Placed = DotenvEntry & Required<Pick<DotenvEntry, 'span'>>

/** A path is a variable's name alone, and a value is text. `expands` is the option `expand` of `fromDotenv`. */
export function dotenvEditor(expands: Expansion): EditorOf {
  return (draft) => {
    const scan = (): Placed[] =>
      parseDotenv(draft.text, '', SILENT).filter((entry): entry is Placed => !!entry.span)
    return {
      put([name], value) {
        const entries = scan()
        const own = entries.filter((entry) => entry.name === name).pop()
        if (own) {
          const { valueStart, valueEnd } = own.span
          const text = spell(value as string, draft.text.charAt(valueStart), expands)
          return draft.splice(valueStart, valueEnd, draft.text[valueEnd] === '#' ? `${text} ` : text)
        }
        const { start = 0, valueStart = 0 } = entries.at(-1)?.span ?? {}
        const [, lead = '', sign = '='] =
          /^(export\s+)?[\w.-]+( = )?/.exec(draft.text.slice(start, valueStart)) ?? []
        const model = valueStart ? draft.text.charAt(valueStart) : ''
        draft.append(`${draft.indentAt(start)}${lead}${name}${sign}${spell(value as string, model, expands)}`)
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

function spell(value: string, model: string, expands: Expansion): string {
  const spelling = dotenvValue(value, model, expands)
  if (spelling === undefined) throw cannotEdit('a .env file has no way to write this value')
  return spelling
}

/** The first spelling that reads back as it is. Those that Node, dotenv and a shell agree on come first. */
export function dotenvValue(value: string, model: string, expands: Expansion): string | undefined {
  const mayExpand = expands === 'shell' ? value.includes('$') : expands && /\$[{$]/.test(value)
  const within = (quote: string, text = value): string => quote + text.replaceAll(quote, `\\${quote}`) + quote
  const [single, double] = [within("'"), within('"', value.replaceAll('\n', '\\n'))]
  const spellings = [
    ...(model === "'" && !/['\n]/.test(value) ? [single] : []),
    ...(model === '"' && !/["$`\\]/.test(value) ? [double] : []),
    ...(/^[\p{L}\d_@%+=:,./-]*$/u.test(value) ? [value] : []),
    ...(/['\n]/.test(value) ? [] : [single]),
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
  return value.includes('\r') ? undefined : spellings.find(readsBack)
}
