import { MAX_DEPTH } from './limits'
import type { Filled } from './references'

const MALFORMED = {
  cause: 'expected $NAME, ${NAME}, or ${NAME} with -, + or ? and a text after the name; write \\$ for a $',
}

/** Fills in references as Docker Compose reads them. What a variable brings stays as it is. */
export function fillAsShell(
  text: string,
  variable: (name: string) => string | undefined,
  warn: (reason: string) => void,
): Filled {
  const marks = /([\\$]\$)|\$([A-Za-z_]\w*)|\$\{(?:([A-Za-z_]\w*)(\}|:?[-+?]))?|[{}]|$/g
  // A text may hold a pair of braces, as `/users/{id}` does. Where they do not pair, the first one closes it.
  const bracesPair = text.split('{').length <= text.split('}').length

  const plain = (name: string, isBraced: boolean): string => {
    const value = variable(name)
    // What follows a bare `$` may be the rest of a password, so it is not named.
    const which = isBraced ? `the variable ${name}` : 'a variable that follows a $'
    if (value === undefined) warn(`${which} is not set, and counts as empty; write \\$ for a $`)
    return value ?? ''
  }

  const withText = (name: string, operator: string, depth: number, wanted: boolean): Filled => {
    const value = wanted ? variable(name) : undefined
    const isSet = operator.startsWith(':') ? !!value : value !== undefined
    const takesText = operator.endsWith('+') ? isSet : !isSet
    const inner = fill(depth + 1, wanted && takesText)
    if ('cause' in inner || !wanted) return inner
    if (!takesText) return { text: value ?? '' }
    if (!operator.endsWith('?')) return inner
    return {
      cause: `the variable ${name} is ${value === '' ? 'empty' : 'not set'}${inner.text && `: ${inner.text}`}`,
    }
  }

  /** Up to the end, or within braces up to the closing one. Variables are looked up only if the text is `wanted`. */
  const fill = (depth: number, wanted: boolean): Filled => {
    let filled = ''
    let open = 0
    for (;;) {
      const from = marks.lastIndex
      const match = marks.exec(text) as RegExpExecArray
      const [mark, escape, bare, braced, operator = '}'] = match
      const name = bare ?? braced
      filled += text.slice(from, match.index)
      if (mark === '') return depth === 0 ? { text: filled } : MALFORMED
      if (mark === '}' && depth > 0 && open === 0) return { text: filled }
      if (escape) filled += '$'
      else if (mark === '{' || mark === '}') {
        if (bracesPair && depth > 0) open += mark === '{' ? 1 : -1
        filled += mark
      } else if (name === undefined || depth >= MAX_DEPTH) return MALFORMED
      else if (operator === '}') filled += wanted ? plain(name, !bare) : ''
      else {
        const result = withText(name, operator, depth, wanted)
        if ('cause' in result) return result
        filled += result.text
      }
    }
  }
  return text.includes('$') ? fill(0, true) : { text }
}
