import { MAX_DEPTH } from './limits'

export interface Filling {
  variable(name: string): string | undefined
  /** What stands for a `$` that is no reference, as a pattern's source. */
  escape: string
  /** How to write that, for an error. */
  advice: string
}

export type Filled = { text: string } | { cause: string }

/** Fills in `${NAME}` and `${NAME:-fallback}`, where a fallback may hold more. What a variable brings stays as it is. */
export function fillReferences(text: string, { variable, escape, advice }: Filling): Filled {
  const malformed = { cause: `expected \${NAME} or \${NAME:-fallback}; ${advice}` }
  // A fallback may hold a pair of braces, as `/users/{id}` does. Where they do not pair, the first one closes it.
  const bracesPair = text.split('{').length <= text.split('}').length
  const marks = new RegExp(`(${escape})|\\$\\{(?:([A-Za-z_]\\w*)(\\}|:-))?|[{}]|$`, 'g')

  /** Up to the end, or within a fallback up to its brace. Variables are looked up only if the text is `wanted`. */
  const fill = (depth: number, wanted: boolean): Filled => {
    let filled = ''
    let open = 0
    for (;;) {
      const from = marks.lastIndex
      const { 0: mark, 1: escaped, 2: name, 3: ending, index } = marks.exec(text) as RegExpExecArray
      filled += text.slice(from, index)
      if (mark === '') return depth === 0 ? { text: filled } : malformed
      if (mark === '}' && depth > 0 && open === 0) return { text: filled }
      if (bracesPair && depth > 0) open += mark === '{' ? 1 : mark === '}' ? -1 : 0
      if (mark === '{' || mark === '}' || escaped) {
        // In a fallback, `$$` is two signs unless a brace follows.
        filled += !escaped || (depth > 0 && text[marks.lastIndex] !== '{') ? mark : '$'
        continue
      }
      if (name === undefined || depth >= MAX_DEPTH) return malformed
      const value = wanted ? variable(name) : ''
      const fallback = ending === ':-' ? fill(depth + 1, wanted && !value) : undefined
      if (fallback && 'cause' in fallback) return fallback
      const result = fallback ? value || fallback.text : value
      if (result === undefined) return { cause: `the variable ${name} is not set` }
      filled += result
    }
  }
  return text.includes('${') || text.includes('$$') ? fill(0, true) : { text }
}

/** The variable that a whole value such as `@@PORT` names. */
export function nameAfterAts(text: string): string | undefined {
  return /^@@([^\s@]+)$/.exec(text)?.[1]
}
