import { isRecord } from './names'
import { fold, type Shape } from './shape'
import type { UnknownKey } from './unknown'

const HOW_TO_NEST = 'Keys nest at __ in a variable, and at a dot in a flag'

const indexes = new WeakMap<Shape, Map<string, string>>()

/** What to say after an unknown key, if anything. `isName` holds for a variable or a flag. */
export function hintFor({ path, shape }: UnknownKey, isName: boolean): string | undefined {
  const key = path.at(-1) as string
  const isOfOtherBranch = shape.alternatives.length > 1 && path.length > 1
  if (shape.keys.has(key))
    return isOfOtherBranch
      ? `it is for another kind of "${path.slice(0, -1).join('.')}"; declare merge: 'replace' on that, to take it from one source`
      : undefined
  const near = suggest(key, shape)
  if (near) {
    const meant = [...path.slice(0, -1), ...near].join('.')
    if (meant === path.join('.')) return 'a dot does not nest here'
    // Only a schema that does not tell its keys lets such a name come this far.
    const lacksGaps = isName && near.length > 1 && fold(near.join('')) === fold(key)
    return `did you mean "${meant}"?${lacksGaps ? ` ${HOW_TO_NEST}` : ''}`
  }
  const outer = isName ? containerOpening(key, shape) : undefined
  return outer && `is it meant for a key inside "${outer}"? ${HOW_TO_NEST}`
}

/** The list, record or object of unknown keys whose name is the first words of `key`. */
function containerOpening(key: string, shape: Shape): string | undefined {
  const gaps = [...key.slice(0, 80).matchAll(/(?<=[a-z])[A-Z\d]|[-_]/g)]
  return gaps
    .flatMap(({ index }) => shape.matches(key.slice(0, index)))
    .find((outer) => {
      const child = shape.child(outer)
      return (
        isRecord(child) || child.types.includes('array') || (!child.bySchema && child.samples.length === 0)
      )
    })
}

/** The declared path that `key` nearly spells: one letter added, dropped, changed or moved. */
export function suggest(key: string, shape: Shape): string[] | undefined {
  const folded = fold(key).replaceAll('.', '')
  const index = indexOf(shape)
  const shared = (): string => variantsOf(folded).find((variant) => index.has(variant)) ?? ''
  const near = shape.matches(folded)[0] ?? index.get(shared())
  if (near) return [near]
  // `SHOP_DB_HOTS` arrives as one key.
  for (let length = 1; length < Math.min(folded.length, 40); length++) {
    const [parent] = shape.matches(folded.slice(0, length))
    const rest = parent && suggest(folded.slice(length), shape.child(parent))
    if (rest) return [parent, ...rest]
  }
  return undefined
}

/** Two words are near if they share a variant, so a look-up replaces comparing every pair. */
function variantsOf(word: string): string[] {
  if (word.length < 3 || word.length > 40) return []
  return [
    word,
    ...Array.from(word.length > 3 ? word : '', (_, index) => word.slice(0, index) + word.slice(index + 1)),
  ]
}

function indexOf(shape: Shape): Map<string, string> {
  let index = indexes.get(shape)
  if (!index) {
    indexes.set(shape, (index = new Map()))
    for (const key of shape.keys) for (const variant of variantsOf(fold(key))) index.set(variant, key)
  }
  return index
}
