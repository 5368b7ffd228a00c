// A file without an extension has the format that its text shows. An edit must not change that.
import { extensionByContent } from '../formats/choose'
import type { Draft } from '../formats/editing/draft'

type Shown = ReturnType<typeof extensionByContent>

const ONLY_JSON_COMMENTS = /^(\s*(\/\/(?=\s|$).*|\/\*(?:(?!\*\/)[^])*\*\/))+\s*$/
const INI_IN_A_COMMENT = /^[ \t]*(;|#[ \t]*([\w.-]+(\[\])? *=|\[[^\]\n]+\][ \t]*$))/m
/** Lower case and one word tell `# port: 80` from `# Note: see below`. */
const YAML_IN_A_COMMENT = /^[ \t]*#[ \t]*([a-z][\w.-]*:( +(\S+|["'[{].*))?[ \t]*$|yaml-language-server:)/m

/** Undefined for a blank text. One that has only comments shows its format in those. */
export function formatShownBy(text: string): Shown | undefined {
  if (text.trim() === '') return undefined
  if (ONLY_JSON_COMMENTS.test(text)) return 'json'
  const hasKeys = /^[ \t]*[^\s#;]/m.test(text)
  return !hasKeys && !INI_IN_A_COMMENT.test(text) && YAML_IN_A_COMMENT.test(text)
    ? 'yaml'
    : extensionByContent(text)
}

const MARKS: Partial<Record<Shown, string>> = { ini: '; key = value', yaml: '---' }

/** Leaves a line in a file that has lost its last key, and with it the sign of its format. */
export function keepFormatShown(draft: Draft, was: Shown | undefined, preferred = 'json'): void {
  const mark = was && MARKS[was]
  if (mark && (formatShownBy(draft.text) ?? preferred) !== was) draft.append(mark)
}
