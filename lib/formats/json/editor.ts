import { GAP, jsonSpans } from './spans'
import { Scanner } from '../positions'
import { putInBrackets, removeInBrackets, type Notation } from '../editing/brackets'
import { quoted, type EditorOf } from '../editing/tools'

/** Only a file that is JSON5 already has a model in single quotes, or a key without any. */
const NOTATION: Notation = {
  gap: GAP,
  sign: ': ',
  keys: ([key = ''], model) =>
    /^[^"']/.test(model) && /^[A-Za-z_$][\w$]*$/.test(key) ? key : quotedLike(model, key),
  scalar: (value, model) => (typeof value === 'string' ? quotedLike(model, value) : String(value)),
  unfolds: true,
}

/** For JSON with comments, and for JSON5. */
export const editorOf: EditorOf = (draft) => ({
  put(path, value) {
    if (new Scanner(draft.text).take(GAP) === draft.text)
      draft.insert(draft.text.length, /(^|\n)$/.test(draft.text) ? '{}\n' : '\n{}\n')
    putInBrackets(draft, jsonSpans(draft.text), path, value, NOTATION)
  },
  remove: (path) => removeInBrackets(draft, () => jsonSpans(draft.text), path, NOTATION),
  isBare(path) {
    const { start, end } = path.reduce(
      (span, key) => span.members?.filter(({ keys }) => keys[0] === key).pop()?.value ?? span,
      jsonSpans(draft.text),
    )
    return draft.text.slice(start, end) === '{}' && !/^\s*,?\s*\/[/*]/.test(draft.after(end))
  },
})

function quotedLike(model: string, text: string): string {
  if (!model.startsWith("'")) return quoted(text)
  const inner = quoted(text).slice(1, -1)
  return `'${inner.replace(/\\.|'/g, (piece) => (piece === '\\"' ? '"' : piece === "'" ? "\\'" : piece))}'`
}
